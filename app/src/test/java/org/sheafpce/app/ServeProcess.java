package org.sheafpce.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code sheaf serve} as a process of its own, on the ports that its log names. */
final class ServeProcess implements AutoCloseable {
  private final Process process;
  private final Path log;

  ServeProcess(Path config) throws IOException {
    log = Files.createTempFile(config.getParent(), "serve", ".log");
    var builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-Djava.io.tmpdir=" + config.getParent(),
            "-cp",
            System.getProperty("java.class.path"),
            Sheaf.class.getName(),
            "serve",
            "--config",
            config.toString());
    builder.environment().put("SHEAF_LOG", "info");
    process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }

  /**
   * Waits until the daemon listens for {@code PCEP}, {@code BGP-LS}, {@code SSH} or {@code HTTP}.
   */
  InetSocketAddress address(String protocol) throws IOException {
    Pattern line = Pattern.compile("listening for " + protocol + " on 127.0.0.1:(\\d+)\n");
    Books.soon().until(() -> !process.isAlive() || line.matcher(Files.readString(log)).find());
    Matcher found = line.matcher(Files.readString(log));
    assertThat(found.find()).as(Files.readString(log)).isTrue();
    return new InetSocketAddress("127.0.0.1", Integer.parseInt(found.group(1)));
  }

  /** Sends a signal such as {@code STOP} or {@code CONT}. */
  void signal(String name) throws IOException {
    Process kill = new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start();
    assertThat(kill.onExit().join().exitValue()).isZero();
  }

  /** Sends SIGTERM, and returns the exit status. */
  int terminate() throws InterruptedException {
    process.destroy();
    assertThat(process.waitFor(Noc.PATIENCE.toSeconds(), TimeUnit.SECONDS)).isTrue();
    return process.exitValue();
  }

  /** Sends SIGKILL. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
