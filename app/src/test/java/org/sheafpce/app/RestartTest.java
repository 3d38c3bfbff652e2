package org.sheafpce.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.app.Books.soon;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sheafpce.lab.demo.Sandbox;
import org.sheafpce.lab.emulator.Emulator;
import org.sheafpce.lab.network.Layout;
import org.sheafpce.lab.network.LspState;
import org.sheafpce.lab.network.Network;
import org.sheafpce.lab.network.Profile;
import org.sheafpce.lab.network.Router;
import org.sheafpce.lab.network.Timing;
import org.sheafpce.ted.Sketch;

/** A real daemon process, ended by real signals, under a network that stays up. */
@Tag("slow")
class RestartTest {
  private static final int KILLS = 6;
  private static final int ROUTERS = 4;

  private final Emulator emulator =
      new Emulator(
          Layout.of(Sketch.parse("a-b 20G, b-z 20G, a-c 10G, c-z 10G").topology()),
          Timing.DEFAULT,
          1);
  private final Set<String> acknowledged = ConcurrentHashMap.newKeySet();
  private final AtomicInteger asked = new AtomicInteger();
  private Sandbox sandbox;
  private Path config;
  private ServeProcess daemon;
  private Noc noc;

  @BeforeEach
  void makeSandbox(@TempDir Path folder) throws IOException {
    sandbox = new Sandbox(folder);
    config = sandbox.configure(0, 0, 0);
    // Every restart leaves orphans, and a slow machine does not lose them.
    Profile profile = Profile.DEFAULT.withTimeouts(0, 600_000);
    emulator.act(network -> network.routers().forEach(router -> router.setProfile(profile)));
  }

  @AfterEach
  void stop() {
    endDaemon();
    emulator.close();
  }

  @Test
  void aKillAtAnyMomentLosesNoAcknowledgedDemand() throws Exception {
    var random = new SplittableRandom(1);
    for (int kill = 0; kill < KILLS; kill++) {
      startAndConnect();
      assertThat(demands()).containsAll(acknowledged);
      int target = acknowledged.size() + random.nextInt(1, 6);
      var adding = CompletableFuture.runAsync(this::addUntilCutOff);
      soon().pollInterval(Duration.ofMillis(1)).until(() -> acknowledged.size() >= target);
      LockSupport.parkNanos(random.nextLong(20_000_000));
      daemon.close();
      adding.join();
      endDaemon();
    }

    startAndConnect();
    List<String> stored = demands();
    assertThat(stored)
        .containsAll(acknowledged)
        .hasSizeLessThanOrEqualTo(acknowledged.size() + KILLS);
    soon()
        .untilAsserted(
            () ->
                assertThat(noc.show("status").get("demands_up").asInt()).isEqualTo(stored.size()));
    Books.awaitEqual(noc, emulator);
    assertThat(lsps()).hasSameSizeAs(stored).allMatch(LspState::up);
  }

  @Test
  void aRestartChangesNoLspWhicheverComesBackFirst() throws Exception {
    startAndConnect();
    noc.run("demand add gold --from a --to z --bandwidth 25G");
    noc.run("demand add back --from z --to a --bandwidth 4G");
    awaitAllUp();
    List<LspState> before = lsps();
    long changes = emulator.ask(Network::reservationChanges);
    assertThat(before).hasSize(3);

    assertThat(daemon.terminate()).isZero();
    soon()
        .until(
            () ->
                emulator.ask(network -> network.routers().stream().noneMatch(Router::isConnected)));
    assertThat(lsps()).hasSize(3).allMatch(LspState::up);

    start();
    connectRouters();
    soon().until(() -> lsps().equals(before));
    connectFeed();
    awaitAllUp();
    assertThat(lsps()).isEqualTo(before);

    start();
    connectFeed();
    connectRouters();
    awaitAllUp();
    assertThat(lsps()).isEqualTo(before);
    assertThat(emulator.ask(Network::reservationChanges)).isEqualTo(changes);
  }

  private void addUntilCutOff() {
    List<String> ends = List.of("a", "b", "c", "z");
    try {
      for (int status = 0; status == 0; ) {
        int number = asked.incrementAndGet();
        String name = "d" + number;
        String command = "demand add %s --from %s --to %s --bandwidth 10M";
        status =
            noc.attempt(command.formatted(name, ends.get(number % 4), ends.get((number + 1) % 4)))
                .status();
        if (status == 0) {
          acknowledged.add(name);
        }
      }
    } catch (IOException | IllegalStateException cutOff) {
      // The kill ends the session in whatever it was doing.
      return;
    }
  }

  private void awaitAllUp() {
    soon()
        .untilAsserted(
            () -> assertThat(noc.show("demands").findValuesAsText("state")).containsOnly("up"));
    soon().until(() -> lsps().stream().allMatch(LspState::delegated));
    Books.awaitEqual(noc, emulator);
  }

  private void startAndConnect() throws IOException {
    start();
    connectFeed();
    connectRouters();
  }

  private void start() throws IOException {
    endDaemon();
    daemon = new ServeProcess(config);
    noc = new Noc(sandbox, daemon.address("SSH").getPort());
  }

  private void connectFeed() throws IOException {
    emulator.connectFeed(daemon.address("BGP-LS"), Sandbox.FEED_SOURCE, Sandbox.AS);
    soon().until(() -> noc.show("status").get("topology_complete").asBoolean());
  }

  private void connectRouters() throws IOException {
    emulator.connectRouters(daemon.address("PCEP"));
    soon().until(() -> noc.show("status").get("sessions").asInt() == ROUTERS);
  }

  private void endDaemon() {
    if (daemon != null) {
      daemon.close();
    }
    if (noc != null) {
      noc.close();
    }
    emulator.disconnect();
  }

  private List<String> demands() throws IOException {
    return noc.show("demands").findValuesAsText("name");
  }

  private List<LspState> lsps() {
    return emulator.ask(Network::lsps);
  }
}
