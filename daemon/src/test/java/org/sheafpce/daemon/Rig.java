package org.sheafpce.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.jline.utils.AttributedString;
import org.sheafpce.daemon.cli.Console;
import org.sheafpce.daemon.config.Config;
import org.sheafpce.daemon.config.ConfigFile;
import org.sheafpce.daemon.operations.Json;
import org.sheafpce.daemon.operations.Role;
import org.sheafpce.daemon.operations.User;
import org.sheafpce.daemon.view.HaView;
import org.sheafpce.ted.Sketch;
import org.sheafpce.ted.file.TopologyDocument;

/** A real daemon on free loopback ports, whose topology is a file and which has no routers. */
public final class Rig implements AutoCloseable {
  public static final User ADMIN = new User("noc", Role.ADMIN);
  public static final User VIEWER = new User("guest", Role.READ_ONLY);

  public static final Duration PATIENCE = Duration.ofSeconds(60);

  /** Two ways from par to fra, of 10G and 6G. */
  public static final String NETWORK = "par-bru 10G, bru-fra 10G, par-str 6G, str-fra 6G";

  /** How a command ended. */
  public record Result(int status, String out, String err) {
    public JsonNode json() {
      try {
        return new ObjectMapper().readTree(out);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private final Daemon daemon;

  /** Starts a daemon in a folder, with these further lines of configuration. */
  public Rig(Path folder, String yaml) throws IOException {
    writeTopology(folder, NETWORK);
    daemon = Daemon.start(config(folder, yaml));
  }

  public Rig(Config config) throws IOException {
    daemon = Daemon.start(config);
  }

  public static Config config(Path folder, String yaml) {
    return ConfigFile.parse(
        "data-dir: data\npcep: {listen: '127.0.0.1:0'}\nted: {file: net.json}\n" + yaml, folder);
  }

  public static void writeTopology(Path folder, String sketch) throws IOException {
    Files.writeString(
        folder.resolve("net.json"), Json.of(TopologyDocument.of(Sketch.parse(sketch).topology())));
  }

  /** Waits until the daemon takes changes. */
  public Rig leading() {
    await()
        .atMost(PATIENCE)
        .pollInterval(Duration.ofMillis(10))
        .until(
            () ->
                daemon.scraper().cluster().map(HaView::leads).orElse(true)
                    && daemon.operations().status().topologyComplete());
    return this;
  }

  public Daemon daemon() {
    return daemon;
  }

  public Result run(String line) {
    return run(ADMIN, line, "");
  }

  public Result run(User user, String line, String input) {
    return run(user, line, input.getBytes(UTF_8));
  }

  public Result run(User user, String line, byte[] input) {
    var console = new Recording(input);
    int status = daemon.cli().execute(user, line, console);
    return new Result(status, console.out.toString(), console.err.toString());
  }

  @Override
  public void close() {
    daemon.close();
  }

  private static final class Recording implements Console {
    final StringBuilder out = new StringBuilder();
    final StringBuilder err = new StringBuilder();
    final byte[] input;

    Recording(byte[] input) {
      this.input = input;
    }

    @Override
    public void print(AttributedString line) {
      out.append(line).append('\n');
    }

    @Override
    public void warn(String line) {
      err.append(line).append('\n');
    }

    @Override
    public InputStream input() {
      return new ByteArrayInputStream(input);
    }
  }
}
