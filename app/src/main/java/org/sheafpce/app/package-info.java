/** The sheaf command. */
@NullMarked
package org.sheafpce.app;

import org.jspecify.annotations.NullMarked;
