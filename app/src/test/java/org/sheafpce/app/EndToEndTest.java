package org.sheafpce.app;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.app.Books.soon;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sheafpce.daemon.Daemon;
import org.sheafpce.daemon.config.ConfigFile;
import org.sheafpce.lab.demo.Sandbox;
import org.sheafpce.lab.emulator.Emulator;
import org.sheafpce.lab.network.Layout;
import org.sheafpce.lab.network.LspState;
import org.sheafpce.lab.network.Network;
import org.sheafpce.lab.network.Timing;
import org.sheafpce.ted.Bandwidth;
import org.sheafpce.ted.Sketch;

/** The daemon as its users meet it: PCEP, BGP-LS and SSH, and nothing else. */
class EndToEndTest {
  private static final String NETWORK =
      "a-b 20G, b-z 20G, a-c 10G, c-z 10G, a-d 10G, d-e 10G unnumbered, e-z 10G, a-f 4G, f-z 4G";

  @Test
  void aDemandIsAddedRepairedGrownAndRemoved(@TempDir Path folder) throws IOException {
    var sandbox = new Sandbox(folder);
    try (var daemon = Daemon.start(ConfigFile.read(sandbox.configure(0, 0, 0)));
        var emulator =
            new Emulator(Layout.of(Sketch.parse(NETWORK).topology()), Timing.DEFAULT, 1);
        var noc = new Noc(sandbox, daemon.sshAddress().orElseThrow().getPort())) {
      emulator.connectFeed(daemon.bgpLsAddress().orElseThrow(), Sandbox.FEED_SOURCE, Sandbox.AS);
      emulator.connectRouters(daemon.pcepAddress());
      soon()
          .untilAsserted(
              () -> assertThat(counts(noc.show("status"))).containsExactly(7, 18, 7, 0, 0));

      noc.run("demand add gold --from a --to z --bandwidth 30G");
      awaitPaths(noc, emulator, "a b z 20 Gbit/s", "a c z 10 Gbit/s");
      LspState wide = lspVia("b", emulator);

      emulator.act(network -> network.setUp(network.layout().link("c-z"), false));
      awaitPaths(noc, emulator, "a b z 20 Gbit/s", "a d e z 10 Gbit/s");
      assertThat(lspVia("b", emulator)).isEqualTo(wide);

      noc.run("demand set gold --bandwidth 34G");
      awaitPaths(noc, emulator, "a b z 20 Gbit/s", "a d e z 10 Gbit/s", "a f z 4 Gbit/s");
      JsonNode gold = noc.show("demand gold");
      assertThat(gold.get("state").asText()).isEqualTo("up");
      assertThat(gold.get("carried_bps").asLong()).isEqualTo(34_000_000_000L);
      assertThat(counts(noc.show("status"))).containsExactly(7, 16, 7, 3, 1);

      Noc.Reply tooMuch = noc.attempt("demand set gold --bandwidth 35G");
      assertThat(tooMuch.status()).isEqualTo(1);
      assertThat(tooMuch.err()).contains("34 Gbit/s");

      noc.run("demand remove gold");
      awaitPaths(noc, emulator);
      assertThat(counts(noc.show("status"))).containsExactly(7, 16, 7, 0, 0);
    }
  }

  private static void awaitPaths(Noc noc, Emulator emulator, String... paths) {
    soon()
        .untilAsserted(
            () -> assertThat(emulator.ask(EndToEndTest::paths)).containsExactlyInAnyOrder(paths));
    Books.awaitEqual(noc, emulator);
  }

  private static List<String> paths(Network network) {
    return network.lsps().stream()
        .map(
            lsp ->
                network.routersOn(lsp).stream().map(Layout.Node::name).collect(joining(" "))
                    + " "
                    + new Bandwidth(lsp.bandwidth()))
        .toList();
  }

  private static LspState lspVia(String router, Emulator emulator) {
    return emulator.ask(
        network ->
            network.lsps().stream()
                .filter(lsp -> network.routersOn(lsp).contains(network.layout().router(router)))
                .findFirst()
                .orElseThrow());
  }

  private static List<Integer> counts(JsonNode status) {
    return List.of("nodes", "links", "sessions", "lsps", "demands").stream()
        .map(key -> status.get(key).asInt())
        .toList();
  }
}
