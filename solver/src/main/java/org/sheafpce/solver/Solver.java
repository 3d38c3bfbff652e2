package org.sheafpce.solver;

import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Cuts demands into paths. The same problem always gets the same answer. A solver reuses its
 * scratch memory from call to call, so give each thread its own.
 */
public final class Solver {
  /** The β of {@link Algorithm#SCALING}, which so carries at least nine tenths of a demand. */
  public static final int DEFAULT_BETA = 10;

  private static final int MAX_BETA = 1000;

  private Dijkstra dijkstra = new Dijkstra(0);

  public Solver() {}

  /** Runs the default search. */
  public Solution solve(Problem problem) {
    if (needsNoPath(problem)) {
      return noPaths(problem);
    }
    Solution solution = OnePath.find(scratchFor(problem.graph()), problem);
    solution = solution != null ? solution : ifLimitsDoNotBind(problem);
    if (solution != null) {
      return solution;
    }
    Placement placement = begin(problem);
    return placement.conclude(placement.search());
  }

  /**
   * Bounds on hops, metrics and delay take passes over the whole network, and are seldom tight. So
   * an answer found without them stands if it is within them, and is optimal or a repair.
   */
  private @Nullable Solution ifLimitsDoNotBind(Problem problem) {
    Constraints loose = PathLimits.lifted(problem.constraints());
    if (loose.equals(problem.constraints()) || problem.objective().boundsCost()) {
      return null;
    }
    Placement placement = begin(problem.withConstraints(loose));
    List<Path> paths = placement.search();
    if (Numbers.bandwidth(paths) < problem.bandwidth()
        || !paths.stream().allMatch(path -> PathLimits.allow(problem, path))) {
      return null;
    }
    Solution solution = placement.conclude(paths);
    return solution.optimal() || !problem.keep().isEmpty() ? solution : null;
  }

  /**
   * Runs a published method. It keeps no paths, and avoids the links that the constraints rule out;
   * if its answer breaks any other constraint, the demand is refused.
   */
  public Solution solve(Problem problem, Algorithm algorithm) {
    if (needsNoPath(problem)) {
      return noPaths(problem);
    }
    Placement placement = begin(problem);
    List<Path> paths = placement.ifValid(placement.run(algorithm));
    return algorithm == Algorithm.SCALING
        ? placement.concludePartial(paths)
        : placement.conclude(paths);
  }

  /** Runs {@link Algorithm#SCALING} for at least 1 − 1/β of the demand. */
  public Solution scale(Problem problem, int beta) {
    Arguments.inRange("β", beta, 2, MAX_BETA);
    if (needsNoPath(problem)) {
      return noPaths(problem);
    }
    Placement placement = begin(problem);
    return placement.concludePartial(placement.ifValid(placement.scale(beta)));
  }

  /** A maximum flow between the problem's ends, on the links it allows, whatever its bandwidth. */
  public Flow maxFlow(Problem problem) {
    Network network = begin(problem).network;
    long goal = problem.from() == problem.to() ? 0 : Residual.ALL;
    Residual flow = Residual.maxFlow(network, network.capacity, goal);
    return new Flow(flow.value(), flow.loads().toArray());
  }

  /** The cheapest flow of the problem's bandwidth by TE metric, or of as much as fits. */
  public Flow minCostFlow(Problem problem) {
    MinCostFlow flow =
        begin(needsNoPath(problem) ? problem.withBandwidth(0) : problem).bounds.cheapestFlow();
    return new Flow(flow.value(), flow.loads().toArray());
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
    Problem ends = Problem.of(graph, load, from, to, 0).withObjective(objective);
    Problem problem = ends.withBandwidth(valueOfFlow(ends));
    if (needsNoPath(problem)) {
      return noPaths(problem);
    }
    Placement placement = begin(problem);
    List<Path> paths =
        Decomposition.of(objective)
            .cut(placement.network, Values.sharing(load.clone()), problem.bandwidth());
    return placement.conclude(placement.ifValid(paths));
  }

  private static long valueOfFlow(Problem problem) {
    Graph graph = problem.graph();
    long[] surplus = new long[graph.nodeCount()];
    for (int link = 0; link < graph.linkCount(); link++) {
      long load =
          Arguments.inRange("a link's load", problem.capacity()[link], 0, Problem.MAX_BANDWIDTH);
      surplus[graph.to(link)] += load;
      surplus[graph.from(link)] -= load;
    }
    for (int node = 0; node < surplus.length; node++) {
      if (node != problem.from() && node != problem.to() && surplus[node] != 0) {
        throw new IllegalArgumentException("the loads into and out of node " + node + " differ");
      }
    }
    return Arguments.inRange(
        "the flow into the egress", surplus[problem.to()], 0, Problem.MAX_BANDWIDTH);
  }

  private Placement begin(Problem problem) {
    return new Placement(scratchFor(problem.graph()), problem);
  }

  private Dijkstra scratchFor(Graph graph) {
    if (dijkstra.nodes() != graph.nodeCount()) {
      dijkstra = new Dijkstra(graph.nodeCount());
    }
    return dijkstra;
  }

  private static boolean needsNoPath(Problem problem) {
    return problem.from() == problem.to() || problem.bandwidth() == 0;
  }

  private static Solution noPaths(Problem problem) {
    OptionalLong minimumCost =
        problem.objective().boundsCost() ? OptionalLong.of(0) : OptionalLong.empty();
    return new Solution(Solution.Status.OK, List.of(), 0, true, 0, minimumCost, null);
  }
}
