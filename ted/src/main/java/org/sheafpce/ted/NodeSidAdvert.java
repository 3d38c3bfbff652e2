package org.sheafpce.ted;

import java.net.InetAddress;
import java.util.List;

/**
 * A router's own host prefix has a SID for plain shortest paths (algorithm 0). Feeds leave out
 * prefixes that the router only passes on from another area or level.
 *
 * @param index the offset into each router's global block
 */
public record NodeSidAdvert(NodeKey node, InetAddress address, int index) implements Advert {
  @Override
  public Object key() {
    return List.of(node, address);
  }
}
