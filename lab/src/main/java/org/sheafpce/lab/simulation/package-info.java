/**
 * The real engine against the emulated network, on a virtual clock. Everything that varies is drawn
 * from one seed, so that any run can be replayed.
 */
@NullMarked
package org.sheafpce.lab.simulation;

import org.jspecify.annotations.NullMarked;
