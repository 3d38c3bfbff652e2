package org.sheafpce.solver;

import java.util.List;

/**
 * Cuts demands into paths. The same problem always gets the same answer. A solver reuses its
 * scratch memory from call to call, so give each thread its own.
 */
public final class Solver {
  /** The β of {@link Algorithm#SCALING}, which so carries at least nine tenths of a demand. */
  public static final int DEFAULT_BETA = 10;

  public Solver() {}

  /** Runs the default search. */
  public Solution solve(Problem problem) {
    return new Greedy(problem).search();
  }

  /**
   * Runs a published method. It keeps no paths, and avoids excluded links and nodes; if its answer
   * breaks any other constraint, the status is {@code NOT_FOUND}.
   */
  public Solution solve(Problem problem, Algorithm algorithm) {
    return new Greedy(problem).run(algorithm);
  }

  /** Runs {@link Algorithm#SCALING} for at least 1 − 1/β of the demand. */
  public Solution scale(Problem problem, int beta) {
    Arguments.inRange("β", beta, 2, 1000);
    return new Greedy(problem).scale(beta);
  }

  /** A maximum flow between the problem's ends, on the links it allows, whatever its bandwidth. */
  public Flow maxFlow(Problem problem) {
    return new Greedy(problem).flow(Algorithm.SHORT, Long.MAX_VALUE / 2);
  }

  /** The cheapest flow of the problem's bandwidth by TE metric, or of as much as fits. */
  public Flow minCostFlow(Problem problem) {
    return new Greedy(problem).flow(Algorithm.COST, problem.bandwidth());
  }

  /**
   * Cuts a given flow into paths: the paper's DMCL. Load that only runs in circles is left out.
   *
   * @param load per link, the bandwidth on it
   * @param objective {@code LSPS} for few paths (Algorithm 1), {@code HOPS} for few router states
   *     (Algorithm 5)
   * @throws IllegalArgumentException if the loads are no flow from {@code from} to {@code to}
   */
  public Solution decompose(Graph graph, long[] load, int from, int to, Objective objective) {
    Problem problem = Problem.of(graph, load, from, to, 0).withObjective(objective);
    long[] surplus = new long[graph.nodeCount()];
    for (int link = 0; link < load.length; link++) {
      Arguments.inRange("the load of link " + link, load[link], 0, Problem.MAX_BANDWIDTH);
      surplus[graph.head[link]] += load[link];
      surplus[graph.tail[link]] -= load[link];
    }
    for (int node = 0; node < surplus.length; node++) {
      if (node != from && node != to && surplus[node] != 0) {
        throw new IllegalArgumentException("the loads into and out of node " + node + " differ");
      }
    }
    return new Greedy(problem.withBandwidth(surplus[to]).withKeep(List.of())).run(Algorithm.S_WIDE);
  }
}
