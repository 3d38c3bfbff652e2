package org.sheafpce.lab.scale;

import com.google.common.math.Quantiles;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.Closeable;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** An operator who keeps asking for {@code show status}, and notes how long each answer takes. */
final class StatusWatch implements Closeable {
  private static final long PAUSE_MILLIS = 200;

  private final List<Double> seconds = new CopyOnWriteArrayList<>();
  private final AtomicLong unanswered = new AtomicLong();
  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(new DefaultThreadFactory("status", true));
  private final DaemonProcess daemon;

  /** One answer comes before the watch begins, since the first loads the command's classes. */
  @SuppressWarnings("FutureReturnValueIgnored") // ask() counts its own failures.
  StatusWatch(DaemonProcess daemon) throws IOException {
    this.daemon = daemon;
    daemon.status();
    thread.scheduleWithFixedDelay(this::ask, 0, PAUSE_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** Ends the watch, and reports it under names that start so. */
  void report(Bench bench, String prefix) throws InterruptedException {
    thread.shutdown();
    thread.awaitTermination(Patience.LIMIT.toSeconds(), TimeUnit.SECONDS);
    String method =
        """
        `show status --json` on one SSH connection, asked again %d ms after each answer, %,d times
        throughout; from opening the channel to its close."""
            .formatted(PAUSE_MILLIS, seconds.size());
    bench.report(
        Figure.of(
            prefix + "status, median", Quantiles.median().compute(seconds), Unit.SECONDS, method));
    bench.report(
        Figure.of(
            prefix + "status, worst",
            Collections.max(seconds),
            Unit.SECONDS,
            "The slowest of those."));
    bench.report(
        Figure.mustBeNone(prefix + "status unanswered", unanswered.get(), "Those that failed."));
  }

  @Override
  public void close() {
    thread.shutdownNow();
  }

  private void ask() {
    long start = System.nanoTime();
    try {
      daemon.status();
    } catch (IOException e) {
      unanswered.incrementAndGet();
    }
    seconds.add(Patience.secondsSince(start));
  }
}
