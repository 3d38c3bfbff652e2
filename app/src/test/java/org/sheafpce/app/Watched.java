package org.sheafpce.app;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.sheafpce.daemon.Daemon;
import org.sheafpce.daemon.config.ConfigFile;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.operations.Operations;
import org.sheafpce.daemon.operations.Role;
import org.sheafpce.daemon.operations.User;
import org.sheafpce.lab.demo.Sandbox;
import org.sheafpce.lab.emulator.Emulator;
import org.sheafpce.lab.network.Layout;
import org.sheafpce.lab.network.Timing;
import org.sheafpce.ted.Bandwidth;
import org.sheafpce.ted.Topology;

/** A daemon that serves HTTP, and an emulated network whose routers have all connected to it. */
final class Watched implements AutoCloseable {
  static final String TOKEN = "wall+0123456789abcdef/=";
  static final Duration PATIENCE = Duration.ofSeconds(90);
  private static final String CONFIG =
      """
      data-dir: data
      pcep: {listen: "127.0.0.1:0"}
      http: {listen: "127.0.0.1:0", tokens: {name: wall, role: read-only, token: "%s"}}
      ted:
        bgp-ls: {local-as: 65000, router-id: 127.0.0.1, listen: "127.0.0.1:0",
                 peers: {address: 127.0.0.2, remote-as: 65000, passive: true}}
      """;

  final Daemon daemon;
  final Emulator network;
  private final Operations sheaf;

  Watched(Topology topology, Path folder) throws IOException {
    daemon = Daemon.start(ConfigFile.parse(CONFIG.formatted(TOKEN), folder));
    sheaf = daemon.operations();
    network = new Emulator(Layout.of(topology), Timing.DEFAULT, 1);
    network.connectFeed(daemon.bgpLsAddress().orElseThrow(), Sandbox.FEED_SOURCE, Sandbox.AS);
    network.connectRouters(daemon.pcepAddress());
    await()
        .atMost(PATIENCE)
        .until(
            sheaf::status,
            now -> now.topologyComplete() && now.sessions() == topology.routerCount());
  }

  String address() {
    return "http://127.0.0.1:" + daemon.httpAddress().orElseThrow().getPort() + "/";
  }

  /** Adds demands, each "NAME FROM TO BANDWIDTH", and waits until they are up. */
  void add(List<String> lines) throws InterruptedException {
    List<Demand> demands =
        lines.stream()
            .map(line -> line.split(" "))
            .map(words -> Demand.of(words[0], words[1], words[2], Bandwidth.parse(words[3])))
            .toList();
    sheaf.putDemands(new User("noc", Role.ADMIN), demands, false, false);
    sheaf.awaitUp(demands.stream().map(Demand::name).toList(), PATIENCE);
  }

  void fail(String from, String to) {
    network.act(net -> net.setUp(net.layout().link(from + "-" + to), false));
  }

  @Override
  public void close() {
    daemon.close();
    network.close();
  }
}
