package org.sheafpce.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.app.Books.soon;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** A real etcd on loopback, whose data and port outlast its process. */
final class LocalEtcd {
  final int port;

  private final ProcessBuilder server;
  private final Redirect log;
  private Process process;

  LocalEtcd(Path folder) throws IOException {
    log = Redirect.appendTo(folder.resolve("etcd.log").toFile());
    try (var clients = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        var peers = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = clients.getLocalPort();
      server =
          program(
              "etcd",
              "--data-dir=" + folder.resolve("etcd"),
              "--listen-client-urls=" + url(port),
              "--advertise-client-urls=" + url(port),
              "--listen-peer-urls=" + url(peers.getLocalPort()));
    }
    start();
  }

  static String url(int port) {
    return "http://127.0.0.1:" + port;
  }

  void start() throws IOException {
    process = server.start();
    soon()
        .pollInterval(Duration.ofMillis(200))
        .failFast("etcd has ended; see " + log.file(), () -> !process.isAlive())
        .until(() -> control("endpoint", "health") == 0);
  }

  void kill() {
    process.destroyForcibly().onExit().join();
  }

  void delete(String key) throws IOException {
    assertThat(control("del", key)).isZero();
  }

  private int control(String... words) throws IOException {
    ProcessBuilder etcdctl = program("etcdctl", "--endpoints=" + url(port));
    etcdctl.command().addAll(List.of(words));
    return etcdctl.start().onExit().join().exitValue();
  }

  private ProcessBuilder program(String... command) {
    return new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log);
  }
}
