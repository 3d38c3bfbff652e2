package org.sheafpce.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LabCommandsTest {
  @Test
  void theDemoShowsABundleItsCostAndARepairOnOneScreen() {
    assertWholeTour(Invocation.of("demo"));
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"abovenet", "ebone", "exodus", "sprint", "telstra", "tiscali"})
  void theDemoRunsOnAnIspMap(String isp) {
    Path map = Path.of(System.getProperty("sheaf.shared"), "topologies", isp + ".graph");
    assumeTrue(Files.exists(map), "the shared folder is absent");

    assertWholeTour(Invocation.of("demo --topology %s", map));
  }

  @Test
  void theDemoIsHonestAboutANetworkWithOnePath(@TempDir Path folder) throws IOException {
    Path line = Files.writeString(folder.resolve("line.csv"), "from,to,capacity\na,b,10G\n");

    Invocation demo = Invocation.of("demo --topology %s", line);

    assertThat(demo.status()).as(demo.err()).isZero();
    assertThat(demo.out()).contains("1 LSP,", "carry 0 bit/s").doesNotContain("too big", "again");
  }

  @Test
  void aSweepCountsItsWorkAndAReplayTellsItsStory() {
    Invocation sweep = Invocation.of("simulate --seeds 3 --first 7");
    Invocation replay = Invocation.of("simulate --seed 7");

    assertThat(sweep.out()).matches("3 seeds, \\d+ simulated hours, \\d+ orders: 0 failed.\n");
    assertThat(replay.out())
        .contains("Sheaf starts", "synchronised")
        .endsWith("Seed 7 broke no rule.\n");
    assertThat(sweep.status() + replay.status()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "simulate --seeds 0, --seeds must be from 1",
    "simulate --seed 1 --seeds 2, --seed replays one run",
    "emulate --pce localhost:4189, is not an IPv4 address",
    "emulate --pce 127.0.0.1, is not an IPv4 address and a port",
    "emulate --pce 127.0.0.1:1 --pce 127.0.0.1:1, --pce names one address twice",
    "emulate --state-timeout 5, --redelegation-timeout must be from 0 to --state-timeout",
    "emulate --as 0, --as must be from 1",
    "demo --topology missing.graph, no such file"
  })
  void wrongUsageIsNamed(String line, String message) {
    Invocation run = Invocation.of(line);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  private static void assertWholeTour(Invocation demo) {
    assertThat(demo.status()).as(demo.err()).isZero();
    assertThat(demo.out())
        .containsSubsequence(
            "too big for any one path",
            "This bundle",
            "Equal split",
            "Busiest",
            "fails",
            "again",
            "untouched");
    assertThat(demo.out().lines())
        .hasSizeLessThanOrEqualTo(30)
        .allMatch(line -> line.length() <= 120);
  }
}
