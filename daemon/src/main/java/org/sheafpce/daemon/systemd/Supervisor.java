package org.sheafpce.daemon.systemd;

import static java.util.concurrent.TimeUnit.MICROSECONDS;

import com.google.common.primitives.Longs;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.operations.Refusal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The service manager that started this process. Where there is none, this does nothing. */
public final class Supervisor implements AutoCloseable {
  private static final int PINGS_PER_PERIOD = 4;
  private static final Logger log = LoggerFactory.getLogger(Supervisor.class);

  /** Returns if the engine is making progress, and otherwise throws a {@link Refusal}. */
  public interface Probe {
    void run() throws InterruptedException;
  }

  private final @Nullable String socket;
  private final ScheduledExecutorService watchdog =
      Executors.newSingleThreadScheduledExecutor(
          new ThreadFactoryBuilder().setNameFormat("watchdog").setDaemon(true).build());

  private Supervisor(@Nullable String socket) {
    this.socket = socket;
  }

  /** Says that Sheaf is ready, and from then on feeds the watchdog whenever the probe passes. */
  @SuppressWarnings("FutureReturnValueIgnored") // A task that fails starves the watchdog, rightly.
  public static Supervisor ready(Map<String, String> environment, Probe probe) {
    var supervisor = new Supervisor(environment.get("NOTIFY_SOCKET"));
    supervisor.tell("READY=1");
    Long period = Longs.tryParse(environment.getOrDefault("WATCHDOG_USEC", ""));
    if (period != null && period >= PINGS_PER_PERIOD) {
      supervisor.watchdog.scheduleWithFixedDelay(
          () -> supervisor.feed(probe), 0, period / PINGS_PER_PERIOD, MICROSECONDS);
    }
    return supervisor;
  }

  /** Runs a reload, between the messages that say so. */
  public void reloading(Runnable reload) {
    tell("RELOADING=1");
    reload.run();
    tell("READY=1");
  }

  @Override
  public void close() {
    watchdog.shutdownNow();
    tell("STOPPING=1");
  }

  private void feed(Probe probe) {
    try {
      probe.run();
      tell("WATCHDOG=1");
    } catch (Refusal e) {
      log.warn("not feeding the watchdog: {}", e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void tell(String state) {
    if (socket != null) {
      try {
        NotifySocket.send(socket, state);
      } catch (IOException e) {
        log.warn("cannot tell systemd {} at {}: {}", state, socket, e.getMessage());
      }
    }
  }
}
