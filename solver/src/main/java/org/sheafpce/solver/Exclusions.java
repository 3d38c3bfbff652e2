package org.sheafpce.solver;

import java.util.function.IntConsumer;
import java.util.function.IntToLongFunction;

/** The constraints that bar a link whatever path it is on. */
final class Exclusions {
  private Exclusions() {}

  /** Whether the constraints may bar any link. */
  static boolean any(Constraints constraints) {
    return byAttribute(constraints)
        || !constraints.excludedLinks().isEmpty()
        || !constraints.excludedNodes().isEmpty()
        || !constraints.noTransit().isEmpty()
        || constraints.nodeLimits().containsValue(0);
  }

  /** The room on each link: none if it is barred, and otherwise as given. */
  static Values applyTo(Problem problem, IntToLongFunction given) {
    Graph graph = problem.graph();
    Constraints constraints = problem.constraints();
    IntToLongFunction filtered =
        link ->
            wrongColour(graph, constraints, link) || inExcludedSrlg(graph, constraints, link)
                ? 0
                : given.applyAsLong(link);
    Values room = Values.of(graph.linkCount(), byAttribute(constraints) ? filtered : given);
    forEachNamedLink(problem, link -> room.set(link, 0));
    return room;
  }

  private static boolean byAttribute(Constraints constraints) {
    long masks = constraints.includeAny() | constraints.includeAll() | constraints.excludeAny();
    return masks != 0 || !constraints.excludedSrlgs().isEmpty();
  }

  /** The links that are barred by their own index or a node's, each at least once. */
  private static void forEachNamedLink(Problem problem, IntConsumer action) {
    Graph graph = problem.graph();
    Constraints constraints = problem.constraints();
    constraints.excludedLinks().forEach(action::accept);
    constraints.excludedNodes().forEach(node -> barNode(graph, node, action));
    constraints
        .nodeLimits()
        .forEach(
            (node, limit) -> {
              if (limit == 0) {
                barNode(graph, node, action);
              }
            });
    for (int node : constraints.noTransit()) {
      if (node != problem.from() && node != problem.to()) {
        barNode(graph, node, action);
      }
    }
  }

  private static void barNode(Graph graph, int node, IntConsumer action) {
    graph.links().in.forEach(node, action);
    graph.links().out.forEach(node, action);
  }

  private static boolean wrongColour(Graph graph, Constraints constraints, int link) {
    long colours = graph.colours(link);
    boolean lacksAny = constraints.includeAny() != 0 && (colours & constraints.includeAny()) == 0;
    boolean lacksOne = (constraints.includeAll() & ~colours) != 0;
    return (colours & constraints.excludeAny()) != 0
        || ((lacksAny || lacksOne) && !graph.isLan(graph.from(link)));
  }

  private static boolean inExcludedSrlg(Graph graph, Constraints constraints, int link) {
    if (constraints.excludedSrlgs().isEmpty()) {
      return false;
    }
    for (int srlg : graph.srlgs(link)) {
      if (constraints.excludedSrlgs().contains(srlg)) {
        return true;
      }
    }
    return false;
  }
}
