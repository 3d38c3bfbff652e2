/** An emulated network, the simulation, the study and the benchmarks. */
@NullMarked
package org.sheafpce.lab;

import org.jspecify.annotations.NullMarked;
