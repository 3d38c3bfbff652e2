package org.sheafpce.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sheafpce.daemon.config.ConfigFile;
import org.sheafpce.daemon.operations.Refusal;
import org.sheafpce.ted.file.InputException;

class DaemonTest {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  @TempDir Path folder;

  @Test
  void aFaultInTheEngineStopsTheWholeDaemonAndLosesNothing() throws IOException {
    try (var rig = new Rig(folder, "")) {
      rig.run("demand add gold --from par --to fra --bandwidth 3G");
      InetSocketAddress pcep = rig.daemon().pcepAddress();
      var bug = new AssertionError("planted");

      assertThatThrownBy(
              () ->
                  rig.daemon()
                      .operations()
                      .editDemand(
                          Rig.ADMIN,
                          "gold",
                          old -> {
                            throw bug;
                          },
                          false))
          .isInstanceOf(Refusal.class)
          .hasMessageContaining("stopped");

      assertThat(rig.daemon().fault()).succeedsWithin(PATIENCE).isSameAs(bug);
      assertThatThrownBy(() -> new Socket(pcep.getAddress(), pcep.getPort()).close())
          .isInstanceOf(ConnectException.class);
      try (var successor = new Rig(folder, "")) {
        assertThat(successor.run("show demand gold").status()).isZero();
      }
    }
  }

  @Test
  void everyListIsShownBeforeAnyFeedHasSpoken() throws IOException {
    String waiting =
        """
        data-dir: data
        pcep: {listen: "127.0.0.1:0"}
        ted:
          bgp-ls:
            local-as: 1
            router-id: 127.0.0.1
            listen: 127.0.0.1:0
            peers: {address: 127.0.0.2, remote-as: 1, passive: true}
        """;
    try (var rig = new Rig(ConfigFile.parse(waiting, folder))) {
      for (String what :
          "status sessions topology links demands lsps orders load drains events".split(" ")) {
        assertThat(rig.run("show " + what).status()).as(what).isZero();
        assertThat(rig.run("show " + what + " --json").json().isObject()).as(what).isTrue();
      }
      assertThat(rig.run("show status").out())
          .contains("(incomplete)")
          .containsPattern("bgp-ls +127.0.0.2 +down");
    }
  }

  @Test
  void aStartThatFailsHalfWayLeavesNothingBehind() throws IOException {
    try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String listen = "127.0.0.1:" + taken.getLocalPort();
      assertThatThrownBy(() -> new Rig(folder, "ssh: {listen: '" + listen + "'}"))
          .hasMessageStartingWith("cannot listen for SSH on " + listen);
    }
    try (var rig = new Rig(folder, "")) {
      assertThat(rig.run("show status").status()).isZero();
    }
  }

  @Test
  void aReloadAppliesBudgetsAndTheTopologyFileAndNamesWhatItCannot() throws IOException {
    try (var rig = new Rig(folder, "")) {
      Rig.writeTopology(folder, Rig.NETWORK + ", fra-ber 10G");

      var waiting =
          rig.daemon()
              .reload(
                  Rig.config(
                      folder, "events-kept: 5\nrouters: [{match: bru, budget: {states: 7}}]"));

      assertThat(waiting).containsExactly("events-kept");
      await().atMost(PATIENCE).until(() -> rig.run("show router ber").status() == 0);
      assertThat(rig.run("show router bru --json").json().at("/load/state_budget").asInt())
          .isEqualTo(7);
    }
  }

  @Test
  void aReloadWithABadFileChangesNothing() throws IOException {
    try (var rig = new Rig(folder, "")) {
      Files.writeString(folder.resolve("net.json"), "{");
      var config = Rig.config(folder, "router-defaults: {budget: {states: 7}}");

      assertThatThrownBy(() -> rig.daemon().reload(config)).isInstanceOf(InputException.class);

      assertThat(rig.run("show router bru --json").json().at("/load/state_budget").isNull())
          .isTrue();
    }
  }
}
