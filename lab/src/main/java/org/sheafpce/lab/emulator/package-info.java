/**
 * The emulated network on real sockets and the wall clock: a PCEP session from each router's own
 * address, and one BGP-LS session for the topology.
 */
@NullMarked
package org.sheafpce.lab.emulator;

import org.jspecify.annotations.NullMarked;
