package org.sheafpce.daemon.engine;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.demand.Drain;
import org.sheafpce.daemon.demand.Element;

/** What an operator can ask of the engine. A change is answered only once it is durable. */
public sealed interface Command {
  /** Whether it may change anything, and so needs an admin, and a daemon that leads. */
  default boolean changes() {
    return !((this instanceof PutDemands put && put.dryRun())
        || (this instanceof EditDemand edit && edit.dryRun())
        || (this instanceof Optimize optimize && !optimize.apply())
        || this instanceof WhatIf
        || this instanceof WhatIfEveryLink
        || this instanceof DemandCosts);
  }

  /**
   * Adds or replaces demands, all or none. Answered by {@link Outcome.Placed}.
   *
   * @param replace false refuses a name that exists
   */
  record PutDemands(List<Demand> demands, boolean replace, boolean dryRun) implements Command {}

  /**
   * Edits one demand. Answered by {@link Outcome.Placed}.
   *
   * @param edit a pure function, which may throw {@link IllegalArgumentException}
   */
  record EditDemand(String name, UnaryOperator<Demand> edit, boolean dryRun) implements Command {}

  /** Removes a demand and its members. */
  record RemoveDemand(String name) implements Command {}

  /**
   * Stops or restarts orders.
   *
   * @param router a host name or router id; null for all routers
   */
  record SetPaused(@Nullable String router, boolean paused) implements Command {}

  /** Moves traffic off an element. */
  record StartDrain(Drain drain) implements Command {}

  /** Lets an element be used again. */
  record EndDrain(Element element) implements Command {}

  /**
   * Finds the bundles that could be smaller, and changes them if told to. Answered by {@link
   * Outcome.Optimized}.
   */
  record Optimize(boolean apply, Progress progress) implements Command {}

  /**
   * Tries failures, then new demands, on a copy of the live state. Answered by {@link
   * Outcome.Forecast}.
   */
  record WhatIf(List<Element> failures, List<Demand> additions) implements Command {}

  /** Tries the failure of each link in turn. Answered by {@link Outcome.Ranking}. */
  record WhatIfEveryLink(Progress progress) implements Command {}

  /**
   * Prices the largest bundles, or one by name, beside an equal split. Answered by {@link
   * Outcome.Costs}.
   */
  record DemandCosts(@Nullable String name, int limit) implements Command {}

  /** Hears, on a worker's thread, how far long work has come. */
  interface Progress {
    Progress NONE = (done, total) -> true;

    /** Returns false to give the work up. */
    boolean reached(int done, int total);
  }
}
