package org.sheafpce.solver;

import java.util.function.IntConsumer;

/** The constraints that bar a link whatever path it is on. */
final class Exclusions {
  private Exclusions() {}

  /** Names each barred link at least once, in no set order. */
  static void forEachBarredLink(Problem problem, IntConsumer action) {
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
    long masks = constraints.includeAny() | constraints.includeAll() | constraints.excludeAny();
    if (masks != 0 || !constraints.excludedSrlgs().isEmpty()) {
      for (int link = 0; link < graph.linkCount(); link++) {
        if (wrongColour(graph, constraints, link) || inExcludedSrlg(graph, constraints, link)) {
          action.accept(link);
        }
      }
    }
  }

  private static void barNode(Graph graph, int node, IntConsumer action) {
    graph.links.in.forEach(node, action);
    graph.links.out.forEach(node, action);
  }

  private static boolean wrongColour(Graph graph, Constraints constraints, int link) {
    long colours = graph.colours[link];
    boolean lacksAny = constraints.includeAny() != 0 && (colours & constraints.includeAny()) == 0;
    boolean lacksOne = (constraints.includeAll() & ~colours) != 0;
    return (colours & constraints.excludeAny()) != 0
        || ((lacksAny || lacksOne) && !graph.isLan(graph.tail[link]));
  }

  private static boolean inExcludedSrlg(Graph graph, Constraints constraints, int link) {
    for (int group : graph.groups[link]) {
      if (constraints.excludedSrlgs().contains(graph.srlgIds[group])) {
        return true;
      }
    }
    return false;
  }
}
