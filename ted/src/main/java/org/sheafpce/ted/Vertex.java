package org.sheafpce.ted;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Everything that is claimed about one {@link NodeKey}. A node is one or more vertices. */
final class Vertex {
  final NodeKey key;
  final List<Claim> nodes = new ArrayList<>(1);
  final List<Claim> sids = new ArrayList<>(0);

  /** Links that leave or enter. */
  final List<Claim> links = new ArrayList<>();

  /** The {@link #identities} under which it was last merged. */
  Set<Object> mergedAs = Set.of();

  NodeMerger.@Nullable Slot slot;

  private record SystemId(Domain.Protocol protocol, long instance, String id) {}

  private record LanPort(Object address) {}

  Vertex(NodeKey key) {
    this.key = key;
  }

  List<Claim> listFor(Advert advert) {
    if (advert instanceof LinkAdvert) {
      return links;
    }
    return advert instanceof NodeAdvert ? nodes : sids;
  }

  boolean isEmpty() {
    return nodes.isEmpty() && sids.isEmpty() && links.isEmpty();
  }

  boolean advertised() {
    return key.lan() ? !isEmpty() : !nodes.isEmpty();
  }

  /** The IGP's own name, which for a router is the same in every area or level. */
  Object igpIdentity() {
    Domain domain = key.domain();
    return key.lan() ? key : new SystemId(domain.protocol(), domain.instance(), key.id());
  }

  /**
   * Vertices that share one of these are the same node. Routers are known by their router ids. LANs
   * are known by the addresses on them, since each IGP and level elects a pseudonode of its own.
   */
  Set<Object> identities() {
    if (!advertised()) {
      return Set.of();
    }
    Set<Object> identities = new LinkedHashSet<>();
    identities.add(igpIdentity());
    if (key.lan()) {
      links.stream()
          .map(Claim::link)
          .filter(link -> link.to().equals(key))
          .flatMap(link -> Stream.ofNullable(link.ends().localAddress()))
          .forEach(address -> identities.add(new LanPort(address)));
    } else {
      for (Claim claim : Claim.believed(nodes)) {
        identities.addAll(((NodeAdvert) claim.advert).routerIds());
      }
    }
    return Set.copyOf(identities);
  }
}
