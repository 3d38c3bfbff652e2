/**
 * OSPF-TE as a feed: a neighbour that only listens. {@code Listener} is the protocol, with no clock
 * or socket; {@code Picture} turns its LSAs into advertisements; {@code Port} runs both on a
 * socket.
 */
@NullMarked
package org.sheafpce.ted.ospf;

import org.jspecify.annotations.NullMarked;
