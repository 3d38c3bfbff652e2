package org.sheafpce.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.sheafpce.app.Invocation.sample;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolveCommandTest {
  private static final Path NETWORK = sample("network.yaml");
  private static final String ONE = "solve --topology %s --from par1 --to fra2 --bandwidth ";

  @TempDir Path folder;

  private Invocation batch(String rows, String options) throws IOException {
    Path demands = Files.writeString(folder.resolve("demands.csv"), "from,to,bandwidth\n" + rows);
    return Invocation.of("solve --topology %s --demands %s " + options, NETWORK, demands);
  }

  private static List<String> column(Invocation run, String key) throws IOException {
    return run.rows().stream().map(row -> row.get(key).asText()).toList();
  }

  @Test
  void aLineOfJsonKeepsTheContract() throws IOException {
    Invocation run =
        Invocation.of("solve --topology %s --from fra2 --to par1 --bandwidth 25G --json", NETWORK);

    assertThat(run.status()).isZero();
    assertThat(run.out())
        .startsWith(
            "{\"demand\":\"d0\",\"status\":\"ok\",\"lsps\":2,\"router_states\":6,\"lower_bound\":2,\"optimal\":true,\"micros\":");
    assertThat(run.rows().get(0).get("paths"))
        .map(JsonNode::toString)
        .containsExactlyInAnyOrder(
            "{\"nodes\":[\"fra2\",\"str1\",\"par1\"],\"links\":[\"e4\",\"e3\"],\"bandwidth_bps\":15000000000}",
            "{\"nodes\":[\"fra2\",\"bru1\",\"par1\"],\"links\":[\"e2\",\"e1\"],\"bandwidth_bps\":10000000000}");
  }

  @Test
  void aPersonSeesEachLspAndTheTotals() {
    Invocation run =
        Invocation.of("solve --topology %s --demands %s", NETWORK, sample("demands.csv"));

    assertThat(run.status()).isZero();
    assertThat(run.out())
        .contains(
            "gold: 25 Gbit/s from par1 to fra2 on 2 LSPs (the fewest possible), with 6 router states.")
        .contains("15 Gbit/s  60.0%  par1 → str1 → fra2")
        .contains("bulk does not fit: 42 Gbit/s asked, at most 32.5 Gbit/s from par1 to fra2.")
        .endsWith("3 demands (2 ok, 1 infeasible): 3 LSPs, 10 router states, 2 proven optimal.\n");
  }

  @Test
  void aLoneDemandThatDoesNotFitExitsOne() throws IOException {
    Invocation text = Invocation.of(ONE + "42G", NETWORK);
    Invocation json = Invocation.of(ONE + "42G --json", NETWORK);

    assertThat(List.of(text.status(), json.status())).containsOnly(1);
    assertThat(text.out()).isEmpty();
    assertThat(text.err()).contains("Full links: par1→str1 (20 Gbit/s)");
    JsonNode refusal = json.rows().get(0).get("refusal");
    assertThat(refusal.get("placed_bps").asLong()).isEqualTo(32_500_000_000L);
    assertThat(refusal.get("cut_links"))
        .map(JsonNode::asText)
        .containsExactlyInAnyOrder("e1", "e3", "e5");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--objective lsps",
        "--objective balanced",
        "--algorithm scaling",
        "--algorithm equal-split"
      })
  void aRowToItselfOrOfNoBandwidthIsOkWithNoPaths(String options) throws IOException {
    Invocation run = batch("par1,par1,1G\npar1,fra2,0", "--json " + options);

    assertThat(column(run, "status")).containsExactly("ok", "ok");
    assertThat(column(run, "lsps")).containsExactly("0", "0");
  }

  @Test
  void demandsShareTheNetworkOnlyWhenCumulative() throws IOException {
    String rows = "par1,fra2,25G\npar1,fra2,25G\npar1,fra2,7.5G\nfra2,par1,25G";

    assertThat(column(batch(rows, "--json"), "status")).containsOnly("ok");
    assertThat(column(batch(rows, "--json --cumulative"), "status"))
        .containsExactly("ok", "infeasible", "ok", "ok");
  }

  @Test
  void aBatchKeepsItsOrder() throws IOException {
    List<String> sizes =
        IntStream.range(0, 1500).mapToObj(i -> (i % 3 * 15_000_000_000L + i) + "").toList();

    Invocation run =
        batch(
            sizes.stream().map(size -> "par1,fra2," + size).collect(Collectors.joining("\n")),
            "--json");

    assertThat(column(run, "bandwidth_bps")).isEqualTo(sizes);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          25G --algorithm s-wide          | ok         | 2
          25G --algorithm equal-split     | ok         | 3
          25G --equal-shares              | ok         | 3
          25G --max-lsps 1                | infeasible | 0
          12G --objective cost            | ok         | 2
          12G --objective hops --effort 0 | ok         | 1
          5G --max-share 50%              | ok         | 2
          12G --exclude-link e4           | ok         | 2
          12G --exclude-node str1         | ok         | 2
          3G --exclude-srlg 100           | infeasible | 0
          31G --exclude-any 1             | infeasible | 0
          26G --max-delay 4ms             | infeasible | 0
          """)
  void optionsReachTheSolver(String options, String status, int lsps) throws IOException {
    JsonNode row = Invocation.of(ONE + options + " --json", NETWORK).rows().get(0);

    assertThat(row.get("status").asText()).isEqualTo(status);
    assertThat(row.get("lsps").asInt()).isEqualTo(lsps);
  }

  @Test
  void aLiveNetworkCanBePlannedEmptyOrAsItIs() throws IOException {
    Path dump =
        Files.writeString(
            folder.resolve("live.yaml"),
            "links: [{from: a, to: z, capacity: 9G, unreserved: [9G,9G,9G,9G,9G,9G,9G,1G]}]");
    String line = "solve --topology %s --from a --to z --bandwidth 5G";

    assertThat(Invocation.of(line, dump).status()).isZero();
    assertThat(Invocation.of(line + " --unreserved 6", dump).status()).isZero();
    assertThat(Invocation.of(line + " --unreserved 7", dump).err()).contains("at most 1 Gbit/s");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          --from par1 --to fra2                             | give either --demands, or all of
          --from par --to fra2 --bandwidth 1G               | --from "par" is not a router in the topology; it has "par1"
          --from par1 --to fra2 --bandwidth lots            | 'lots' is not a bandwidth
          --demands nowhere.csv                             | nowhere.csv: no such file
          --demands @nowhere                                | @nowhere: no such file
          --demands x --objective fast                      | "fast" is not one of lsps, hops, cost, balanced
          --demands x --effort NaN                          | --effort must be from 0 to 10000
          --demands x --effort much                         | "much" is not a number
          --demands x --exclude-link e9                     | there is no link "e9" to exclude
          --demands x --unreserved 7                        | gives no unreserved bandwidths
          """)
  void aMistakeExitsTwoWithOneMessage(String options, String message) {
    Invocation run = Invocation.of("solve --topology %s " + options, NETWORK);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).startsWith("sheaf: ").contains(message).doesNotContain("Exception");
    assertThat(run.err().lines()).hasSizeLessThanOrEqualTo(2);
  }

  @Test
  void aLinkFloodedAsAFloatCarriesWhatWasConfigured() throws IOException {
    String link = "from,to,capacity,unreserved\na,z,99999997952,";
    Path dump = Files.writeString(folder.resolve("dump.csv"), link + "99999997952 ".repeat(8));
    Path typed = Files.writeString(folder.resolve("typed.csv"), link);
    String line = "solve --topology %s --from a --to z --bandwidth ";

    assertThat(Invocation.of(line + "100G --unreserved 7", dump).out()).contains("on 1 LSP");
    assertThat(Invocation.of(line + "100000000001", dump).status()).isEqualTo(1);
    assertThat(Invocation.of(line + "100G", typed).status()).isEqualTo(1);
  }

  @Test
  void aBadRowStopsTheBatchBeforeAnyAnswer() throws IOException {
    Invocation run = batch("par1,fra2,1G\npar1,fra2,1\033cG", "--json");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err())
        .contains("demands.csv:3: bandwidth \"1\\u001bcG\"")
        .doesNotContain("\033");
  }

  @Test
  @Tag("slow")
  void eboneIsReadWithAllItsDemands() throws IOException {
    Path maps = Path.of(System.getProperty("sheaf.shared"), "topologies");
    assumeTrue(Files.isDirectory(maps), "the shared folder of maps is absent");

    Invocation run =
        Invocation.of(
            "solve --topology %s --demands %s --json",
            maps.resolve("ebone.graph"), maps.resolve("ebone.demands"));

    assertThat(column(run, "status")).hasSize(7527).containsOnly("ok");
  }
}
