package org.sheafpce.solver;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** Flows by augmenting paths, and their greedy decomposition. Arc {@code ~e} undoes link e. */
final class Greedy {
  private final Problem problem;
  private final Graph graph;
  private final Constraints limits;
  private final long demand;
  private final long[] room;

  Greedy(Problem problem) {
    this.problem = problem;
    graph = problem.graph();
    limits = problem.constraints();
    demand = problem.from() == problem.to() ? 0 : problem.bandwidth();
    long most = limits.maxShare() < 1 ? limits.shareOf(demand) : Problem.MAX_BANDWIDTH;
    room = new long[graph.linkCount()];
    Arrays.setAll(room, e -> allowed(e) ? Math.max(0, Math.min(problem.capacity()[e], most)) : 0);
  }

  private boolean allowed(int e) {
    long colours = graph.colours[e];
    int tail = graph.tail[e];
    return (graph.isLan(tail)
            || ((limits.includeAny() == 0 || (colours & limits.includeAny()) != 0)
                && (colours & limits.includeAll()) == limits.includeAll()))
        && (colours & limits.excludeAny()) == 0
        && !limits.excludedLinks().contains(e)
        && !limits.excludedNodes().contains(tail)
        && !limits.excludedNodes().contains(graph.head[e])
        && limits.nodeLimits().getOrDefault(tail, 1) > 0
        && (tail == problem.from() || !limits.noTransit().contains(tail))
        && Arrays.stream(graph.srlgs(e)).noneMatch(limits.excludedSrlgs()::contains);
  }

  Solution search() {
    if (limits.equalShares()) {
      return run(Algorithm.EQUAL_SPLIT);
    }
    long[] full = room.clone();
    List<Path> paths = new ArrayList<>();
    long need = demand;
    for (Path path : problem.keep()) {
      need -= take(paths, path.links(), Math.min(need, path.bandwidth()));
    }
    for (int i = 0; i < paths.size(); i++) {
      Path path = paths.get(i);
      long more = Math.min(need, width(path.links(), e -> room[e]));
      Arrays.stream(path.links()).forEach(e -> room[e] -= more);
      paths.set(i, path.withBandwidth(path.bandwidth() + more));
      need -= more;
    }
    long rest = need;
    int[] single = rest == 0 ? new int[0] : shortest(e -> e < 0 ? 0 : room[e], rest, true);
    need -= take(paths, single, rest);
    boolean cheap = problem.objective() == Objective.COST;
    long[] load = flow(cheap ? Algorithm.COST : Algorithm.S_WIDE, need).load();
    split(load, need).forEach(path -> take(paths, path.links(), path.bandwidth()));
    System.arraycopy(full, 0, room, 0, room.length);
    Solution solution = finish(paths);
    return solution.refusal() != null
            && !problem.keep().isEmpty()
            && solution.refusal().placed() < solution.refusal().upperBound()
        ? new Greedy(problem.withKeep(List.of())).search()
        : solution;
  }

  private long take(List<Path> paths, int[] links, long most) {
    long width = links.length == 0 ? 0 : Math.min(most, width(links, e -> room[e]));
    paths.add(new Path(links, width));
    if (Checker.checkPartial(problem, paths).isPresent()) {
      paths.remove(paths.size() - 1);
      return 0;
    }
    Arrays.stream(links).forEach(e -> room[e] -= width);
    return width;
  }

  Solution run(Algorithm algorithm) {
    return switch (algorithm) {
      case SCALING -> scale(Solver.DEFAULT_BETA);
      case EQUAL_SPLIT -> equalSplit();
      case COST -> finish(split(flow(algorithm, demand).load(), demand));
      default -> finish(split(flow(algorithm, Long.MAX_VALUE / 2).load(), demand));
    };
  }

  Solution scale(int beta) {
    long goal = demand - demand / beta;
    List<Path> paths = split(flow(Algorithm.S_WIDE, goal).load(), goal);
    return goal == demand || paths.stream().mapToLong(Path::bandwidth).sum() < goal
        ? finish(paths)
        : new Solution(
            Solution.Status.PARTIAL, paths, 1, false, cost(paths), OptionalLong.empty(), null);
  }

  private Solution equalSplit() {
    long[] full = room.clone();
    for (int n = 1; n <= Math.min(Math.min(64, demand), limits.maxPaths()); n++) {
      List<Path> paths = new ArrayList<>();
      for (int i = 0; i < n && paths.size() == i; i++) {
        long share = (demand + i) / n;
        int[] links = shortest(e -> e < 0 ? 0 : room[e], share, true);
        take(paths, links, share);
      }
      System.arraycopy(full, 0, room, 0, room.length);
      if (Checker.check(problem, paths).isEmpty()) {
        return finish(paths);
      }
    }
    return finish(List.of());
  }

  private Solution finish(List<Path> paths) {
    if (Checker.check(problem, paths).isEmpty()) {
      long cost = cost(paths);
      return new Solution(
          Solution.Status.OK,
          paths,
          Math.min(1, paths.size()),
          paths.size() <= 1 && problem.objective() == Objective.LSPS,
          cost,
          OptionalLong.empty(),
          null);
    }
    Flow most = flow(Algorithm.SHORT, demand);
    long[] load = most.load();
    int[] via = tree(a -> a < 0 ? load[~a] : room[a] - load[a], 1, false);
    List<Integer> cut =
        IntStream.range(0, room.length)
            .filter(
                e ->
                    most.value() < demand
                        && room[e] > 0
                        && reached(via, graph.tail[e])
                        && !reached(via, graph.head[e]))
            .boxed()
            .toList();
    List<Path> partial = Checker.checkPartial(problem, paths).isEmpty() ? paths : List.of();
    return Solution.refused(
        new Refusal(most.value() < demand, partial, most.value(), cut, List.of(), List.of()));
  }

  private long cost(List<Path> paths) {
    return (long) paths.stream().mapToDouble(p -> (double) p.bandwidth() * p.teMetric(graph)).sum();
  }

  Flow flow(Algorithm algorithm, long goal) {
    long[] load = new long[room.length];
    IntToLongFunction residual = a -> a < 0 ? load[~a] : room[a] - load[a];
    long value = 0;
    while (value < goal) {
      int[] arcs =
          algorithm == Algorithm.COST || algorithm == Algorithm.SHORT
              ? shortest(residual, 1, algorithm == Algorithm.COST)
              : widest(residual);
      if (arcs.length == 0) {
        break;
      }
      long width = Math.min(goal - value, width(arcs, residual));
      for (int a : arcs) {
        load[a < 0 ? ~a : a] += a < 0 ? -width : width;
      }
      value += width;
    }
    return new Flow(value, load);
  }

  private List<Path> split(long[] load, long goal) {
    List<Path> paths = new ArrayList<>();
    for (long need = goal; need > 0; ) {
      int[] links = widest(a -> a < 0 ? 0 : load[a]);
      if (links.length == 0) {
        break;
      }
      long width = Math.min(need, width(links, e -> load[e]));
      Arrays.stream(links).forEach(e -> load[e] -= width);
      paths.add(new Path(links, width));
      need -= width;
    }
    return paths;
  }

  private static long width(int[] arcs, IntToLongFunction residual) {
    return Arrays.stream(arcs).mapToLong(residual).min().orElse(0);
  }

  private int[] widest(IntToLongFunction residual) {
    int[] best = {};
    for (int[] next = shortest(residual, 1, false); next.length > 0; ) {
      best = next;
      next = shortest(residual, width(best, residual) + 1, false);
    }
    return best;
  }

  private boolean reached(int[] via, int node) {
    return node == problem.from() || via[node] != Integer.MIN_VALUE;
  }

  private int[] shortest(IntToLongFunction residual, long width, boolean byMetric) {
    int[] via = tree(residual, width, byMetric);
    ArrayDeque<Integer> arcs = new ArrayDeque<>();
    for (int v = problem.to(); v != problem.from() && reached(via, v); ) {
      arcs.push(via[v]);
      v = via[v] < 0 ? graph.head[~via[v]] : graph.tail[via[v]];
    }
    return arcs.stream().mapToInt(Integer::intValue).toArray();
  }

  private int[] tree(IntToLongFunction residual, long width, boolean byMetric) {
    long[] distance = new long[graph.nodeCount()];
    int[] via = new int[distance.length];
    Arrays.fill(distance, Long.MAX_VALUE);
    Arrays.fill(via, Integer.MIN_VALUE);
    distance[problem.from()] = 0;
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int a = -room.length; a < room.length; a++) {
        int u = a < 0 ? graph.head[~a] : graph.tail[a];
        int v = a < 0 ? graph.tail[~a] : graph.head[a];
        long length = !byMetric ? 1 : a < 0 ? -graph.te[~a] : graph.te[a];
        if (distance[u] != Long.MAX_VALUE
            && distance[u] + length < distance[v]
            && residual.applyAsLong(a) >= width) {
          distance[v] = distance[u] + length;
          via[v] = a;
          changed = true;
        }
      }
    }
    return via;
  }
}
