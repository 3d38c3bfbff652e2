package org.sheafpce.daemon.request;

import com.google.common.collect.Sets;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sheafpce.solver.Constraints;
import org.sheafpce.solver.Graph;
import org.sheafpce.solver.Path;
import org.sheafpce.solver.Problem;
import org.sheafpce.ted.Link;
import org.sheafpce.ted.Topology;

/** Nodes, directed links and SRLGs of the network: what a path uses, or must keep off. */
record Elements(Set<Integer> nodes, Set<Integer> links, Set<Integer> srlgs) {
  static final Elements NONE = new Elements(Set.of(), Set.of(), Set.of());

  static Elements ofNodes(Collection<Integer> nodes) {
    return new Elements(Set.copyOf(nodes), Set.of(), Set.of());
  }

  static Elements ofLinks(Collection<Integer> links) {
    return new Elements(Set.of(), Set.copyOf(links), Set.of());
  }

  static Elements ofSrlgs(Collection<Integer> srlgs) {
    return new Elements(Set.of(), Set.of(), Set.copyOf(srlgs));
  }

  static Elements bothWays(Link link) {
    return ofLinks(
        IntStream.concat(IntStream.of(link.index()), link.reverse().stream()).boxed().toList());
  }

  static Elements union(Stream<Elements> parts) {
    Elements all = new Elements(new HashSet<>(), new HashSet<>(), new HashSet<>());
    parts.forEach(
        part -> {
          all.nodes.addAll(part.nodes);
          all.links.addAll(part.links);
          all.srlgs.addAll(part.srlgs);
        });
    return all;
  }

  static Elements usedBy(Graph graph, List<Path> paths) {
    return new Elements(
        setOf(paths.stream().flatMapToInt(path -> IntStream.of(path.nodes(graph)))),
        setOf(linksOf(paths)),
        setOf(linksOf(paths).flatMap(link -> IntStream.of(graph.srlgs(link)))));
  }

  static IntStream linksOf(List<Path> paths) {
    return paths.stream().flatMapToInt(path -> IntStream.of(path.links()));
  }

  /** One element that is in both, if any. A link comes with its reverse. */
  Optional<Elements> oneSharedWith(Elements other, Topology topology) {
    return lowest(nodes, other.nodes)
        .map(node -> ofNodes(List.of(node)))
        .or(() -> lowest(srlgs, other.srlgs).map(srlg -> ofSrlgs(List.of(srlg))))
        .or(() -> lowest(links, other.links).map(link -> bothWays(topology.link(link))));
  }

  boolean anyUsedBy(Graph graph, List<Path> paths) {
    Elements used = usedBy(graph, paths);
    return !(Collections.disjoint(nodes, used.nodes)
        && Collections.disjoint(links, used.links)
        && Collections.disjoint(srlgs, used.srlgs));
  }

  Constraints excludedFrom(Constraints constraints) {
    return constraints.toBuilder()
        .excludedNodes(Sets.union(constraints.excludedNodes(), nodes))
        .excludedLinks(Sets.union(constraints.excludedLinks(), links))
        .excludedSrlgs(Sets.union(constraints.excludedSrlgs(), srlgs))
        .build();
  }

  Problem excludedFrom(Problem problem) {
    return problem.withConstraints(excludedFrom(problem.constraints()));
  }

  private static Optional<Integer> lowest(Set<Integer> one, Set<Integer> other) {
    return one.stream().filter(other::contains).min(Comparator.naturalOrder());
  }

  private static Set<Integer> setOf(IntStream values) {
    return values.boxed().collect(Collectors.toSet());
  }
}
