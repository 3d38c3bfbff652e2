package org.sheafpce.daemon.runtime;

import java.util.function.LongSupplier;

/**
 * Milliseconds since the epoch that never go back. When the system's clock is set back, this one
 * runs on at its own pace, so that no timer stalls.
 */
final class EngineClock {
  private final LongSupplier wallMillis;
  private final LongSupplier steadyNanos;
  private long offset = Long.MIN_VALUE;

  EngineClock(LongSupplier wallMillis, LongSupplier steadyNanos) {
    this.wallMillis = wallMillis;
    this.steadyNanos = steadyNanos;
  }

  long now() {
    // Read in this order, a pause between the two cannot put the clock ahead.
    long wall = wallMillis.getAsLong();
    long steady = Math.floorDiv(steadyNanos.getAsLong(), 1_000_000);
    offset = Math.max(offset, wall - steady);
    return steady + offset;
  }
}
