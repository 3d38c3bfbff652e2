package org.sheafpce.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Every valid set of paths for a tiny problem, with only the checker to say what is valid. */
final class BruteForce {
  /** The sets that carry the whole demand. */
  final List<List<Path>> answers = new ArrayList<>();

  /** The most that any set carries. */
  long most;

  private final Problem problem;
  private final List<Path> choices = new ArrayList<>();

  BruteForce(Problem problem) {
    this.problem = problem;
    findRoutes(problem.from(), new int[0], 1 << problem.from());
    combine(0, new ArrayList<>());
  }

  /** The least value of what an objective minimises first. */
  long optimum(Objective objective) {
    return answers.stream()
        .mapToLong(a -> value(problem.graph(), objective, a))
        .min()
        .orElseThrow();
  }

  static long value(Graph graph, Objective objective, List<Path> paths) {
    return paths.stream()
        .mapToLong(
            path ->
                switch (objective) {
                  case LSPS -> 1;
                  case HOPS, BALANCED -> path.routerStates(graph);
                  case COST -> path.bandwidth() * path.teMetric(graph);
                })
        .sum();
  }

  private void findRoutes(int at, int[] route, int visited) {
    Graph graph = problem.graph();
    if (at == problem.to()) {
      for (long width = 1; width <= problem.bandwidth(); width++) {
        if (Checker.checkPartial(problem, List.of(new Path(route, width))).isEmpty()) {
          choices.add(new Path(route, width));
        }
      }
      return;
    }
    for (int link = 0; link < graph.linkCount(); link++) {
      int next = graph.to(link);
      if (graph.from(link) == at && (visited & 1 << next) == 0) {
        int[] longer = IntStream.concat(IntStream.of(route), IntStream.of(link)).toArray();
        findRoutes(next, longer, visited | 1 << next);
      }
    }
  }

  private void combine(int first, List<Path> chosen) {
    long total = chosen.stream().mapToLong(Path::bandwidth).sum();
    most = Math.max(most, total);
    if (total == problem.bandwidth()) {
      answers.add(List.copyOf(chosen));
    }
    for (int i = first; i < choices.size(); i++) {
      Path path = choices.get(i);
      // Two paths on one route are no better than one, unless shares must be equal.
      boolean twin = !chosen.isEmpty() && chosen.get(chosen.size() - 1).sameRoute(path);
      if (total + path.bandwidth() <= problem.bandwidth()
          && (!twin || problem.constraints().equalShares())) {
        chosen.add(path);
        if (Checker.checkPartial(problem, chosen).isEmpty()) {
          combine(i, chosen);
        }
        chosen.remove(chosen.size() - 1);
      }
    }
  }
}
