package org.sheafpce.daemon.placement;

import com.google.common.primitives.Ints;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sheafpce.pcep.Hop;
import org.sheafpce.ted.Link;
import org.sheafpce.ted.Node;
import org.sheafpce.ted.Topology;

/** Turns links into the hops of an RSVP route, and back. */
public final class Hops {
  private Hops() {}

  /**
   * A strict hop for each router after the ingress: its address on the link, since a router id
   * cannot choose among parallel links.
   */
  public static List<Hop> of(Topology topology, int[] links) {
    List<Hop> hops = new ArrayList<>();
    for (int index : links) {
      Link link = topology.link(index);
      if (!topology.node(link.to()).lan()) {
        hop(topology, link).ifPresent(hops::add);
      }
    }
    return hops;
  }

  /** Whether a router could be told to use this link: some address or id names it. */
  public static boolean canName(Topology topology, Link link) {
    return topology.node(link.to()).lan() || hop(topology, link).isPresent();
  }

  private static Optional<Hop> hop(Topology topology, Link link) {
    InetAddress far = link.remoteAddress();
    if (far != null) {
      return Optional.of(Hop.strict(far));
    }
    // RFC 3477 §4: the interface id is one that the router named beside it assigned.
    return unnumbered(topology.node(link.to()), link.remoteId())
        .or(() -> unnumbered(topology.node(link.from()), link.localId()))
        .or(() -> topology.node(link.to()).routerId().map(Hop::strict));
  }

  private static Optional<Hop> unnumbered(Node router, int interfaceId) {
    return router.routerIds().stream()
        .filter(id -> interfaceId != 0 && id instanceof Inet4Address)
        .findFirst()
        .map(id -> Hop.unnumbered(id, Integer.toUnsignedLong(interfaceId)));
  }

  /**
   * The links that an ERO or RRO crosses from an ingress, even if they are down. Empty if a hop is
   * unknown, or is no neighbour of the one before.
   *
   * <p>RFC 4990 §6.1: a hop may be a router id, or either end of a link, and several may tell of
   * one router.
   */
  public static Optional<int[]> links(Topology topology, int ingress, List<Hop> hops) {
    return farEnds(topology, ingress, hops).or(() -> followed(topology, ingress, hops));
  }

  /** The links of a route that names each by its far end, as nearly all do. */
  private static Optional<int[]> farEnds(Topology topology, int ingress, List<Hop> hops) {
    int[] links = new int[hops.size()];
    int at = ingress;
    for (int i = 0; i < links.length; i++) {
      Link link =
          hops.get(i) instanceof Hop.Prefix hop
              ? topology.linkByRemoteAddress(hop.address()).orElse(null)
              : null;
      if (link == null || link.from() != at || link.to() == at) {
        return Optional.empty();
      }
      links[i] = link.index();
      at = link.to();
    }
    return links.length == 0 || topology.node(at).lan() ? Optional.empty() : Optional.of(links);
  }

  private static Optional<int[]> followed(Topology topology, int ingress, List<Hop> hops) {
    List<Integer> links = new ArrayList<>();
    int at = ingress;
    int hopStart = 0;
    boolean guessed = false;
    for (Hop hop : hops) {
      if (hop instanceof Hop.Label) {
        continue;
      }
      Optional<Link> named = leaving(topology, hop);
      Optional<Link> arriving = arriving(topology, hop, named);
      int here = at;
      if (named.filter(link -> link.from() == here).isPresent()
          && !arrivedBy(arriving, links, hopStart, guessed, topology)) {
        // The near end of the next link. After it comes the far router, or a LAN.
        hopStart = topology.node(at).lan() ? hopStart : links.size();
        links.add(named.get().index());
        at = named.get().to();
        guessed = false;
        continue;
      }
      int router = arriving.map(Link::to).or(() -> router(topology, hop)).orElse(-1);
      if (router == at && !(guessed && arriving.isPresent())) {
        continue;
      }
      if (router == at) {
        // A router id came first; this address tells which of the parallel links was meant.
        at = topology.link(links.get(hopStart)).from();
        links.subList(hopStart, links.size()).clear();
      }
      List<Link> way = between(topology, at, router, arriving);
      if (way.isEmpty()) {
        return Optional.empty();
      }
      hopStart = links.size();
      way.forEach(link -> links.add(link.index()));
      at = router;
      guessed = arriving.isEmpty();
    }
    return links.isEmpty() || topology.node(at).lan()
        ? Optional.empty()
        : Optional.of(Ints.toArray(links));
  }

  /** Whether the interface is the one by which the route has just arrived. */
  private static boolean arrivedBy(
      Optional<Link> arriving,
      List<Integer> links,
      int hopStart,
      boolean guessed,
      Topology topology) {
    if (arriving.isEmpty() || links.isEmpty()) {
      return false;
    }
    Link link = arriving.get();
    return links.get(links.size() - 1) == link.index()
        || (guessed && topology.link(links.get(hopStart)).from() == link.from());
  }

  /** The link that leaves by the interface that a hop names. */
  private static Optional<Link> leaving(Topology topology, Hop hop) {
    if (hop instanceof Hop.Unnumbered unnumbered) {
      return topology.linkByInterface(unnumbered.routerId(), (int) unnumbered.interfaceId());
    }
    return hop instanceof Hop.Prefix prefix
        ? topology.linkByLocalAddress(prefix.address())
        : Optional.empty();
  }

  /** The link that arrives at the interface that a hop names. */
  private static Optional<Link> arriving(Topology topology, Hop hop, Optional<Link> leaving) {
    Optional<Link> direct =
        hop instanceof Hop.Prefix prefix
            ? topology.linkByRemoteAddress(prefix.address())
            : Optional.empty();
    return direct.or(
        () ->
            leaving
                .filter(link -> link.reverse().isPresent())
                .map(link -> topology.link(link.reverse().getAsInt())));
  }

  private static Optional<Integer> router(Topology topology, Hop hop) {
    return hop instanceof Hop.Prefix prefix
        ? topology.router(prefix.address()).map(Node::index)
        : Optional.empty();
  }

  /** One link, or two through a LAN; the last is {@code arriving} if that is known. */
  private static List<Link> between(Topology topology, int from, int to, Optional<Link> arriving) {
    List<List<Link>> ways = new ArrayList<>();
    if (arriving.filter(link -> link.from() == from).isPresent()) {
      return List.of(arriving.get());
    }
    for (int index : topology.linksFrom(from)) {
      Link first = topology.link(index);
      if (first.to() == to) {
        ways.add(List.of(first));
      } else if (topology.node(first.to()).lan()) {
        IntStream.of(topology.linksFrom(first.to()))
            .mapToObj(topology::link)
            .filter(second -> second.to() == to)
            .forEach(second -> ways.add(List.of(first, second)));
      }
    }
    return ways.stream()
        .filter(
            way -> arriving.isEmpty() || way.get(way.size() - 1).index() == arriving.get().index())
        .min(
            Comparator.comparing((List<Link> way) -> way.get(0).state())
                .thenComparingLong(way -> way.get(0).teMetric()))
        .orElse(List.of());
  }
}
