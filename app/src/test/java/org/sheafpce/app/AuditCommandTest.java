package org.sheafpce.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.sheafpce.app.Invocation.sample;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AuditCommandTest {
  private static final String AUDIT = "audit --topology %s --lsps %s";

  @TempDir Path folder;
  private Path network = sample("network.yaml");

  private Invocation audit(String rows, String options) throws IOException {
    Path lsps =
        Files.writeString(
            folder.resolve("lsps.csv"), "from,to,bw,path\n" + rows.replace('/', '\n'));
    return Invocation.of(AUDIT + options, network, lsps);
  }

  private static JsonNode json(Invocation run) throws IOException {
    assertThat(run.status()).as(run.err()).isZero();
    return new ObjectMapper().readTree(run.out());
  }

  private static String change(JsonNode report, String key) {
    return report.get("before").get(key) + " → " + report.get("after").get(key);
  }

  @Test
  void equalLspsBecomeFewerUnequalOnes() throws IOException {
    JsonNode report = json(Invocation.of(AUDIT + " --json", network, sample("lsps.csv")));

    assertThat(change(report, "lsps")).isEqualTo("7 → 3");
    assertThat(change(report, "router_states")).isEqualTo("21 → 9");
    // Each hop has a Path and a Resv every 30 s, counted at both its routers.
    assertThat(report.at("/before/refresh_msgs_per_s").asDouble())
        .isCloseTo(14 * 4 / 30.0, within(1e-9));
    assertThat(report.at("/routers/0/name").asText()).isEqualTo("fra2");
    assertThat(report.at("/routers/0/after/refresh_msgs_per_s").asDouble())
        .isCloseTo(3 * 2 / 30.0, within(1e-9));
    assertThat(report.at("/changes/0/replaces")).hasSize(5);
    assertThat(report.get("estimated_paths").asInt()).isEqualTo(2);
  }

  @Test
  void aPersonSeesTheTotalsTheRoutersAndTheSavings() {
    assertThat(Invocation.of(AUDIT, network, sample("lsps.csv")).out())
        .containsPattern("LSPs +7 +3 +-57%")
        .contains("fra2: 7 → 3 states", "par1 to fra2, 22.5 Gbit/s: 5 → 2 LSPs, 15 → 6 states");
  }

  @Test
  void theRefreshPresetChangesTheRate() throws IOException {
    JsonNode report = json(audit("par1,bru1,1G,", " --json --refresh junos"));

    assertThat(report.at("/before/refresh_msgs_per_s").asDouble())
        .isCloseTo(4 / 1200.0, within(1e-9));
  }

  @Test
  void aGroupGetsOnlyTheRoomThatTheOthersLeave() throws IOException {
    String group = "par1,fra2,6G,bru1 fra2/par1,fra2,6G,str1 fra2";

    assertThat(change(json(audit(group, " --json")), "lsps")).isEqualTo("2 → 1");
    assertThat(change(json(audit(group + "/par1,str1,9G,str1", " --json")), "lsps"))
        .isEqualTo("3 → 3");
    assertThat(change(json(audit(group, " --json --max-share 50%")), "lsps")).isEqualTo("2 → 2");
  }

  @Test
  void onlyHopsShortensALoneLspAndNothingMovesOneOfNoBandwidth() throws IOException {
    String rows = "par1,fra2,1G,str1 zur1 fra2/par1,fra2,0,str1 zur1 fra2";

    assertThat(change(json(audit(rows, " --json")), "router_states")).isEqualTo("8 → 8");
    assertThat(change(json(audit(rows, " --json --objective hops")), "router_states"))
        .isEqualTo("8 → 7");
  }

  @Test
  void overbookingIsReportedAndNeverMadeWorse() throws IOException {
    Invocation run =
        audit("par1,bru1,30G,/par1,fra2,8G,bru1 fra2/par1,fra2,8G,str1 fra2", " --json");

    assertThat(run.err()).contains("overbook 1 link, such as par1→bru1");
    assertThat(json(run).get("changes")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"a > b > z", "b z", "A → 192.0.2.2 → Z", "e1;z", "10.0.0.2 192.0.2.2 10.0.1.3"})
  void aPathMayNameRoutersLinksOrAddressesAndCrossALan(String path) throws IOException {
    network =
        Files.writeString(
            folder.resolve("lan.yaml"),
            """
            nodes: [a, {name: b, router_id: 192.0.2.2}, z, {name: x, lan: true}]
            links:
              - {label: e1, from: a, to: b, bw: 1G, local_address: 10.0.0.1, remote_address: 10.0.0.2}
              - {from: b, to: x, bw: 1G, local_address: 10.0.1.2}
              - {from: z, to: x, bw: 1G, local_address: 10.0.1.3}
              - {from: a, to: z, bw: 1G}
            """);

    assertThat(change(json(audit("a,z,1G," + path, " --json --objective hops")), "router_states"))
        .isEqualTo("3 → 2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          par1,fra2,1G,zur1 fra2           | :2: path: "zur1" is not one next router, link or address after par1
          par1,fra2,1G,bru1                | :2: path: it ends at bru1, not at fra2
          par1,fra2,1G,bru1 par1 str1 fra2 | :2: path: it visits par1 twice
          par1,par1,1G,                    | :2: an LSP cannot end where it starts
          par1,rom1,1G,                    | :2: to "rom1" is not a router
          """)
  void aWrongLspNamesItsLine(String row, String message) throws IOException {
    Invocation run = audit(row, "");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }
}
