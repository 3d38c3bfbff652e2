package org.sheafpce.daemon.policy;

import org.sheafpce.solver.Objective;

/**
 * What one router can do, and what Sheaf may ask of it.
 *
 * @param maxLsps its most LSPs to one egress, over all demands
 * @param equalShares it cannot weight its LSPs, so the members of a bundle must be equal
 * @param objective for its requests that name none, and for its delegated LSPs
 * @param acceptDelegation false returns every LSP that it delegates
 * @param splitDelegated members may be added beside a delegated LSP that outgrows every path
 */
public record RouterPolicy(
    int maxLsps,
    boolean equalShares,
    Objective objective,
    boolean acceptDelegation,
    boolean splitDelegated,
    int ordersPerSecond,
    Refresh refresh,
    Budget budget) {

  public static final RouterPolicy DEFAULT =
      new RouterPolicy(64, false, Objective.LSPS, true, false, 100, Refresh.DEFAULT, Budget.NONE);

  public RouterPolicy withSharing(int maxLsps, boolean equalShares, boolean splitDelegated) {
    return new RouterPolicy(
        maxLsps,
        equalShares,
        objective,
        acceptDelegation,
        splitDelegated,
        ordersPerSecond,
        refresh,
        budget);
  }

  public RouterPolicy withLoad(Refresh refresh, Budget budget) {
    return new RouterPolicy(
        maxLsps,
        equalShares,
        objective,
        acceptDelegation,
        splitDelegated,
        ordersPerSecond,
        refresh,
        budget);
  }
}
