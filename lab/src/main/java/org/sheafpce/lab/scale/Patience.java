package org.sheafpce.lab.scale;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** The limit on one wait, so that a daemon that never gets there fails the part. */
final class Patience {
  static final Duration LIMIT = Duration.ofMinutes(15);

  private final long start = System.nanoTime();
  private final String awaited;

  /** {@code awaited} follows "waited for". */
  Patience(String awaited) {
    this.awaited = awaited;
  }

  /** Sleeps between two looks, or gives up. */
  void pause(long millis) throws IOException, InterruptedException {
    if (secondsSince(start) > LIMIT.toSeconds()) {
      throw new IOException("waited " + LIMIT.toMinutes() + " minutes for " + awaited);
    }
    Thread.sleep(millis);
  }

  /** Sleeps until so long after a reading of {@link System#nanoTime}. */
  static void sleepUntil(long nanoTime, long millis) throws InterruptedException {
    TimeUnit.NANOSECONDS.sleep(
        nanoTime + TimeUnit.MILLISECONDS.toNanos(millis) - System.nanoTime());
  }

  static double secondsSince(long nanoTime) {
    return (System.nanoTime() - nanoTime) / 1e9;
  }
}
