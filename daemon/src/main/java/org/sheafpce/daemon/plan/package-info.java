/**
 * Decides what a bundle should become, and in which steps. Pure functions of a snapshot, so the
 * same code serves the live network and a what-if.
 */
@NullMarked
package org.sheafpce.daemon.plan;

import org.jspecify.annotations.NullMarked;
