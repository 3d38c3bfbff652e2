package org.sheafpce.lab.race;

import java.time.Duration;
import java.util.Arrays;

/** The requests of one stretch of time, from the first sent to the last answered. */
final class Lap {
  private final long[] sortedNanos;
  private final Duration took;

  /** Takes ownership of the array, which holds how long each request waited for its reply. */
  Lap(long[] nanos, Duration took) {
    this.sortedNanos = nanos;
    this.took = took;
    Arrays.sort(nanos);
  }

  int replies() {
    return sortedNanos.length;
  }

  double perSecond() {
    return replies() * 1e9 / (double) took.toNanos();
  }

  /** In seconds, the least wait that so many percent of the requests did not exceed. */
  double waitAt(int percentile) {
    return (double) sortedNanos[(int) Math.ceil((double) replies() * percentile / 100) - 1] / 1e9;
  }
}
