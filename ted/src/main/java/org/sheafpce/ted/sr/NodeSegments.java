package org.sheafpce.ted.sr;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sheafpce.ted.Domain;
import org.sheafpce.ted.Node;
import org.sheafpce.ted.NodeKey;
import org.sheafpce.ted.NodeSidAdvert;
import org.sheafpce.ted.Topology;
import org.sheafpce.ted.sr.ShortestPaths.Route;

/** Where node SIDs take a packet from one router. */
final class NodeSegments {
  private final Topology topology;
  private final Node start;
  private final Map<Domain, ShortestPaths> searches = new HashMap<>();

  NodeSegments(Topology topology, Node start) {
    this.topology = topology;
    this.start = start;
  }

  /** A node SID that leads over just these links, if there is one. */
  Optional<Segment> along(List<Integer> links) {
    Node end = topology.node(topology.link(links.get(links.size() - 1)).to());
    return end.sidAdverts().stream()
        .filter(sid -> holdsTo(links, end, sid))
        .flatMap(sid -> Srgb.label(start, sid.index()).stream().boxed())
        .findFirst()
        .map(label -> new Segment(Segment.Kind.NODE, label, links, end.index(), true));
  }

  /** Where a label of the start's global block leads. */
  Segment follow(int label, int index) throws LabelStackException {
    List<Node> owners = topology.routersWithSid(index);
    if (owners.size() != 1) {
      throw new LabelStackException(
          "label %d is SID %d at %s, which %s"
              .formatted(
                  label,
                  index,
                  start.name(),
                  owners.isEmpty() ? "no router advertises" : "several routers advertise"));
    }
    Node end = owners.get(0);
    for (NodeSidAdvert sid : end.sidAdverts()) {
      Optional<Route> route =
          sid.index() == index ? route(sid.node().domain(), end) : Optional.empty();
      if (route.isPresent()) {
        List<Integer> links = route.get().links();
        return new Segment(Segment.Kind.NODE, label, links, end.index(), holdsTo(links, end, sid));
      }
    }
    throw new LabelStackException(
        "label %d leads from %s to %s, but no path joins them within one area or level"
            .formatted(label, start.name(), end.name()));
  }

  /**
   * Whether the IGP has no other choice. The SID must be the end's alone, and every router on the
   * way must have a label for it. The path must be the only shortest one in the SID's own domain,
   * and in each other domain that the end shares with a router on the way, as that router may
   * prefer it.
   */
  private boolean holdsTo(List<Integer> links, Node end, NodeSidAdvert sid) {
    List<Node> onTheWay =
        links.stream().map(link -> topology.node(topology.link(link).from())).toList();
    Stream<Domain> shared =
        end.keys().stream()
            .map(NodeKey::domain)
            .filter(
                domain ->
                    onTheWay.stream()
                        .anyMatch(node -> ShortestPaths.isIn(topology, node.index(), domain)));
    Optional<Route> wanted = Optional.of(new Route(links, true));
    return topology.routersWithSid(sid.index()).size() == 1
        && Stream.concat(onTheWay.stream(), Stream.of(end))
            .allMatch(node -> node.lan() || Srgb.label(node, sid.index()).isPresent())
        && Stream.concat(Stream.of(sid.node().domain()), shared)
            .distinct()
            .allMatch(domain -> route(domain, end).equals(wanted));
  }

  private Optional<Route> route(Domain domain, Node end) {
    return searches
        .computeIfAbsent(domain, unused -> new ShortestPaths(topology, domain, start.index()))
        .to(end.index());
  }
}
