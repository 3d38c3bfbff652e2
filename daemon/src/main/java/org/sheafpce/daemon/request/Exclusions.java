package org.sheafpce.daemon.request;

import java.net.InetAddress;
import java.util.List;
import java.util.stream.Stream;
import org.sheafpce.pcep.Exclusion;
import org.sheafpce.pcep.Hop;
import org.sheafpce.solver.Graph;
import org.sheafpce.solver.Path;
import org.sheafpce.ted.Link;
import org.sheafpce.ted.Node;
import org.sheafpce.ted.Topology;

/**
 * An XRO or EXRS, looked up in the topology (RFC 5521). What is not there needs no avoiding.
 *
 * @param preferred what to avoid where possible, most important first
 */
record Exclusions(Elements required, List<Elements> preferred) {
  static Exclusions of(Topology topology, List<Exclusion> all) {
    List<Exclusion> list = all.subList(0, Math.min(all.size(), Support.LONGEST_LIST));
    return new Exclusions(
        Elements.union(
            list.stream().filter(one -> !one.bestEffort()).map(one -> find(topology, one))),
        list.stream().filter(Exclusion::bestEffort).map(one -> find(topology, one)).toList());
  }

  /** How many of the preferences these paths go against. */
  int missedBy(Graph graph, List<Path> paths) {
    return (int) preferred.stream().filter(elements -> elements.anyUsedBy(graph, paths)).count();
  }

  private static Elements find(Topology topology, Exclusion exclusion) {
    Hop resource = exclusion.resource();
    if (resource instanceof Hop.Srlg srlg) {
      return Elements.ofSrlgs(List.of((int) srlg.id()));
    }
    List<Integer> routers =
        topology.nodes().filter(node -> isRouter(resource, node)).map(Node::index).toList();
    List<Link> leaving = leaving(topology, resource);
    return switch (exclusion.scope()) {
      case NODE ->
          Elements.ofNodes(
              Stream.concat(routers.stream(), leaving.stream().map(Link::from)).toList());
      // One address that is no link's can only mean the router that has it.
      case INTERFACE ->
          leaving.isEmpty() && resource instanceof Hop.Prefix prefix && Waypoints.isHost(prefix)
              ? Elements.ofNodes(routers)
              : Elements.union(leaving.stream().map(Elements::bothWays));
      case SRLG ->
          Elements.ofSrlgs(
              (leaving.isEmpty()
                      ? topology.links().filter(link -> routers.contains(link.from()))
                      : leaving.stream())
                  .flatMap(link -> link.srlgs().stream())
                  .map(Long::intValue)
                  .toList());
      case UNKNOWN -> Elements.NONE;
    };
  }

  private static boolean isRouter(Hop resource, Node node) {
    return resource instanceof Hop.Unnumbered unnumbered
        ? node.routerIds().contains(unnumbered.routerId())
        : resource instanceof Hop.Prefix prefix
            && node.routerIds().stream().anyMatch(prefix::contains);
  }

  /** The links that leave by the interfaces that a resource names. */
  private static List<Link> leaving(Topology topology, Hop resource) {
    if (resource instanceof Hop.Unnumbered unnumbered) {
      return topology
          .linkByInterface(unnumbered.routerId(), (int) unnumbered.interfaceId())
          .stream()
          .toList();
    }
    return topology
        .links()
        .filter(
            link -> {
              InetAddress local = link.localAddress();
              return local != null
                  && resource instanceof Hop.Prefix prefix
                  && prefix.contains(local);
            })
        .toList();
  }
}
