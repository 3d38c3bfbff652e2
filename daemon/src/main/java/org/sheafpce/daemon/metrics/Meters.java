package org.sheafpce.daemon.metrics;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import com.codahale.metrics.Counter;
import com.codahale.metrics.MetricRegistry;
import com.codahale.metrics.Timer;
import io.prometheus.metrics.instrumentation.dropwizard.DropwizardExports;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.sheafpce.daemon.engine.Effect;
import org.sheafpce.daemon.engine.Event;
import org.sheafpce.daemon.engine.Views;
import org.sheafpce.daemon.runtime.Observer;

/** Times and counts what passes through the engine. */
public final class Meters implements Observer {
  private static final Map<String, String> HELP =
      Map.of(
          "sheaf_event_seconds", "Time that the engine's thread took over one event",
          "sheaf_solver_seconds", "Time that a worker took over one solver job",
          "sheaf_repair_seconds", "Time from a failure that hit members until all repairs ended",
          "sheaf_store_failures", "Writes that the store could not make");

  private final MetricRegistry registry = new MetricRegistry();
  private final Timer events = registry.timer("sheaf_event_seconds");
  private final Timer solves = registry.timer("sheaf_solver_seconds");
  private final RepairClock repairs = new RepairClock(registry.timer("sheaf_repair_seconds"));
  private final Counter failedWrites = registry.counter("sheaf_store_failures");
  private final AtomicInteger jobs = new AtomicInteger();
  private final AtomicInteger writes = new AtomicInteger();

  @Override
  public void handled(Event event, List<Effect> effects, long nanos, Views views) {
    events.update(nanos, NANOSECONDS);
    long now = System.nanoTime();
    repairs.note(views.repairing(), now - nanos, now);
    if (event instanceof Event.JobDone) {
      jobs.decrementAndGet();
    } else if (event instanceof Event.Written) {
      writes.decrementAndGet();
    } else if (event instanceof Event.WriteFailed) {
      writes.decrementAndGet();
      failedWrites.inc();
    }
    for (Effect effect : effects) {
      if (effect instanceof Effect.Run) {
        jobs.incrementAndGet();
      } else if (effect instanceof Effect.Write) {
        writes.incrementAndGet();
      }
    }
  }

  @Override
  public void solved(long nanos) {
    solves.update(nanos, NANOSECONDS);
  }

  int jobs() {
    return jobs.get();
  }

  int writes() {
    return writes.get();
  }

  void addTo(Sheet sheet) {
    new DropwizardExports(registry)
        .collect()
        .forEach(
            metric -> sheet.add(metric, HELP.getOrDefault(metric.getMetadata().getName(), "")));
  }
}
