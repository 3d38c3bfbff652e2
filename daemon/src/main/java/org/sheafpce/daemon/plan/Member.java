package org.sheafpce.daemon.plan;

import org.sheafpce.solver.Path;

/**
 * A member as it will be once its unanswered order, if any, has succeeded.
 *
 * @param path with no links where its route is unknown
 * @param permanent configured on the router, so it may be changed but not deleted
 * @param outdated its priorities or protection are not the demand's
 */
public record Member(int slot, Path path, Health health, boolean permanent, boolean outdated) {
  /** Whether a member carries traffic, and whether it may stay. */
  public enum Health {
    SOUND,
    /** Carries traffic, and its router takes no order for it. */
    FROZEN,
    /** Carries traffic over something drained. It moves if that costs the demand nothing. */
    LEAVING,
    /** Carries traffic in room that a higher priority needs. It moves at any cost. */
    EVICTED,
    /** Crosses a failure, but is still reported up: perhaps a bypass carries it. */
    CUT,
    DOWN
  }

  public Member with(Health health) {
    return new Member(slot, path, health, permanent, outdated);
  }

  /** Whether its traffic is safe for now. */
  public boolean carries() {
    return health == Health.SOUND || health == Health.FROZEN || health == Health.LEAVING;
  }
}
