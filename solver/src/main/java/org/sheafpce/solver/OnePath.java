package org.sheafpce.solver;

import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Most demands fit one path. This finds and proves it in a search or two, and no other work. */
final class OnePath {
  private OnePath() {}

  /** The optimal solution, or null if it takes more to tell. */
  static @Nullable Solution find(Dijkstra dijkstra, Problem problem) {
    Constraints constraints = problem.constraints();
    if (problem.objective().boundsCost()
        || !problem.keep().isEmpty()
        || constraints.maxShare() < 1
        || constraints.maxPaths() == 0
        || constraints.minPathBandwidth() > problem.bandwidth()) {
      return null;
    }
    Graph graph = problem.graph();
    long[] capacity = problem.capacity();
    Values room =
        Exclusions.any(constraints)
            ? Exclusions.applyTo(problem, link -> capacity[link])
            : Values.sharing(capacity);
    Path path = shortest(dijkstra, problem, room, problem.bandwidth());
    if (path.links().length == 0 || !PathLimits.allow(problem, path)) {
      return null;
    }
    long bound = 1;
    if (problem.objective() == Objective.HOPS) {
      bound = path.routerStates(graph);
      // Two paths or more have at least twice the states of the shortest route of any width.
      if (constraints.maxPaths() > 1
          && bound >= 2L * shortest(dijkstra, problem, room, 1).routerStates(graph)) {
        return null;
      }
    }
    long cost = Numbers.saturated(Numbers.product(path.bandwidth(), path.teMetric(graph)));
    return new Solution(
        Solution.Status.OK, List.of(path), bound, true, cost, OptionalLong.empty(), null);
  }

  private static Path shortest(Dijkstra dijkstra, Problem problem, Values room, long width) {
    Graph graph = problem.graph();
    Lengths lengths = problem.objective() == Objective.HOPS ? graph.byHops() : graph.byMetric();
    int[] route =
        dijkstra.shortest(
            graph.links(), room, problem.from(), problem.to(), width, lengths, Lengths.ENDLESS);
    return new Path(route, width);
  }
}
