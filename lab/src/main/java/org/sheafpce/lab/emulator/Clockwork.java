package org.sheafpce.lab.emulator;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.netty.channel.EventLoop;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sheafpce.lab.network.Timeline;

/** Moves a timeline with the wall clock, on the one thread that also serves the sockets. */
final class Clockwork {
  private final EventLoop loop;
  private final Timeline timeline = new Timeline(0);
  private final long startNanos = System.nanoTime();
  private @Nullable Future<?> alarm;

  Clockwork(EventLoop loop) {
    this.loop = loop;
  }

  EventLoop loop() {
    return loop;
  }

  Timeline timeline() {
    return timeline;
  }

  /** Does something to the network as of now. Call it on the loop's thread. */
  void run(Runnable work) {
    call(
        () -> {
          work.run();
          return true;
        });
  }

  <T> T call(Supplier<T> work) {
    timeline.runUntil(NANOSECONDS.toMillis(System.nanoTime() - startNanos));
    try {
      return work.get();
    } finally {
      if (alarm != null) {
        alarm.cancel(false);
      }
      long next = timeline.next();
      if (next != Long.MAX_VALUE && !loop.isShuttingDown()) {
        alarm = loop.schedule(() -> run(() -> {}), next - timeline.now(), MILLISECONDS);
      }
    }
  }
}
