package org.sheafpce.lab.scale;

import java.util.concurrent.atomic.AtomicLong;

/** What the routers have seen, all together. Their thread writes it, and any may read it. */
final class Tally {
  /** Creates, updates and deletes. */
  final AtomicLong orders = new AtomicLong();

  /** When the last of them came, by {@link System#nanoTime}. */
  final AtomicLong lastOrder = new AtomicLong();

  final AtomicLong refusedOrders = new AtomicLong();
  final AtomicLong lsps = new AtomicLong();
  final AtomicLong lspsDown = new AtomicLong();
  final AtomicLong lspFailures = new AtomicLong();
  final AtomicLong sessions = new AtomicLong();

  /** Sessions that ended without the router's wish. */
  final AtomicLong sessionsLost = new AtomicLong();

  /** The longest gap between two of the PCE's messages on one session. */
  final AtomicLong longestSilenceNanos = new AtomicLong();

  /** PCErrs, and messages that could not be decoded. */
  final AtomicLong errors = new AtomicLong();

  /** Why the last session was lost, or the last error. */
  volatile String lastTrouble = "";

  void ordered() {
    lastOrder.set(System.nanoTime());
    orders.incrementAndGet();
  }

  void trouble(AtomicLong kind, String words) {
    kind.incrementAndGet();
    lastTrouble = words;
  }
}
