package org.sheafpce.app;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.UUID;
import org.sheafpce.lab.demo.Sandbox;
import org.sheafpce.lab.emulator.Emulator;

/** One daemon of a cluster, as a process of its own, which reaches etcd through a valve. */
final class ClusterMember implements AutoCloseable {
  static final Duration LEASE = Duration.ofSeconds(5);
  static final Duration DEAD_TIMER = Duration.ofSeconds(8);

  private static final String CONFIG =
      """
      data-dir: data
      ha:
        name: %s
        etcd: {endpoints: ["%s"], lease: %ds}
      pcep: {listen: 127.0.0.1:0, allow: [127.1.0.0/16], keepalive: 1s, dead-timer: %ds}
      ted:
        bgp-ls:
          local-as: 65000
          router-id: 127.0.0.1
          listen: 127.0.0.1:0
          peers: [{address: 127.0.0.2, remote-as: 65000, passive: true}]
      ssh:
        listen: 127.0.0.1:0
        users: [{name: noc, role: admin, authorized-keys: noc.pub}]
      http:
        listen: 127.0.0.1:0
        tokens: [{name: script, role: admin, token: "%s"}]
      """;

  private static final ObjectMapper JSON = new ObjectMapper();

  /** Its number among the routers' PCEs. */
  final int number;

  final String name;
  final Valve toEtcd;

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final String token = UUID.randomUUID().toString().replace("-", "");
  private final Sandbox sandbox;
  private final Path config;
  private ServeProcess process;
  private Noc noc;
  private int httpPort;

  ClusterMember(int number, Path parent, LocalEtcd etcd) throws IOException {
    this.number = number;
    name = "pce" + (number + 1);
    Path folder = Files.createDirectory(parent.resolve(name));
    sandbox = new Sandbox(folder);
    toEtcd = new Valve(etcd.port);
    String url = LocalEtcd.url(toEtcd.port());
    config =
        Files.writeString(
            folder.resolve("sheaf.yaml"),
            CONFIG.formatted(name, url, LEASE.toSeconds(), DEAD_TIMER.toSeconds(), token));
  }

  void start() throws IOException {
    process = new ServeProcess(config);
  }

  /** Waits until it listens, logs in, and has the network connect to it. */
  void connect(Emulator network) throws IOException {
    if (noc != null) {
      noc.close();
    }
    network.connectFeed(number, process.address("BGP-LS"), Sandbox.FEED_SOURCE, Sandbox.AS);
    network.connectRouters(number, process.address("PCEP"));
    httpPort = process.address("HTTP").getPort();
    noc = new Noc(sandbox, process.address("SSH").getPort());
  }

  ServeProcess process() {
    return process;
  }

  Noc noc() {
    return noc;
  }

  HttpResponse<String> call(String method, String route, String body)
      throws IOException, InterruptedException {
    return http.send(
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + httpPort + "/api/v1/" + route))
            .header("Authorization", "Bearer " + token)
            .method(method, BodyPublishers.ofString(body))
            .timeout(Noc.PATIENCE)
            .build(),
        BodyHandlers.ofString());
  }

  JsonNode status() throws IOException, InterruptedException {
    return JSON.readTree(call("GET", "status", "").body());
  }

  boolean leads() throws IOException, InterruptedException {
    return status().at("/ha/role").asText().equals("leader");
  }

  @Override
  public void close() throws IOException {
    if (process != null) {
      process.close();
    }
    if (noc != null) {
      noc.close();
    }
    toEtcd.close();
  }
}
