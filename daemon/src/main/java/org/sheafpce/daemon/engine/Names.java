package org.sheafpce.daemon.engine;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.demand.Element;
import org.sheafpce.daemon.routing.TeGraph;
import org.sheafpce.ted.Link;
import org.sheafpce.ted.Node;
import org.sheafpce.ted.SafeText;
import org.sheafpce.ted.Topology;

/** Finds in the topology what an operator has named, or says why it cannot. */
final class Names {
  private Names() {}

  static Node router(Topology topology, String name) {
    List<Node> found = topology.routers(name);
    if (found.size() == 1) {
      return found.get(0);
    }
    throw new Rejected(
        Outcome.Why.INVALID,
        found.isEmpty()
            ? "There is no router "
                + SafeText.of(name)
                + " in the topology. 'show topology' lists them."
            : "Several routers are named "
                + SafeText.of(name)
                + ". Use a router id: "
                + found.stream().map(Terrain::lastingName).collect(Collectors.joining(", "))
                + ".");
  }

  /** The demand with its ends as the store keeps them, once all that it names is known. */
  static Demand resolve(TeGraph graph, Demand demand) {
    Node from = router(graph.topology(), demand.from());
    Node to = router(graph.topology(), demand.to());
    if (from.index() == to.index()) {
      throw new Rejected(
          Outcome.Why.INVALID,
          demand.name() + " starts and ends at " + from.name() + ", so it needs no LSP.");
    }
    return demand.withEnds(Terrain.lastingName(from), Terrain.lastingName(to));
  }

  /** Every directed link of an element; none if the topology has no such element. */
  static Set<Integer> links(Topology topology, Element element) {
    String name = element.name();
    Stream<Link> links =
        switch (element.kind()) {
          case LINK -> topology.link(name).map(Stream::of).orElseGet(() -> between(topology, name));
          case ROUTER ->
              topology.router(name).stream()
                  .flatMap(
                      router -> {
                        int node = router.index();
                        return topology
                            .links()
                            .filter(link -> link.from() == node || link.to() == node);
                      });
          case SRLG ->
              topology
                  .links()
                  .filter(
                      link -> link.srlgs().stream().anyMatch(srlg -> srlg.toString().equals(name)));
        };
    return links
        .flatMap(
            link -> IntStream.concat(IntStream.of(link.index()), link.reverse().stream()).boxed())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** The same for an element that must be there. */
  static Set<Integer> existingLinks(Topology topology, Element element) {
    Set<Integer> links = links(topology, element);
    if (element.kind() == Element.Kind.ROUTER) {
      router(topology, element.name());
    } else if (links.isEmpty()) {
      String hint =
          element.kind() == Element.Kind.LINK
              ? " Name a link by its label, or by its two routers as a:b."
              : "";
      throw new Rejected(
          Outcome.Why.NOT_FOUND,
          "There is no " + SafeText.of(element.toString()) + " in the topology." + hint);
    }
    return links;
  }

  /** Names and IPv6 ids may hold colons themselves, so every colon is tried. */
  private static Stream<Link> between(Topology topology, String pair) {
    return IntStream.range(0, pair.length())
        .filter(at -> pair.charAt(at) == ':')
        .boxed()
        .flatMap(
            at -> {
              Optional<Node> one = topology.router(pair.substring(0, at));
              Optional<Node> other = topology.router(pair.substring(at + 1));
              return one.isEmpty() || other.isEmpty()
                  ? Stream.empty()
                  : Stream.concat(
                      from(topology, one.get(), other.get()),
                      from(topology, other.get(), one.get()));
            });
  }

  private static Stream<Link> from(Topology topology, Node from, Node to) {
    return IntStream.of(topology.linksFrom(from.index()))
        .mapToObj(topology::link)
        .filter(link -> link.to() == to.index());
  }
}
