package org.sheafpce.lab.scale;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.common.io.Closer;
import com.google.common.net.InetAddresses;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.sheafpce.lab.demo.Sandbox;
import org.yaml.snakeyaml.Yaml;

/** {@code sheaf serve} in a JVM of its own, on loopback, with an operator logged in. */
public final class DaemonProcess implements Closeable {
  private static final long POLL_MILLIS = 100;

  private final Closer closer = Closer.create();
  private final InetSocketAddress pcep;
  private final InetSocketAddress bgp;
  private final Jvm jvm;
  private final Operator operator;

  /** Starts the daemon's JVM on a configuration. */
  interface Launcher {
    Jvm launch(Path config) throws IOException;
  }

  /** {@code settings} are configuration keys, as in {@code pcep.keepalive}, and their values. */
  DaemonProcess(Path folder, Map<String, ?> settings, Launcher launcher)
      throws IOException, InterruptedException {
    // The log would name ports that the daemon picked, but it may be off.
    InetSocketAddress ssh;
    try (var first = freePort();
        var second = freePort();
        var third = freePort()) {
      pcep = (InetSocketAddress) first.getLocalSocketAddress();
      bgp = (InetSocketAddress) second.getLocalSocketAddress();
      ssh = (InetSocketAddress) third.getLocalSocketAddress();
    }
    var sandbox = new Sandbox(folder);
    Path config = sandbox.configure(pcep.getPort(), bgp.getPort(), ssh.getPort());
    amend(config, Map.of("pcep.allow", "127.0.0.0/8"));
    amend(config, settings);
    jvm = closer.register(launcher.launch(config));
    jvm.awaitListener(ssh);
    operator =
        closer.register(
            new Operator(sandbox.key(), ssh, dataDirectory(folder).resolve("ssh_host_key")));
  }

  /** Where the daemon of this folder keeps its store. */
  static Path dataDirectory(Path folder) {
    return folder.resolve("data");
  }

  public InetSocketAddress pcep() {
    return pcep;
  }

  public Jvm jvm() {
    return jvm;
  }

  Operator operator() {
    return operator;
  }

  /** {@code show status --json}. */
  public JsonNode status() throws IOException {
    try {
      return operator.show("status");
    } finally {
      jvm.requireAlive();
    }
  }

  /** Asks for the status every 100 ms, until it is as wanted. */
  public void await(String awaited, Predicate<JsonNode> wanted)
      throws IOException, InterruptedException {
    await(awaited, POLL_MILLIS, wanted);
  }

  void await(String awaited, long pollMillis, Predicate<JsonNode> wanted)
      throws IOException, InterruptedException {
    var patience = new Patience(awaited);
    for (JsonNode status = status(); !wanted.test(status); status = status()) {
      try {
        patience.pause(pollMillis);
      } catch (IOException e) {
        throw new IOException(e.getMessage() + "; the status is " + status, e);
      }
    }
  }

  /**
   * Tells the daemon of these links over BGP-LS, and of each later change to them.
   *
   * @return the seconds from the first byte, of messages encoded beforehand, until the status shows
   *     the whole network
   */
  public double learn(Links links) throws IOException, InterruptedException {
    BgpFeed feed = closer.register(new BgpFeed(links, bgp));
    List<byte[]> picture = feed.picture();
    long start = System.nanoTime();
    picture.forEach(feed::send);
    links.listen(feed::flood);
    Hierarchy network = links.network();
    await(
        "the whole topology",
        status ->
            status.path("topology_complete").asBoolean()
                && status.path("nodes").asInt() == network.nodeCount()
                && status.path("links").asInt() == network.linkCount());
    return Patience.secondsSince(start);
  }

  @Override
  public void close() throws IOException {
    closer.close();
  }

  private static ServerSocket freePort() throws IOException {
    return new ServerSocket(0, 1, InetAddresses.forString("127.0.0.1"));
  }

  private static void amend(Path config, Map<String, ?> settings) throws IOException {
    var json = new ObjectMapper();
    ObjectNode root = json.valueToTree(new Yaml().load(Files.readString(config)));
    settings.forEach(
        (key, value) -> {
          List<String> steps = Splitter.on('.').splitToList(key);
          ObjectNode section = root;
          for (String step : steps.subList(0, steps.size() - 1)) {
            section = section.withObjectProperty(step);
          }
          section.set(Iterables.getLast(steps), json.valueToTree(value));
        });
    json.writerWithDefaultPrettyPrinter().writeValue(config.toFile(), root);
  }
}
