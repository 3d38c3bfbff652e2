package org.sheafpce.app;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.LinkedBlockingQueue;
import org.jline.utils.Signals;
import org.sheafpce.daemon.Daemon;
import org.sheafpce.daemon.systemd.Supervisor;
import org.sheafpce.ted.file.InputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "serve",
    description =
        "Run the PCE in the foreground. SIGHUP reloads the configuration, and SIGTERM stops it with the LSPs left up.")
final class ServeCommand implements Callable<Integer> {
  private static final Logger log = LoggerFactory.getLogger(ServeCommand.class);

  private enum Request {
    RELOAD,
    STOP,
    FAIL
  }

  @Mixin private final ConfigOption config = new ConfigOption();

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // Adding to the queue cannot fail.
  public Integer call() throws IOException, InterruptedException {
    // Signals are taken from the start, and acted on one at a time once the daemon is up.
    BlockingQueue<Request> requests = new LinkedBlockingQueue<>();
    Signals.register("HUP", () -> requests.add(Request.RELOAD));
    Signals.register("TERM", () -> requests.add(Request.STOP));
    Signals.register("INT", () -> requests.add(Request.STOP));
    try (Daemon daemon = Daemon.start(config.read());
        var supervisor = Supervisor.ready(System.getenv(), daemon.scraper()::probe)) {
      daemon.fault().thenRun(() -> requests.add(Request.FAIL));
      log.info("ready");
      Request request = requests.take();
      for (; request == Request.RELOAD; request = requests.take()) {
        supervisor.reloading(() -> reload(daemon));
      }
      log.info("stopping; the LSPs stay up");
      return request == Request.STOP ? 0 : Failures.FAILED;
    }
  }

  private void reload(Daemon daemon) {
    try {
      List<String> waiting = daemon.reload(config.read());
      log.info("reloaded {}", config.file());
      if (!waiting.isEmpty()) {
        log.warn("these changes need a restart: {}", String.join(", ", waiting));
      }
    } catch (InputException | IOException e) {
      log.error("keeping the old configuration: {}", e.getMessage());
    }
  }
}
