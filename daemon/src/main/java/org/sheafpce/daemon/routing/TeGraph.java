package org.sheafpce.daemon.routing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sheafpce.solver.Constraints;
import org.sheafpce.solver.Graph;
import org.sheafpce.solver.Path;
import org.sheafpce.ted.Link;
import org.sheafpce.ted.Node;
import org.sheafpce.ted.Topology;
import org.sheafpce.ted.file.Printable;

/**
 * A topology beside the solver's graph of it, with the same node and link indexes. A link that is
 * down stays in the graph: it is kept off paths by having no capacity. Immutable.
 */
public final class TeGraph {
  private final Topology topology;
  private final Graph graph;
  private final Set<Integer> overloaded;

  private TeGraph(Topology topology, Graph graph, Set<Integer> overloaded) {
    this.topology = topology;
    this.graph = graph;
    this.overloaded = overloaded;
  }

  public static TeGraph of(Topology topology) {
    Graph.Builder graph = Graph.builder();
    for (int node = 0; node < topology.nodeCount(); node++) {
      if (topology.node(node).lan()) {
        graph.addLan();
      } else {
        graph.addRouter();
      }
    }
    for (int index = 0; index < topology.linkCount(); index++) {
      Link link = topology.link(index);
      int[] srlgs = link.srlgs().stream().mapToInt(Long::intValue).toArray();
      graph.addLink(
          link.from(),
          link.to(),
          link.teMetric(),
          link.igpMetric(),
          link.delayMicros(),
          link.colours(),
          srlgs);
    }
    return new TeGraph(topology, graph.build(), overloadedIn(topology));
  }

  /**
   * The same for a newer snapshot of the same TED. Failures and changes of bandwidth, which are
   * most changes, reuse the solver's graph and cost only their own size.
   */
  public TeGraph update(Topology newer) {
    if (newer.nodeCount() != topology.nodeCount()
        || newer.linkCount() != topology.linkCount()
        || IntStream.of(newer.linksChangedSince(topology))
            .anyMatch(i -> !routesAlike(topology.link(i), newer.link(i)))) {
      return of(newer);
    }
    boolean sameOverload =
        IntStream.of(newer.nodesChangedSince(topology))
            .allMatch(node -> newer.node(node).overloaded() == overloaded.contains(node));
    return new TeGraph(newer, graph, sameOverload ? overloaded : overloadedIn(newer));
  }

  public Topology topology() {
    return topology;
  }

  public Graph graph() {
    return graph;
  }

  /** Per link, the bit/s that an empty network offers: none on a link that is not usable. */
  public long[] reservable() {
    long[] capacity = new long[topology.linkCount()];
    Arrays.setAll(capacity, i -> topology.link(i).usable() ? topology.link(i).reservable() : 0);
    return capacity;
  }

  /** The names of the routers on a path, in order and without LANs. */
  public List<String> routers(Path path) {
    return IntStream.of(path.nodes(graph))
        .mapToObj(topology::node)
        .filter(node -> !node.lan())
        .map(Node::name)
        .toList();
  }

  /**
   * The solver's form of constraints that an operator has just typed, with no transit through
   * overloaded routers.
   *
   * @throws IllegalArgumentException if they name a router or a link that the topology lacks
   */
  public Constraints constraints(RouteConstraints wanted) {
    for (String name : wanted.excludeNodes()) {
      if (topology.routers(name).isEmpty()) {
        throw new IllegalArgumentException(
            "there is no router " + Printable.quote(name) + " to exclude");
      }
    }
    for (String label : wanted.excludeLinks()) {
      if (topology.link(label).isEmpty()) {
        throw new IllegalArgumentException(
            "there is no link " + Printable.quote(label) + " to exclude");
      }
    }
    return knownConstraints(wanted);
  }

  /** The same for stored constraints: what has left the topology needs no avoiding. */
  public Constraints knownConstraints(RouteConstraints wanted) {
    Constraints none = Constraints.NONE;
    return Constraints.builder()
        .maxPaths(Objects.requireNonNullElse(wanted.maxLsps(), none.maxPaths()))
        .minPathBandwidth(Objects.requireNonNullElse(wanted.minLspBps(), none.minPathBandwidth()))
        .maxHops(Objects.requireNonNullElse(wanted.maxHops(), none.maxHops()))
        .maxTeMetric(Objects.requireNonNullElse(wanted.maxTeMetric(), none.maxTeMetric()))
        .maxIgpMetric(Objects.requireNonNullElse(wanted.maxIgpMetric(), none.maxIgpMetric()))
        .maxDelay(Objects.requireNonNullElse(wanted.maxDelayUs(), none.maxDelay()))
        .includeAny(mask(wanted.includeAny()))
        .includeAll(mask(wanted.includeAll()))
        .excludeAny(mask(wanted.excludeAny()))
        .excludedNodes(
            wanted.excludeNodes().stream()
                .flatMap(name -> topology.routers(name).stream())
                .map(Node::index)
                .toList())
        .excludedLinks(bothWays(wanted.excludeLinks()))
        .excludedSrlgs(wanted.excludeSrlgs().stream().map(Long::intValue).toList())
        .noTransit(overloaded)
        .maxShare(Objects.requireNonNullElse(wanted.maxShare(), none.maxShare()))
        .equalShares(wanted.equalShares())
        .build();
  }

  private List<Integer> bothWays(List<String> labels) {
    List<Integer> links = new ArrayList<>();
    for (Link link : labels.stream().map(topology::link).flatMap(Optional::stream).toList()) {
      links.add(link.index());
      link.reverse().ifPresent(links::add);
    }
    return links;
  }

  private static long mask(List<Integer> colours) {
    return colours.stream().mapToLong(bit -> 1L << bit).reduce(0, (one, other) -> one | other);
  }

  private static boolean routesAlike(Link before, Link after) {
    return before.from() == after.from()
        && before.to() == after.to()
        && before.teMetric() == after.teMetric()
        && before.igpMetric() == after.igpMetric()
        && before.delayMicros() == after.delayMicros()
        && before.colours() == after.colours()
        && before.srlgs().equals(after.srlgs());
  }

  private static Set<Integer> overloadedIn(Topology topology) {
    return topology
        .nodes()
        .filter(Node::overloaded)
        .map(Node::index)
        .collect(Collectors.toUnmodifiableSet());
  }
}
