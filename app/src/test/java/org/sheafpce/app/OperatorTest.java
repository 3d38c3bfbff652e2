package org.sheafpce.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.common.net.InetAddresses;
import java.io.IOException;
import java.io.InputStream;
import java.net.Inet4Address;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jline.utils.AttributedString;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sheafpce.daemon.Daemon;
import org.sheafpce.daemon.cli.Console;
import org.sheafpce.daemon.config.ConfigFile;
import org.sheafpce.daemon.operations.Role;
import org.sheafpce.daemon.operations.User;
import org.sheafpce.lab.emulator.Emulator;
import org.sheafpce.lab.network.Control;
import org.sheafpce.lab.network.Layout;
import org.sheafpce.lab.network.Timing;
import org.sheafpce.ted.Sketch;

/** The commands that need routers, typed at a terminal against the emulated network. */
class OperatorTest {
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final String CONFIG =
      """
      data-dir: data
      pcep: {listen: "127.0.0.1:0"}
      ted:
        bgp-ls:
          local-as: 65000
          router-id: 127.0.0.1
          listen: 127.0.0.1:0
          peers: {address: 127.0.0.2, remote-as: 65000, passive: true}
      """;

  private Daemon daemon;
  private Emulator network;

  @BeforeEach
  void connect(@TempDir Path folder) throws IOException {
    daemon = Daemon.start(ConfigFile.parse(CONFIG, folder));
    var layout =
        Layout.of(Sketch.parse("par-bru 10G, bru-fra 10G, par-str 6G, str-fra 6G").topology());
    network = new Emulator(layout, Timing.DEFAULT, 1);
    network.connectFeed(
        daemon.bgpLsAddress().orElseThrow(),
        (Inet4Address) InetAddresses.forString("127.0.0.2"),
        65000);
    network.connectRouters(daemon.pcepAddress());
    awaitOutput("show status --json", "\"sessions\":4", "\"topology_complete\":true");
  }

  @AfterEach
  void stop() {
    network.close();
    daemon.close();
  }

  @Test
  void waitReturnsOnceTheRoutersCarryTheChange() {
    assertThat(type("demand add gold --from par --to fra --bandwidth 4G --wait"))
        .endsWith("gold is up.\nstatus 0");
    assertThat(type("demand set gold --bandwidth 14G --wait")).endsWith("gold is up.\nstatus 0");

    assertThat(type("show demand gold")).containsPattern("Carried +14 Gbit/s");
    assertThat(lspCount()).isEqualTo(2);
  }

  @Test
  void aChangeThatDropsTrafficAsksFirst() {
    type("demand add gold --from par --to fra --bandwidth 14G --wait");

    assertThat(type("demand remove gold", false))
        .contains("gold carries 14 Gbit/s from par to fra")
        .endsWith("Nothing was changed.\nstatus 1");
    assertThat(type("demand add vip --from par --to fra --bandwidth 9G --priority 0", false))
        .contains("vip would preempt")
        .endsWith("status 1");
    assertThat(type("show demands | count")).startsWith("2\n");
    assertThat(lspCount()).isEqualTo(2);

    assertThat(type("demand remove gold", true)).endsWith("status 0");
    await().atMost(PATIENCE).until(() -> lspCount() == 0);
  }

  @Test
  void aPauseShowsTheOrdersThatItHoldsBack() {
    type("pause par");
    type("demand add gold --from par --to fra --bandwidth 4G");

    assertThat(type("show orders"))
        .containsPattern("par +\\S+ +create +paused +4 Gbit/s via par \\w+ fra");
    assertThat(type("show session 127.1.0.1")).containsPattern("Paused +yes").contains("create");
    assertThat(lspCount()).isZero();

    type("resume par");
    awaitOutput("show demand gold --json", "\"carried_bps\":4000000000");
    assertThat(type("show events --router 127.1.0.1 --kind order")).contains("gold at par");
  }

  @Test
  void aForecastSaysWhatWouldFallShortAndWhy() {
    type("demand add gold --from par --to fra --bandwidth 14G --wait");

    assertThat(type("what-if --fail-router str"))
        .containsPattern("Short +1 demand, by 4 Gbit/s\nReason +gold does not fit.*\n +Full links")
        .containsPattern("gold +14 Gbit/s +10 Gbit/s +2 to 1");
    assertThat(type("show load")).containsPattern("gold +2 LSPs, 6 states");
  }

  @Test
  void aDelegatedLspIsChangedOnlyOnItsRouter() {
    network.act(
        net -> net.router("par").configure("own", "fra", 12_000_000_000L, Control.DELEGATED));
    awaitOutput("show demand par/own", "In the way: a limit of 1 LSP.");

    for (String line :
        List.of("demand remove par/own --yes", "demand set par/own --bandwidth 1G")) {
      assertThat(type(line))
          .isEqualTo(
              "par/own is an LSP that par has delegated. Change or remove it on that router.\nstatus 1");
    }
  }

  @Test
  void aLinkWithNoKnownDelayIsNotShownAsInstant() {
    assertThat(type("show link par:bru")).containsPattern("\nDelay +-\n");
  }

  @Test
  void aRoutersNameForAnLspStaysText() {
    network.act(
        net ->
            net.router("par")
                .configure("x\033[2J\u202e\nfake", "fra", 1_000_000_000, Control.REPORTED));
    awaitOutput("show lsps", "reported", "par bru fra");

    for (String what :
        List.of("lsps", "lsps --router par", "router bru", "link par:bru", "session par")) {
      for (String form : List.of("", " --json")) {
        assertThat(type("show " + what + form))
            .as(what)
            .contains("fake")
            .doesNotContain("\033", "\u202e", "\nfake");
      }
    }
  }

  private int lspCount() {
    return network.ask(net -> net.lsps().size());
  }

  private void awaitOutput(String line, String... texts) {
    await().atMost(PATIENCE).untilAsserted(() -> assertThat(type(line)).contains(texts));
  }

  /** What a command shows, then its status. It may ask as many questions as there are answers. */
  private String type(String line, Boolean... answers) {
    var terminal = new Terminal(new StringBuilder(), new ArrayList<>(List.of(answers)));
    int status = daemon.cli().execute(new User("noc", Role.ADMIN), line, terminal);
    assertThat(terminal.answers()).as("answers that were not asked for").isEmpty();
    return terminal.screen() + "status " + status;
  }

  private record Terminal(StringBuilder screen, List<Boolean> answers) implements Console {
    @Override
    public void print(AttributedString line) {
      warn(line.toString());
    }

    @Override
    public void warn(String line) {
      screen.append(line).append('\n');
    }

    @Override
    public boolean isTerminal() {
      return true;
    }

    @Override
    public boolean confirm(String question) {
      assertThat(answers).as("an answer to: %s", screen).isNotEmpty();
      return answers.remove(0);
    }

    @Override
    public InputStream input() {
      return InputStream.nullInputStream();
    }
  }
}
