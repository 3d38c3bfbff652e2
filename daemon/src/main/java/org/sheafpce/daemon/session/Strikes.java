package org.sheafpce.daemon.session;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;

/** Finds five unknown messages or requests within a minute (RFC 5440 §6.9, §7.4.2). */
final class Strikes {
  static final int LIMIT = 5;
  private static final Duration WINDOW = Duration.ofMinutes(1);

  private final Deque<Long> times = new ArrayDeque<>();

  /** Counts one more. */
  boolean tooMany(long nanoTime) {
    times.addLast(nanoTime);
    return times.size() == LIMIT && nanoTime - times.removeFirst() <= WINDOW.toNanos();
  }
}
