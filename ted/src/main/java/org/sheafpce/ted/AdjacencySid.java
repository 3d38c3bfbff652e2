package org.sheafpce.ted;

import org.jspecify.annotations.Nullable;

/**
 * A label that makes a router send a packet over one link. Feeds leave out labels that stand for a
 * set of links.
 *
 * @param neighbour on a link to a LAN, the router that the label leads to; otherwise null
 * @param backup fast reroute may take the packet around the link
 */
public record AdjacencySid(int label, @Nullable NodeKey neighbour, boolean backup) {
  public static AdjacencySid of(int label) {
    return new AdjacencySid(label, null, false);
  }
}
