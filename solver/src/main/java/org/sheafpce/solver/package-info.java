/** A graph and a demand in, paths and a bound out. */
@NullMarked
package org.sheafpce.solver;

import org.jspecify.annotations.NullMarked;
