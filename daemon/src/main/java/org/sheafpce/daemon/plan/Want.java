package org.sheafpce.daemon.plan;

import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.request.SrHeadend;
import org.sheafpce.daemon.request.Terms;
import org.sheafpce.solver.Constraints;
import org.sheafpce.solver.Objective;

/**
 * A demand, resolved against the topology.
 *
 * @param constraints the demand's own, and what its ingress allows
 * @param terms what a delegated LSP asks beyond those, such as hops to include
 * @param headend null for RSVP-TE. For Segment Routing the bundle is one LSP with weighted paths
 */
public record Want(
    int from,
    int to,
    long bps,
    Objective objective,
    Constraints constraints,
    Terms terms,
    int setupPriority,
    @Nullable SrHeadend headend) {
  public boolean rsvp() {
    return headend == null;
  }

  /** The same with at most so many members. */
  public Want atMost(int members) {
    Constraints fewer =
        constraints.toBuilder()
            .maxPaths(Math.max(0, Math.min(members, constraints.maxPaths())))
            .build();
    return new Want(from, to, bps, objective, fewer, terms, setupPriority, headend);
  }
}
