package org.sheafpce.ted;

import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Hands a TED's snapshots to a listener, in order, on a thread of its own. Changes are gathered for
 * a moment, but a failure is passed on at once. A TED has at most one publisher.
 */
public final class TedPublisher implements AutoCloseable {
  /** How long a change that is no failure waits for others, unless another time is given. */
  public static final Duration DEFAULT_BATCH = Duration.ofMillis(50);

  private static final Logger LOG = LoggerFactory.getLogger(TedPublisher.class);

  private final Ted ted;
  private final Duration batch;
  private final Consumer<Topology> listener;
  private final AtomicBoolean urgentQueued = new AtomicBoolean();
  private final AtomicBoolean batchQueued = new AtomicBoolean();
  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(
          task -> {
            Thread publisher = new Thread(task, "ted");
            publisher.setDaemon(true);
            return publisher;
          });
  private @Nullable Topology published;

  private TedPublisher(Ted ted, Duration batch, Consumer<Topology> listener) {
    this.ted = ted;
    this.batch = batch;
    this.listener = listener;
  }

  /** Starts publishing, with the snapshot as it is now. */
  public static TedPublisher start(Ted ted, Consumer<Topology> listener) {
    return start(ted, DEFAULT_BATCH, listener);
  }

  public static TedPublisher start(Ted ted, Duration batch, Consumer<Topology> listener) {
    TedPublisher publisher = new TedPublisher(ted, batch, listener);
    ted.watch(publisher::queue);
    publisher.queue(true);
    return publisher;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // publish() logs its own failures.
  private void queue(boolean urgent) {
    AtomicBoolean queued = urgent ? urgentQueued : batchQueued;
    if (!queued.getAndSet(true)) {
      thread.schedule(() -> publish(queued), urgent ? 0 : batch.toNanos(), TimeUnit.NANOSECONDS);
    }
  }

  @SuppressWarnings("ReferenceEquality") // An unchanged TED returns the same snapshot.
  private void publish(AtomicBoolean queued) {
    queued.set(false);
    try {
      Topology topology = ted.snapshot();
      if (topology != published) {
        published = topology;
        listener.accept(topology);
      }
    } catch (RuntimeException e) {
      LOG.error("A topology change was not passed on", e);
    }
  }

  @Override
  public void close() {
    ted.watch(urgent -> {});
    thread.shutdownNow();
  }
}
