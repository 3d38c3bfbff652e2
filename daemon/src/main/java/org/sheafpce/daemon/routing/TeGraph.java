package org.sheafpce.daemon.routing;

import com.google.common.collect.Sets;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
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
    return new TeGraph(Topology.EMPTY, Graph.builder().build(), Set.of()).update(topology);
  }

  /**
   * The same for a newer snapshot of the same TED, at a cost in proportion to what changed. The
   * solver's graph stays the same object unless a node or link is new, or a link routes otherwise.
   */
  public TeGraph update(Topology newer) {
    Graph.Builder next = graph.toBuilder();
    for (int node = topology.nodeCount(); node < newer.nodeCount(); node++) {
      if (newer.node(node).lan()) {
        next.addLan();
      } else {
        next.addRouter();
      }
    }
    for (int index : newer.linksChangedSince(topology)) {
      Link link = newer.link(index);
      boolean added = index >= topology.linkCount();
      if (added || !routesAlike(topology.link(index), link)) {
        write(link, added, next);
      }
    }
    return new TeGraph(newer, next.build(), overloadedIn(newer));
  }

  /** Whether two versions of a link are the same to the solver, their capacity aside. */
  public static boolean routesAlike(Link before, Link after) {
    return before.from() == after.from()
        && before.to() == after.to()
        && before.teMetric() == after.teMetric()
        && before.igpMetric() == after.igpMetric()
        && before.delayMicros() == after.delayMicros()
        && before.colours() == after.colours()
        && before.srlgs().equals(after.srlgs());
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

  private static void write(Link link, boolean added, Graph.Builder graph) {
    int[] srlgs = Ints.toArray(link.srlgs());
    long te = link.teMetric();
    long igp = link.igpMetric();
    long delay = link.delayMicros();
    if (added) {
      graph.addLink(link.from(), link.to(), te, igp, delay, link.colours(), srlgs);
    } else {
      graph.setLink(link.index(), link.from(), link.to(), te, igp, delay, link.colours(), srlgs);
    }
  }

  private Set<Integer> overloadedIn(Topology newer) {
    Set<Integer> toggled = new HashSet<>();
    for (int index : newer.nodesChangedSince(topology)) {
      Node node = newer.node(index);
      if (overloaded.contains(index)
          != (node.overloaded() && node.state() != Node.State.REPLACED)) {
        toggled.add(index);
      }
    }
    return toggled.isEmpty()
        ? overloaded
        : Set.copyOf(Sets.symmetricDifference(overloaded, toggled));
  }
}
