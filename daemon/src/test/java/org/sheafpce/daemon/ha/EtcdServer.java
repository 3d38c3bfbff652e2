package org.sheafpce.daemon.ha;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.sheafpce.daemon.Rig;

/** A real etcd of one member, on free loopback ports. */
final class EtcdServer implements AutoCloseable {
  private final Path folder;
  private final String url;
  private final String peerUrl = "http://127.0.0.1:" + freePort();
  private final int port = freePort();
  private final List<String> options;
  private Process process;

  EtcdServer(Path folder, String scheme, String... options) throws IOException {
    this.folder = folder;
    this.url = scheme + "://127.0.0.1:" + port;
    this.options = List.of(options);
    start();
  }

  static int freePort() throws IOException {
    try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  static String newPrefix() {
    return "/" + UUID.randomUUID();
  }

  /** The {@code ha} section of a daemon. {@code more} are further keys of {@code ha.etcd}. */
  static String yaml(String name, String endpoints, String prefix, String more) {
    return "ha: {name: %s, advertise: %s.example.net, etcd: {endpoints: [%s], prefix: %s, %s}}\n"
        .formatted(name, name, endpoints, prefix, more);
  }

  String url() {
    return url;
  }

  int port() {
    return port;
  }

  void start() throws IOException {
    Path log = folder.resolve("etcd.log");
    var etcd =
        new ProcessBuilder(
            "etcd",
            "--data-dir=" + folder.resolve("etcd"),
            "--listen-client-urls=" + url,
            "--advertise-client-urls=" + url,
            "--listen-peer-urls=" + peerUrl,
            "--initial-advertise-peer-urls=" + peerUrl,
            "--initial-cluster=default=" + peerUrl,
            "--heartbeat-interval=20",
            "--election-timeout=100");
    etcd.command().addAll(options);
    process = etcd.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    await()
        .atMost(Rig.PATIENCE)
        .until(() -> !process.isAlive() || Files.readString(log).contains("ready to serve"));
    assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
  }

  void saveSnapshot() throws IOException, InterruptedException {
    control("snapshot", "save", folder.resolve("snapshot").toString());
  }

  void restartFromSnapshot() throws IOException, InterruptedException {
    close();
    Files.move(folder.resolve("etcd"), folder.resolve("etcd.old"));
    control(
        "snapshot",
        "restore",
        folder.resolve("snapshot").toString(),
        "--data-dir=" + folder.resolve("etcd"),
        "--initial-advertise-peer-urls=" + peerUrl,
        "--initial-cluster=default=" + peerUrl);
    start();
  }

  /** Runs {@code etcdctl}, which must succeed, and returns what it printed. */
  String control(String... words) throws IOException, InterruptedException {
    var command =
        new ProcessBuilder(
            "etcdctl", "--endpoints=" + url, "--dial-timeout=30s", "--command-timeout=30s");
    command.command().addAll(List.of(words));
    Process etcdctl = command.redirectErrorStream(true).start();
    String said = new String(etcdctl.getInputStream().readAllBytes(), UTF_8);
    assertThat(etcdctl.waitFor()).as(said).isZero();
    return said;
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
