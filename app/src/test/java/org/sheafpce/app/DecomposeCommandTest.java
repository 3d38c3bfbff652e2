package org.sheafpce.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.app.Invocation.sample;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecomposeCommandTest {
  private static final Path NETWORK = sample("network.yaml");

  @TempDir Path folder;

  private Invocation decompose(String table) throws IOException {
    Path loads = Files.writeString(folder.resolve("loads.csv"), table.replace('/', '\n'));
    return Invocation.of("decompose --topology %s --loads %s", NETWORK, loads);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lsps", "hops"})
  void linkLoadsBecomePaths(String objective) throws IOException {
    JsonNode row =
        Invocation.of(
                "decompose --topology %s --loads %s --json --objective " + objective,
                NETWORK,
                sample("loads.csv"))
            .rows()
            .get(0);

    assertThat(row.get("paths"))
        .map(path -> path.get("links") + " " + path.get("bandwidth_bps"))
        .containsExactlyInAnyOrder(
            "[\"e3\",\"e4\"] 15000000000",
            "[\"e1\",\"e2\"] 10000000000",
            "[\"e3\",\"e7\",\"e8\"] 2500000000");
  }

  @Test
  void aDemandIsCutAlongItsCheapestFlow() {
    String line = "decompose --topology %s --from par1 --to fra2 --bandwidth ";

    assertThat(Invocation.of(line + "12G", NETWORK).out())
        .contains("10 Gbit/s  83.3%  par1 → bru1 → fra2", "2 Gbit/s  16.7%  par1 → str1 → fra2");
    assertThat(Invocation.of(line + "42G", NETWORK).status()).isEqualTo(1);
  }

  @Test
  void loadThatCirclesIsLeftOutAndSaidSo() throws IOException {
    Invocation run = decompose("link,load/e1,1G/e7,2G/e7:r,2G");

    assertThat(run.out()).contains("1 Gbit/s 100.0%  par1 → bru1");
    assertThat(run.err()).contains("runs in a circle is left out, on 2 links");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          link,load/e1,3G/e2,2G          | bandwidth ends at bru1 (1 Gbit/s), fra2 (2 Gbit/s)
          link,load/e1,3G/e1,2G          | :3: par1→bru1 already has a load on line 2
          link,load/e9,3G                | :2: there is no link "e9"
          from,to,load/par1,fra2,3G      | :2: the topology has no such link
          link,load/e1,0                 | no bandwidth leaves one router for another
          """)
  void loadsThatAreNoFlowAreRefused(String table, String message) throws IOException {
    Invocation run = decompose(table);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }
}
