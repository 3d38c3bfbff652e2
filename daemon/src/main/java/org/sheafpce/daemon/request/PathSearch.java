package org.sheafpce.daemon.request;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sheafpce.daemon.placement.Network;
import org.sheafpce.daemon.placement.Placer;
import org.sheafpce.daemon.placement.Placer.Placement;
import org.sheafpce.daemon.routing.TeGraph;
import org.sheafpce.pcep.Hop;
import org.sheafpce.solver.Graph;
import org.sheafpce.solver.Problem;
import org.sheafpce.solver.Refusal;
import org.sheafpce.solver.Solver;
import org.sheafpce.ted.Topology;

/**
 * Places a problem under the {@link Terms} that the solver does not know. Each is a layer that
 * narrows the problem and calls the next: best-effort exclusions, then bottleneck objectives, label
 * depth, waypoints and the metric. One search serves one job, and bounds that job's work.
 */
public final class PathSearch {
  /** The most calls of the solver; later ones are refused. */
  static final int MOST_SOLVES = 10_000;

  static final Placement NOT_FOUND =
      new Placement(
          List.of(),
          0,
          new Refusal(false, List.of(), Problem.MAX_BANDWIDTH, List.of(), List.of(), List.of()));

  private final Solver solver;
  private final TeGraph graph;
  private int solves;

  public PathSearch(Solver solver, TeGraph graph) {
    this.solver = solver;
    this.graph = graph;
  }

  /**
   * Like {@link Placer#place}.
   *
   * @param problem with {@link Terms#constraints} among its constraints
   * @param srDepth for SR, the most labels that the ingress can push; empty for RSVP-TE
   */
  public Placement place(Problem problem, Terms terms, OptionalInt srDepth) {
    Function<Problem, Placement> routed =
        narrowed ->
            srDepth.isEmpty()
                ? via(narrowed, terms, terms.gauge())
                : new ShallowPaths(this, terms, terms.depth(srDepth.getAsInt())).place(narrowed);
    return preferring(
        terms.exclusions(),
        problem,
        narrowed -> Bottleneck.place(graph.topology(), terms.function(), narrowed, routed));
  }

  Topology topology() {
    return graph.topology();
  }

  Graph graph() {
    return graph.graph();
  }

  int solves() {
    return solves;
  }

  /** The last layer: the solver itself, minimising a gauge. */
  Placement solve(Problem problem, Gauge gauge) {
    return ++solves > MOST_SOLVES
        ? NOT_FOUND
        : Reweighing.undo(Placer.place(solver, Reweighing.apply(problem, gauge)), gauge);
  }

  /** Disjoint paths between the problem's ends, at the least total cost. */
  List<int[]> disjoint(Problem problem, Gauge gauge, int count, int diversity) {
    return DisjointFlow.find(solver, Reweighing.apply(problem, gauge), count, diversity);
  }

  /** The problem with only these links left open. */
  static Problem confined(Problem problem, IntStream links) {
    long[] capacity = new long[problem.capacity().length];
    Arrays.fill(capacity, Network.CLOSED);
    links.forEach(link -> capacity[link] = problem.capacity()[link]);
    return problem.withCapacity(capacity);
  }

  /** Avoids all that is preferred; or else, in their order, each that still leaves an answer. */
  static Placement preferring(
      Exclusions exclusions, Problem problem, Function<Problem, Placement> next) {
    if (exclusions.preferred().isEmpty()) {
      return next.apply(problem);
    }
    Placement best =
        next.apply(Elements.union(exclusions.preferred().stream()).excludedFrom(problem));
    if (best.whole()) {
      return best;
    }
    best = next.apply(problem);
    Problem narrowed = problem;
    for (Elements elements : best.whole() ? exclusions.preferred() : List.<Elements>of()) {
      Problem without = elements.excludedFrom(narrowed);
      Placement attempt =
          elements.anyUsedBy(problem.graph(), best.paths()) ? next.apply(without) : best;
      if (attempt.whole()) {
        narrowed = without;
        best = attempt;
      }
    }
    return best;
  }

  /** Follows the waypoints of the terms, if they have any. */
  Placement via(Problem problem, Terms terms, Gauge gauge) {
    List<Hop> hops = terms.waypoints();
    return hops.isEmpty()
        ? solve(problem, gauge)
        : Waypoints.legs(topology(), problem.from(), problem.to(), hops)
            .map(legs -> new Tour(this, legs, gauge).place(problem))
            .orElse(NOT_FOUND);
  }
}
