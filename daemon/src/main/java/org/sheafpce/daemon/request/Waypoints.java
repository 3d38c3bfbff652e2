package org.sheafpce.daemon.request;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sheafpce.pcep.Exclusion;
import org.sheafpce.pcep.Hop;
import org.sheafpce.ted.Link;
import org.sheafpce.ted.Node;
import org.sheafpce.ted.Topology;

/**
 * Reads an IRO (RFC 5440 §7.12) as the legs of a route, in order. An interface is one to arrive by,
 * as in Sheaf's own EROs, unless it belongs to the router that the route has just reached.
 */
final class Waypoints {
  /** The way from one waypoint to the next. */
  record Leg(int from, int to, Exclusions exclusions) {}

  private final Topology topology;
  private final List<Leg> legs = new ArrayList<>();
  private final List<Exclusion> avoided = new ArrayList<>();
  private final Set<Integer> otherExits = new HashSet<>();
  private int at;

  private Waypoints(Topology topology, int ingress) {
    this.topology = topology;
    this.at = ingress;
  }

  /** Empty if a hop is not in the topology, or a router would be visited twice. */
  static Optional<List<Leg>> legs(Topology topology, int ingress, int egress, List<Hop> hops) {
    Waypoints route = new Waypoints(topology, ingress);
    for (Hop hop : hops) {
      if (!route.follow(hop)) {
        return Optional.empty();
      }
    }
    boolean leavesEgress = route.at == egress && !route.otherExits.isEmpty();
    route.reach(egress, Optional.empty());
    boolean loops =
        route.legs.stream().map(Leg::to).filter(router -> router != ingress).distinct().count()
            < route.legs.size();
    return loops || leavesEgress ? Optional.empty() : Optional.of(route.legs);
  }

  static boolean understands(Hop hop) {
    return hop instanceof Hop.Unnumbered
        || hop instanceof Hop.Avoid
        || (hop instanceof Hop.Prefix prefix && isHost(prefix));
  }

  static boolean isHost(Hop.Prefix prefix) {
    return prefix.length() == Byte.SIZE * prefix.address().getAddress().length;
  }

  /** All that the EXRS subobjects among these hops name. */
  static List<Exclusion> exclusions(List<Hop> hops) {
    return hops.stream()
        .flatMap(
            hop ->
                hop instanceof Hop.Avoid avoid
                    ? avoid.exclusions().stream()
                    : Stream.<Exclusion>empty())
        .toList();
  }

  private boolean follow(Hop hop) {
    if (hop instanceof Hop.Avoid avoid) {
      avoided.addAll(avoid.exclusions());
      return true;
    }
    Optional<Link> leaving;
    if (hop instanceof Hop.Unnumbered unnumbered) {
      leaving = topology.linkByInterface(unnumbered.routerId(), (int) unnumbered.interfaceId());
    } else {
      InetAddress address = ((Hop.Prefix) hop).address();
      Optional<Node> router = topology.router(address);
      if (router.isPresent()) {
        reach(router.get().index(), Optional.empty());
        return true;
      }
      leaving = topology.linkByLocalAddress(address);
    }
    leaving.ifPresent(this::cross);
    return leaving.isPresent();
  }

  /** Crosses the interface by which this link leaves its router. */
  private void cross(Link link) {
    if (link.from() == at) {
      IntStream.of(topology.linksFrom(at))
          .filter(exit -> exit != link.index())
          .forEach(otherExits::add);
    } else {
      reach(link.from(), Optional.of(link));
    }
  }

  private void reach(int router, Optional<Link> byReverseOf) {
    if (router == at) {
      return;
    }
    List<Integer> otherEntries =
        byReverseOf.stream()
            .flatMap(
                exit ->
                    topology
                        .links()
                        .filter(
                            entry ->
                                entry.to() == router
                                    && !exit.reverse().equals(OptionalInt.of(entry.index()))))
            .map(Link::index)
            .toList();
    Exclusions named = Exclusions.of(topology, avoided);
    Elements required =
        Elements.union(
            Stream.of(
                named.required(), Elements.ofLinks(otherExits), Elements.ofLinks(otherEntries)));
    legs.add(new Leg(at, router, new Exclusions(required, named.preferred())));
    avoided.clear();
    otherExits.clear();
    at = router;
  }
}
