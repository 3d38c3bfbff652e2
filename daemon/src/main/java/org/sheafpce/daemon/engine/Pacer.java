package org.sheafpce.daemon.engine;

import java.util.LinkedHashSet;
import java.util.Set;

/** A token bucket for one router's orders, and the line of those who wait for it. */
final class Pacer {
  /** Bundles with a step to send, and LSPs with a chore due, in the order in which they came. */
  final Set<Tenant> waiting = new LinkedHashSet<>();

  long wakeAt;
  private double tokens = Double.MAX_VALUE;
  private long filledAt;

  /** The milliseconds until an order may be sent. A second's worth may go at once. */
  long delay(long now, int perSecond) {
    tokens = Math.min(perSecond, tokens + (now - filledAt) * (perSecond / 1000.0));
    filledAt = now;
    return tokens >= 1 ? 0 : (long) Math.ceil((1 - tokens) * 1000 / perSecond);
  }

  void take() {
    tokens--;
  }
}
