package org.sheafpce.ted;

import java.net.InetAddress;
import java.util.List;

/**
 * A router exists. A LAN needs no advertisement but its links.
 *
 * @param name the host name, made safe to print; empty if unknown
 * @param routerIds the TE router id first; advertisements that share one are of the same router
 * @param overloaded the router must carry no transit traffic
 * @param srgb the segment-routing global block, in the order advertised; empty without SR
 * @param maxSidDepth the most labels that the router can push; 0 if unknown
 */
public record NodeAdvert(
    NodeKey key,
    String name,
    List<InetAddress> routerIds,
    boolean overloaded,
    List<LabelRange> srgb,
    int maxSidDepth)
    implements Advert {

  public NodeAdvert {
    name = SafeText.of(name);
    routerIds = routerIds.stream().filter(id -> !id.isAnyLocalAddress()).distinct().toList();
    srgb = List.copyOf(srgb);
  }

  public static NodeAdvert of(NodeKey key, String name, List<InetAddress> routerIds) {
    return new NodeAdvert(key, name, routerIds, false, List.of(), 0);
  }

  public NodeAdvert withOverloaded(boolean overloaded) {
    return new NodeAdvert(key, name, routerIds, overloaded, srgb, maxSidDepth);
  }

  public NodeAdvert withSegmentRouting(List<LabelRange> srgb, int maxSidDepth) {
    return new NodeAdvert(key, name, routerIds, overloaded, srgb, maxSidDepth);
  }
}
