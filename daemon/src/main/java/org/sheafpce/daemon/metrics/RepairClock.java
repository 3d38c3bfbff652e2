package org.sheafpce.daemon.metrics;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import com.codahale.metrics.Timer;

/** Times each stretch in which some demand is being repaired. Failures that overlap are one. */
final class RepairClock {
  private final Timer timer;
  private boolean running;
  private long since;

  RepairClock(Timer timer) {
    this.timer = timer;
  }

  /** Notes the state after an event, which was handled between the two times, in nanoseconds. */
  void note(boolean repairing, long began, long ended) {
    if (repairing && !running) {
      since = began;
    } else if (running && !repairing) {
      timer.update(ended - since, NANOSECONDS);
    }
    running = repairing;
  }
}
