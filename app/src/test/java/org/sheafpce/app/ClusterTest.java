package org.sheafpce.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.sheafpce.app.Books.soon;
import static org.sheafpce.app.ClusterMember.LEASE;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Stopwatch;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.sheafpce.lab.emulator.Emulator;
import org.sheafpce.lab.network.Control;
import org.sheafpce.lab.network.Layout;
import org.sheafpce.lab.network.LspState;
import org.sheafpce.lab.network.Network;
import org.sheafpce.lab.network.Profile;
import org.sheafpce.lab.network.Router;
import org.sheafpce.lab.network.Timing;
import org.sheafpce.ted.Sketch;

/**
 * Two daemon processes, a real etcd, and the emulated network. Each trouble strikes while an
 * operator on each daemon changes demands between a and z. The LSPs of p are settled, and must be
 * left alone.
 */
@Tag("interop")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ClusterTest {
  private static final String NETWORK =
      "a-z 100G, a-b 100G, b-z 100G, a-c 100G, c-z 100G, a-p 1G, p-q 10G, p-r 10G, r-q 10G";
  private static final int ROUTERS = 7;
  private static final Duration REDELEGATION = Duration.ofSeconds(2);
  private static final Duration STATE_TIMEOUT = Duration.ofSeconds(28);

  private final Emulator network =
      new Emulator(Layout.of(Sketch.parse(NETWORK).topology()), Timing.DEFAULT, 1);
  private final List<ClusterMember> daemons = new ArrayList<>();
  private final List<BusyOperator> operators = new ArrayList<>();
  private LocalEtcd etcd;
  private ClusterMember leader;
  private ClusterMember standby;
  private long ordersToP;

  @BeforeAll
  void startCluster(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder) throws Exception {
    Profile profile =
        Profile.DEFAULT.withTimeouts(REDELEGATION.toMillis(), STATE_TIMEOUT.toMillis());
    network.act(net -> net.routers().forEach(router -> router.setProfile(profile)));
    etcd = new LocalEtcd(folder);
    for (int number = 0; number < 2; number++) {
      daemons.add(new ClusterMember(number, folder, etcd));
      daemons.get(number).start();
    }
    for (ClusterMember daemon : daemons) {
      daemon.connect(network);
    }
    operators.add(new BusyOperator(daemons.get(0), "a", "z"));
    operators.add(new BusyOperator(daemons.get(1), "z", "a"));
    awaitRoles();
    leader.noc().run("demand add settled --from p --to q --bandwidth 15G");
    soon().until(() -> lspsOfP().size() == 2);
    network.act(net -> net.router("p").configure("theirs", "q", 1_000_000_000, Control.DELEGATED));
    awaitSettled();
    ordersToP = network.ask(net -> changesOrdered(net.router("p")));
  }

  @BeforeEach
  void beginChanges() {
    operators.forEach(BusyOperator::start);
    awaitChangesOn(leader);
  }

  @AfterEach
  void nothingIsLostDoubledOrNeedlesslyOrdered() throws Exception {
    stopChanges();
    awaitSettled();

    Map<String, Long> demands = demands(leader);
    operators.forEach(operator -> operator.requireKept(demands));
    soon().untilAsserted(() -> assertThat(demands(standby)).isEqualTo(demands));
    assertThat(lspsOfP()).hasSize(3).allMatch(LspState::up);
    assertThat(network.<Long>ask(net -> changesOrdered(net.router("p")))).isEqualTo(ordersToP);
  }

  @AfterAll
  void stopCluster() throws IOException {
    network.close();
    for (ClusterMember daemon : daemons) {
      daemon.close();
    }
    if (etcd != null) {
      etcd.kill();
    }
  }

  @Test
  void theLeaderIsKilled() throws Exception {
    awaitTakeOver("killed", leader.process()::close);

    stopChanges();
    leader.start();
    leader.connect(network);
  }

  @Test
  void theLeaderIsFrozenAndWakes() throws Exception {
    try {
      awaitTakeOver("frozen", () -> leader.process().signal("STOP"));
    } finally {
      leader.process().signal("CONT");
    }

    awaitChangesOn(standby);
  }

  @Test
  void theLeaderIsCutOffFromEtcd() throws Exception {
    try {
      awaitTakeOver("cut off", () -> leader.toEtcd.setOpen(false));
      awaitComplaint(leader);
    } finally {
      leader.toEtcd.setOpen(true);
    }

    awaitChangesOn(standby);
  }

  /** The old leader's lease is still good, so only the fence stops the write that was held up. */
  @Test
  void aDeposedLeadersWriteArrivesLate() throws Exception {
    try {
      leader.toEtcd.setOpen(false);
      etcd.delete("/sheaf/leader");
      soon().until(standby::leads);
    } finally {
      leader.toEtcd.setOpen(true);
    }

    awaitChangesOn(standby);
  }

  @Test
  void etcdIsRestartedAtOnce() throws Exception {
    etcd.kill();
    etcd.start();

    awaitRoles();
    awaitChangesOn(leader);
  }

  @Test
  void etcdIsAwayForLongerThanTheStateTimeout() throws Exception {
    etcd.kill();
    try {
      for (ClusterMember daemon : daemons) {
        awaitComplaint(daemon);
      }
      stopChanges();
      List<String> up = names(lsps().stream().filter(LspState::up).toList());
      soon()
          .pollInterval(Duration.ofMillis(500))
          .during(STATE_TIMEOUT.plusSeconds(1))
          .failFast(() -> assertThat(names(lsps())).containsAll(up))
          .until(() -> lspsOfP().stream().allMatch(LspState::up));
    } finally {
      etcd.start();
    }

    var clock = Stopwatch.createStarted();
    soon().until(() -> leader.leads() || standby.leads());
    Duration untilLead = clock.elapsed();
    awaitRoles();
    awaitControlBy(leader);
    report("etcd back", untilLead, clock.elapsed());
  }

  private interface Trouble {
    void strike() throws IOException;
  }

  private void awaitTakeOver(String name, Trouble trouble) throws IOException {
    var clock = Stopwatch.createStarted();
    trouble.strike();
    soon().pollInterval(Duration.ofMillis(50)).until(standby::leads);
    Duration untilLead = clock.elapsed();
    awaitControlBy(standby);
    report(name, untilLead, clock.elapsed());
    awaitChangesOn(standby);
  }

  private static void report(String trouble, Duration untilLead, Duration untilControl) {
    System.out.printf(
        "%s: leads after %.1f s, controls the LSPs after %.1f s%n",
        trouble, untilLead.toMillis() / 1000.0, untilControl.toMillis() / 1000.0);
    assertThat(untilLead).isLessThanOrEqualTo(LEASE.multipliedBy(2));
  }

  /** It stands by, says that etcd is at fault, and refuses a change for that reason. */
  private static void awaitComplaint(ClusterMember daemon) {
    String address = "127.0.0.1:" + daemon.toEtcd.port();
    soon()
        .pollInterval(Duration.ofMillis(200))
        .untilAsserted(
            () -> {
              JsonNode status = daemon.status();
              assertThat(status.at("/ha/role").asText()).isEqualTo("standby");
              assertThat(status.at("/ha/etcd").asText()).contains(address);
              assertThat(status.get("alarms").toString()).contains("etcd");
              Noc.Reply refusal = daemon.noc().attempt("demand remove settled");
              assertThat(refusal.status()).isEqualTo(1);
              assertThat(refusal.err()).contains(address);
            });
  }

  /** Waits until both are warm, one leads, and the other names it. */
  private void awaitRoles() {
    soon()
        .untilAsserted(
            () -> {
              int leading = daemons.get(0).leads() ? 0 : 1;
              leader = daemons.get(leading);
              standby = daemons.get(1 - leading);
              assertThat(List.of(leader.leads(), standby.leads())).containsExactly(true, false);
              for (ClusterMember daemon : daemons) {
                JsonNode status = daemon.status();
                assertThat(status.at("/ha/leader").asText()).isEqualTo(leader.name);
                assertThat(status.at("/ha/etcd").asText()).isEqualTo("ok");
                assertThat(status.get("sessions").asInt()).isEqualTo(ROUTERS);
                assertThat(status.get("topology_complete").asBoolean()).isTrue();
              }
            });
  }

  private void awaitControlBy(ClusterMember daemon) {
    var holder = OptionalInt.of(daemon.number);
    soon()
        .until(
            () ->
                network.<Boolean>ask(
                    net ->
                        net.routers().stream()
                            .allMatch(
                                router ->
                                    router.lsps().stream()
                                        .allMatch(
                                            lsp -> router.holder(lsp.name()).equals(holder)))));
  }

  private void awaitChangesOn(ClusterMember daemon) {
    BusyOperator operator = operators.get(daemon.number);
    int before = operator.acknowledged();
    soon().until(() -> operator.acknowledged() >= before + 10);
  }

  /** Waits until the routers hold each demand once, and nothing else. */
  private void awaitSettled() {
    awaitRoles();
    awaitControlBy(leader);
    soon()
        .pollInterval(Duration.ofMillis(100))
        .untilAsserted(
            () -> {
              Map<String, Long> wanted = demands(leader);
              Map<String, Long> held = new TreeMap<>();
              for (LspState lsp : lsps()) {
                String demand = lsp.name().replaceAll("^sheaf-\\w{6}-|-\\d+$", "");
                held.merge(demand, lsp.bandwidth(), Long::sum);
              }
              held.remove("theirs");
              assertThat(held.keySet()).isEqualTo(wanted.keySet());
              wanted.forEach(
                  (name, bps) ->
                      assertThat(held.get(name)).as(name).isCloseTo(bps, withinPercentage(1e-4)));
            });
    Books.awaitEqual(leader.noc(), network);
  }

  private void stopChanges() throws Exception {
    for (BusyOperator operator : operators) {
      operator.stop();
    }
  }

  private int acknowledged() {
    return operators.stream().mapToInt(BusyOperator::acknowledged).sum();
  }

  /** The bandwidth of each demand that an operator made. */
  private static Map<String, Long> demands(ClusterMember daemon) throws IOException {
    var demands = new TreeMap<String, Long>();
    for (JsonNode demand : daemon.noc().show("demands").get("demands")) {
      demands.put(demand.get("name").asText(), demand.get("bandwidth_bps").asLong());
    }
    demands.remove("p/theirs");
    return demands;
  }

  private long changesOrdered(Router router) {
    return daemons.stream().mapToLong(daemon -> router.changesOrderedBy(daemon.number)).sum();
  }

  private List<LspState> lsps() {
    return network.ask(Network::lsps);
  }

  private List<LspState> lspsOfP() {
    return network.ask(net -> net.router("p").lsps());
  }

  private static List<String> names(List<LspState> lsps) {
    return lsps.stream().map(LspState::name).toList();
  }
}
