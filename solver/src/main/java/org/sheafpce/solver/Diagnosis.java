package org.sheafpce.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.sheafpce.solver.Constraints.Kind;

/** Works out what stands between a partial answer and the whole demand. */
final class Diagnosis {
  /** The most re-solves spent on finding full routers. */
  private static final int MAX_ROUTER_PROBES = 32;

  private final Placement placement;
  private final Problem problem;
  private final Graph graph;
  private final List<Path> partial;
  private final long placed;

  Diagnosis(Placement placement, List<Path> partial) {
    this.placement = placement;
    this.partial = partial;
    problem = placement.problem;
    graph = problem.graph();
    placed = Numbers.bandwidth(partial);
  }

  Refusal refusal() {
    long ceiling = ceiling();
    Residual flow = placement.bounds.flow();
    List<Integer> cut = flow.value() < problem.bandwidth() ? cut(flow) : List.of();
    long unconstrained =
        problem.constraints().equals(Constraints.NONE)
            ? flow.value()
            : relaxed(Constraints.NONE).bounds.flow().value();
    List<Kind> blamed = placed < unconstrained ? blame(unconstrained) : List.of();
    List<Integer> full =
        blamed.contains(Kind.NODE_LIMITS) ? fullRouters(lift(blamed), unconstrained) : List.of();
    return new Refusal(ceiling < problem.bandwidth(), partial, ceiling, cut, full, blamed);
  }

  private long ceiling() {
    Bounds bounds = placement.bounds;
    long ceiling =
        problem.constraints().equalShares()
            ? new EqualShares(bounds, problem).ceiling()
            : bounds.ceiling();
    return placed < ceiling
        ? Math.min(ceiling, new BottleneckBound(bounds, partial).ceiling())
        : ceiling;
  }

  /**
   * The allowed links that leave the ingress's side of a minimum cut, and lead on to the egress.
   */
  private List<Integer> cut(Residual flow) {
    BitSet near = flow.reachable();
    Digraph links = graph.links();
    Values onward = Exclusions.applyTo(problem, link -> near.get(links.head[link]) ? 0 : 1);
    BitSet leadOn = placement.network.dijkstra.reachable(links.in, onward, problem.to());
    // A link with capacity that the flow may not use is barred by a limit on paths, not full.
    return near.stream()
        .flatMap(node -> IntStream.range(links.out.first[node], links.out.first[node + 1]))
        .filter(slot -> leadOn.get(links.out.far[slot]))
        .map(slot -> links.out.link[slot])
        .filter(link -> onward.get(link) > 0)
        .sorted()
        .filter(link -> flow.load(link) > 0 || problem.capacity()[link] <= 0)
        .boxed()
        .toList();
  }

  /** Constraints without which {@code goal} can be placed, none of them named needlessly. */
  private List<Kind> blame(long goal) {
    Constraints all = problem.constraints();
    List<Kind> blamed = new ArrayList<>(List.of(Kind.values()));
    blamed.removeIf(kind -> all.without(kind).equals(all));
    for (Kind kind : List.copyOf(blamed)) {
      blamed.remove(kind);
      if (Numbers.bandwidth(relaxed(lift(blamed)).salvage()) < goal) {
        blamed.add(kind);
      }
    }
    return blamed;
  }

  /** Enforces the limits that a placement would break, more each time, until they stop it. */
  private List<Integer> fullRouters(Constraints lifted, long goal) {
    Map<Integer, Integer> limits = problem.constraints().nodeLimits();
    Map<Integer, Integer> enforced = new TreeMap<>();
    for (int probe = 0, known = -1; probe < MAX_ROUTER_PROBES && known < enforced.size(); probe++) {
      known = enforced.size();
      List<Path> paths = relaxed(lifted.toBuilder().nodeLimits(enforced).build()).salvage();
      if (Numbers.bandwidth(paths) < goal) {
        break;
      }
      int[] touching = new int[graph.nodeCount()];
      paths.forEach(path -> Arrays.stream(path.nodes(graph)).forEach(node -> touching[node]++));
      limits.forEach(
          (node, limit) -> {
            if (touching[node] > limit) {
              enforced.put(node, limit);
            }
          });
    }
    return List.copyOf(enforced.keySet());
  }

  private Constraints lift(List<Kind> kinds) {
    Constraints rest = problem.constraints();
    for (Kind kind : kinds) {
      rest = rest.without(kind);
    }
    return rest;
  }

  private Placement relaxed(Constraints constraints) {
    Problem easier =
        new Problem(
            graph,
            problem.capacity(),
            problem.from(),
            problem.to(),
            problem.bandwidth(),
            Objective.LSPS,
            constraints,
            0,
            0,
            List.of());
    return new Placement(placement.network.dijkstra, easier);
  }
}
