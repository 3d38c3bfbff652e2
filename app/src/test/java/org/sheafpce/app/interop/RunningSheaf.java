package org.sheafpce.app.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.app.interop.Testbed.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.Streams;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.sheafpce.app.Sheaf;

/**
 * {@code sheaf serve} on a host of the testbed, with CAP_NET_RAW and no other capability, operated
 * through OpenSSH. The namespace is the test's own, so its ports are free.
 */
final class RunningSheaf implements AutoCloseable {
  static final String SECRET = "sesame";

  /** The time within which an order that is taken to have failed would be sent again. */
  static final Duration RETRY_TIME = Duration.ofSeconds(4);

  private static final String CONFIG =
      """
      data-dir: %1$s/data
      pcep:
        listen: 0.0.0.0:4189
        allow: [192.0.2.0/24]
      ssh:
        listen: 127.0.0.1:2222
        users:
          - {name: noc, role: admin, authorized-keys: %1$s/key.pub}
      http:
        listen: 127.0.0.1:8080
      timers: {order-timeout: 3s, first-retry: 1s}
      ted:
        ospf:
          router-id: %2$s
          interfaces: [%3$s]
      """;

  private static final AtomicInteger STARTS = new AtomicInteger();

  private final Host host;
  private final Path folder;
  private Process process;

  /** Each interface is given as a YAML mapping. */
  RunningSheaf(Host host, String routerId, String... interfaces) throws IOException {
    this.host = host;
    folder = configure(host, routerId, interfaces);
    start();
  }

  private void start() throws IOException {
    String name = "sheaf-" + STARTS.incrementAndGet();
    process = host.start(name, serve(folder, "-all,+net_raw"));
    await("Sheaf answers")
        .failFast("it ended; see " + host.log(name), () -> !process.isAlive())
        .until(() -> attempt("show status").status() == 0);
  }

  void restart() throws IOException {
    close();
    start();
  }

  static Host.Result serveWithoutCapabilities(Host host, String routerId, String... interfaces)
      throws IOException {
    return host.attempt(serve(configure(host, routerId, interfaces), "-all"));
  }

  /** An interface with the timers of the testbed, one key, and any further settings. */
  static String ospfInterface(String name, String algorithm, String settings) {
    String keys = "keys: [{id: 1, algorithm: %s, secret: %s}]".formatted(algorithm, SECRET);
    return "{name: %s, hello-interval: 1s, dead-interval: 10s, %s, %s}"
        .formatted(name, settings, keys);
  }

  private static Path configure(Host host, String routerId, String... interfaces)
      throws IOException {
    Path folder = Files.createTempDirectory(host.home, "sheaf-");
    host.run("ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", folder + "/key");
    Files.writeString(
        folder.resolve("sheaf.yaml"),
        CONFIG.formatted(folder, routerId, String.join(", ", interfaces)));
    return folder;
  }

  private static List<String> serve(Path folder, String capabilities) {
    return List.of(
        "setpriv",
        "--inh-caps=-all",
        "--bounding-set=" + capabilities,
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-XX:TieredStopAtLevel=1",
        "-XX:+UseSerialGC",
        "-Djna.tmpdir=" + folder,
        "-classpath",
        System.getProperty("java.class.path"),
        Sheaf.class.getName(),
        "serve",
        "--config",
        folder + "/sheaf.yaml");
  }

  /** Runs an operator's command that must succeed, and returns its output. */
  String run(String command) {
    Host.Result result = attempt(command);
    assertThat(result.status()).as("%s: %s", command, result).isZero();
    return result.out();
  }

  JsonNode show(String what) throws IOException {
    return new ObjectMapper().readTree(run("show " + what + " --json"));
  }

  static List<JsonNode> list(JsonNode array) {
    return Streams.stream(array).toList();
  }

  private Host.Result attempt(String command) {
    var ssh = new ArrayList<>(List.of("ssh", "-F", "none", "-p", "2222", "-i", folder + "/key"));
    ssh.addAll(List.of("-o", "BatchMode=yes", "-o", "IdentityAgent=none"));
    ssh.addAll(List.of("-o", "KexAlgorithms=curve25519-sha256"));
    ssh.addAll(List.of("-o", "StrictHostKeyChecking=accept-new"));
    ssh.addAll(List.of("-o", "UserKnownHostsFile=" + folder + "/known_hosts"));
    ssh.addAll(List.of("noc@127.0.0.1", command));
    return host.attempt(ssh);
  }

  @Override
  public void close() {
    Host.stop(process);
  }
}
