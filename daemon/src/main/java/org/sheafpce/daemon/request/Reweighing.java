package org.sheafpce.daemon.request;

import java.util.List;
import java.util.Map;
import org.sheafpce.daemon.placement.Placer.Placement;
import org.sheafpce.solver.Constraints;
import org.sheafpce.solver.Objective;
import org.sheafpce.solver.Problem;
import org.sheafpce.solver.Refusal;

/**
 * Lets the solver, which minimises TE metric, minimise IGP metric or delay: the two trade places,
 * in the graph and in the bounds.
 */
final class Reweighing {
  private Reweighing() {}

  /** The problem whose cost is the gauge. */
  static Problem apply(Problem problem, Gauge gauge) {
    if (gauge == Gauge.TE) {
      return problem;
    }
    if (gauge == Gauge.HOPS) {
      return problem.withObjective(Objective.HOPS);
    }
    Constraints given = problem.constraints();
    Constraints bounds =
        gauge
            .bound(given.toBuilder(), given.maxTeMetric())
            .maxTeMetric(gauge == Gauge.IGP ? given.maxIgpMetric() : given.maxDelay())
            .build();
    return new Problem(
        gauge == Gauge.IGP ? problem.graph().withIgpAsTe() : problem.graph().withDelayAsTe(),
        problem.capacity(),
        problem.from(),
        problem.to(),
        problem.bandwidth(),
        problem.objective(),
        bounds,
        problem.effort(),
        problem.costSlack(),
        problem.keep());
  }

  /** The placement of a reweighed problem, with the bounds that it blames under their own names. */
  static Placement undo(Placement placement, Gauge gauge) {
    Refusal refusal = placement.refusal();
    if (refusal == null || gauge == Gauge.TE || gauge == Gauge.HOPS) {
      return placement;
    }
    Constraints.Kind other =
        gauge == Gauge.IGP ? Constraints.Kind.MAX_IGP_METRIC : Constraints.Kind.MAX_DELAY;
    Map<Constraints.Kind, Constraints.Kind> trade =
        Map.of(other, Constraints.Kind.MAX_TE_METRIC, Constraints.Kind.MAX_TE_METRIC, other);
    List<Constraints.Kind> blamed =
        refusal.constraints().stream().map(kind -> trade.getOrDefault(kind, kind)).toList();
    return new Placement(
        placement.paths(),
        placement.lowerBound(),
        new Refusal(
            refusal.proven(),
            refusal.paths(),
            refusal.upperBound(),
            refusal.cutLinks(),
            refusal.fullRouters(),
            blamed));
  }
}
