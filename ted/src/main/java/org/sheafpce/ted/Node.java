package org.sheafpce.ted;

import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A router or a LAN, merged from every advertisement of it.
 *
 * @param index its place in every snapshot of its TED
 * @param name the host name, or else a router id or the IGP's id; safe to print, but not unique
 * @param routerIds the TE router id first; empty for a LAN
 * @param lan a pseudonode, which is no router and no hop
 * @param overloaded the router must carry no transit traffic
 * @param keys its name in each domain that it belongs to
 * @param srgb the segment-routing global block; empty without SR
 * @param sidAdverts its node SIDs, the one for its TE router id first
 * @param maxSidDepth the most labels that it can push, as the IGP tells it
 */
public record Node(
    int index,
    String name,
    List<InetAddress> routerIds,
    boolean lan,
    boolean overloaded,
    List<NodeKey> keys,
    List<LabelRange> srgb,
    List<NodeSidAdvert> sidAdverts,
    OptionalInt maxSidDepth,
    State state) {

  /** Whether the node is in the network, and if not, why. */
  public enum State {
    UP("up"),
    UNADVERTISED("named by links, but not advertised itself"),
    WITHDRAWN("withdrawn"),
    /** It turned out to be the same as another node. Listings leave it out. */
    REPLACED("merged into another node");

    private final String reason;

    State(String reason) {
      this.reason = reason;
    }

    public String reason() {
      return reason;
    }
  }

  public boolean usable() {
    return state == State.UP;
  }

  /** The TE router id. */
  public Optional<InetAddress> routerId() {
    return routerIds.stream().findFirst();
  }

  /** The indexes of its node SIDs. */
  public List<Integer> nodeSids() {
    return sidAdverts.stream().map(NodeSidAdvert::index).distinct().toList();
  }

  Node withState(State state) {
    return new Node(
        index, name, routerIds, lan, overloaded, keys, srgb, sidAdverts, maxSidDepth, state);
  }
}
