package org.sheafpce.daemon.operations;

import java.time.Duration;
import org.sheafpce.daemon.operations.Refusal.Reason;
import org.sheafpce.daemon.view.DemandView;

/** A wait, with one deadline, for the routers to carry demands as they are planned. */
final class Wait {
  private static final Duration POLL = Duration.ofMillis(50);

  private final Gateway engine;
  private final long deadline;

  Wait(Gateway engine, Duration timeout) {
    this.engine = engine;
    this.deadline = System.nanoTime() + timeout.toNanos();
  }

  /** Refuses if the demand is gone, or the deadline passes first. */
  void untilUp(String name) throws InterruptedException {
    DemandView demand = Lookup.demand(engine, name);
    while (!isUp(demand)) {
      if (System.nanoTime() - deadline >= 0) {
        throw new Refusal(
            Reason.UNAVAILABLE,
            "%s is stored, but the wait is over and it is not up as planned%s"
                .formatted(name, demand.reason() == null ? "." : ": " + demand.reason()));
      }
      Thread.sleep(POLL.toMillis());
      demand = Lookup.demand(engine, name);
    }
  }

  private static boolean isUp(DemandView demand) {
    return demand.state().equals("up")
        && demand.members().stream().allMatch(member -> member.state().equals("up"));
  }
}
