package org.sheafpce.ted;

import com.google.common.net.InetAddresses;
import java.net.InetAddress;
import java.util.Comparator;

/**
 * A router or a LAN as one domain names it. A router in several domains has a key in each.
 *
 * @param id an OSPF router id, an IS-IS system id, or a file's name for the node
 */
public record NodeKey(Domain domain, String id, boolean lan) implements Comparable<NodeKey> {
  private static final Comparator<NodeKey> ORDER =
      Comparator.comparing(NodeKey::domain)
          .thenComparing(NodeKey::id)
          .thenComparing(key -> key.lan());

  public static NodeKey router(Domain domain, String id) {
    return new NodeKey(domain, id, false);
  }

  public static NodeKey lan(Domain domain, String id) {
    return new NodeKey(domain, id, true);
  }

  /** An OSPF router, named alike by every feed. */
  public static NodeKey ospfRouter(Domain domain, InetAddress routerId) {
    return router(domain, InetAddresses.toAddrString(routerId));
  }

  /** An OSPFv2 LAN, named alike by every feed: by its designated router's address on it. */
  public static NodeKey ospfLan(Domain domain, InetAddress designatedAddress) {
    return lan(domain, "lan-" + InetAddresses.toAddrString(designatedAddress));
  }

  @Override
  public int compareTo(NodeKey other) {
    return ORDER.compare(this, other);
  }
}
