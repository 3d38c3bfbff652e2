/**
 * Segment routing over MPLS: a path as a label stack, and a label stack as a path. Pure functions
 * of a topology; {@link org.sheafpce.ted.sr.LabelStacks} is the way in.
 */
@NullMarked
package org.sheafpce.ted.sr;

import org.jspecify.annotations.NullMarked;
