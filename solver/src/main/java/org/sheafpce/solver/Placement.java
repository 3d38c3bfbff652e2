package org.sheafpce.solver;

import java.math.BigInteger;
import java.util.List;
import java.util.OptionalLong;

/** One problem on its way to a solution: the choice of method, and the bound on what it finds. */
final class Placement {
  final Problem problem;
  final Network network;
  final Bounds bounds;

  Placement(Dijkstra dijkstra, Problem problem) {
    this.problem = problem;
    network = new Network(dijkstra, problem);
    bounds = new Bounds(network, problem.bandwidth());
  }

  /** Paths for the demand by the default search, or for as much of it as can be placed. */
  List<Path> search() {
    if (problem.constraints().equalShares()) {
      return new EqualShares(bounds, problem).place();
    }
    return problem.keep().isEmpty()
        ? Search.place(bounds, problem)
        : new Repair(bounds, problem).place();
  }

  /** As much of the demand as a quick search places. */
  List<Path> salvage() {
    if (!problem.constraints().equalShares()) {
      return Search.salvage(bounds, problem);
    }
    Network few = network.withMaxPaths(Math.min(network.maxPaths, EqualShares.MAX_TRIES));
    return new EqualShares(new Bounds(few, bounds.demand), problem).place();
  }

  List<Path> run(Algorithm algorithm) {
    Decomposition cutter = Decomposition.of(problem.objective());
    long demand = problem.bandwidth();
    return switch (algorithm) {
      case WIDE -> cutter.twoPhase(network, FlowProcedure.WIDE, demand);
      case SHORT -> cutter.twoPhase(network, FlowProcedure.SHORT, demand);
      case S_WIDE -> cutter.twoPhase(network, FlowProcedure.S_WIDE, demand);
      case W_SHORT -> cutter.twoPhase(network, FlowProcedure.W_SHORT, demand);
      case WID_LEN -> cutter.twoPhase(network, FlowProcedure.WID_LEN, demand);
      case COST -> cutter.cut(network, bounds.cheapestFlow().loads(), demand);
      case SCALING -> scale(Solver.DEFAULT_BETA);
      case EQUAL_SPLIT -> EqualSplit.of(network, demand);
    };
  }

  List<Path> scale(int beta) {
    Scaling scaling = new Scaling(network, problem.bandwidth());
    return problem.objective().countsStates() ? scaling.algorithm6(beta) : scaling.algorithm3(beta);
  }

  /** The paths of a published method, or none if they break a constraint that it does not know. */
  List<Path> ifValid(List<Path> paths) {
    boolean unconstrained =
        problem.constraints().equals(Constraints.NONE) && paths.size() <= Constraints.MAX_PATHS;
    return unconstrained || Checker.checkPartial(problem, paths).isEmpty() ? paths : List.of();
  }

  /** The solution that valid paths make: a refusal unless they carry the whole demand. */
  Solution conclude(List<Path> paths) {
    if (Numbers.bandwidth(paths) < problem.bandwidth()) {
      return Solution.refused(new Diagnosis(this, paths).refusal());
    }
    return describe(Solution.Status.OK, bounds, paths);
  }

  /** As {@link #conclude}, but paths that fall short are an answer, judged on what they carry. */
  Solution concludePartial(List<Path> paths) {
    long carried = Numbers.bandwidth(paths);
    return carried == 0 || carried == problem.bandwidth()
        ? conclude(paths)
        : describe(Solution.Status.PARTIAL, new Bounds(network, carried), paths);
  }

  private Solution describe(Solution.Status status, Bounds proofs, List<Path> paths) {
    BigInteger cost = Numbers.cost(network.graph, paths);
    Objective objective = problem.objective();
    long bound =
        switch (objective) {
          case LSPS ->
              problem.constraints().equalShares()
                  ? new EqualShares(proofs, problem).fewest()
                  : proofs.paths(paths);
          case HOPS, BALANCED -> proofs.states(paths);
          case COST -> Numbers.saturated(proofs.cost());
        };
    boolean meetsBound =
        switch (objective) {
          case LSPS -> bound == paths.size();
          case HOPS, BALANCED -> bound == Numbers.states(network.graph, paths);
          case COST -> cost.equals(proofs.cost());
        };
    OptionalLong minimumCost =
        objective.boundsCost()
            ? OptionalLong.of(Numbers.saturated(proofs.cost()))
            : OptionalLong.empty();
    return new Solution(
        status,
        paths,
        bound,
        meetsBound && status == Solution.Status.OK,
        Numbers.saturated(cost),
        minimumCost,
        null);
  }
}
