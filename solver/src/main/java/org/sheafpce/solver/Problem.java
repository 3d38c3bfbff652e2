package org.sheafpce.solver;

import java.util.List;
import java.util.Set;

/**
 * A demand on a network. Start from {@link #of}. Bandwidths are whole numbers in any one unit.
 *
 * @param capacity per link, the bandwidth that the demand may take, including what the paths in
 *     {@code keep} hold now. A link with none, or less, carries no path. The solver only reads it
 * @param effort the limit on counted work, as a multiple of the default; 0 stops at the first
 *     answers, before any local search
 * @param costSlack how far above the least cost {@link Objective#BALANCED} may go; 0.1 is 10 %
 * @param keep paths to repair. Those still valid stay on their routes and as few as possible change
 *     their bandwidth; the answer lists them first, in this order, and then the fewest new paths
 */
public record Problem(
    Graph graph,
    long[] capacity,
    int from,
    int to,
    long bandwidth,
    Objective objective,
    Constraints constraints,
    double effort,
    double costSlack,
    List<Path> keep) {

  /** The largest demand, a little over 1 Pbit/s. A link counts for no more than this either. */
  public static final long MAX_BANDWIDTH = 1L << 50;

  public static final double DEFAULT_EFFORT = 1;
  public static final double MAX_EFFORT = 10_000;
  public static final double DEFAULT_COST_SLACK = 0.1;

  public Problem {
    if (capacity.length != graph.linkCount()) {
      throw new IllegalArgumentException(
          capacity.length + " capacities were given for " + graph.linkCount() + " links");
    }
    Arguments.inRange("the ingress", from, 0, graph.nodeCount() - 1L);
    Arguments.inRange("the egress", to, 0, graph.nodeCount() - 1L);
    if (graph.isLan(from) || graph.isLan(to)) {
      throw new IllegalArgumentException("a demand must start and end at routers, not at a LAN");
    }
    Arguments.inRange("the bandwidth", bandwidth, 0, MAX_BANDWIDTH);
    if (!(effort >= 0 && effort <= MAX_EFFORT)) {
      throw new IllegalArgumentException(
          "the effort must be from 0 to " + (long) MAX_EFFORT + ", not " + effort);
    }
    if (!(costSlack >= 0 && Double.isFinite(costSlack))) {
      throw new IllegalArgumentException("the cost slack must be 0 or more, not " + costSlack);
    }
    known("an excluded link", constraints.excludedLinks(), graph.linkCount());
    known("an excluded node", constraints.excludedNodes(), graph.nodeCount());
    known("a node without transit", constraints.noTransit(), graph.nodeCount());
    known("a node with a limit", constraints.nodeLimits().keySet(), graph.nodeCount());
    Arguments.inRange("the number of paths to keep", keep.size(), 0, Constraints.MAX_PATHS);
    keep = List.copyOf(keep);
  }

  private static void known(String what, Set<Integer> indexes, int count) {
    if (indexes.isEmpty()) {
      return;
    }
    for (int index : indexes) {
      Arguments.inRange(what, index, 0, count - 1L);
    }
  }

  /** A demand for the fewest paths, unconstrained, at the default effort. */
  public static Problem of(Graph graph, long[] capacity, int from, int to, long bandwidth) {
    return new Problem(
        graph,
        capacity,
        from,
        to,
        bandwidth,
        Objective.LSPS,
        Constraints.NONE,
        DEFAULT_EFFORT,
        DEFAULT_COST_SLACK,
        List.of());
  }

  public Problem withCapacity(long[] capacity) {
    return new Problem(
        graph, capacity, from, to, bandwidth, objective, constraints, effort, costSlack, keep);
  }

  public Problem withBandwidth(long bandwidth) {
    return new Problem(
        graph, capacity, from, to, bandwidth, objective, constraints, effort, costSlack, keep);
  }

  public Problem withObjective(Objective objective) {
    return new Problem(
        graph, capacity, from, to, bandwidth, objective, constraints, effort, costSlack, keep);
  }

  public Problem withConstraints(Constraints constraints) {
    return new Problem(
        graph, capacity, from, to, bandwidth, objective, constraints, effort, costSlack, keep);
  }

  public Problem withEffort(double effort) {
    return new Problem(
        graph, capacity, from, to, bandwidth, objective, constraints, effort, costSlack, keep);
  }

  public Problem withCostSlack(double costSlack) {
    return new Problem(
        graph, capacity, from, to, bandwidth, objective, constraints, effort, costSlack, keep);
  }

  public Problem withKeep(List<Path> keep) {
    return new Problem(
        graph, capacity, from, to, bandwidth, objective, constraints, effort, costSlack, keep);
  }
}
