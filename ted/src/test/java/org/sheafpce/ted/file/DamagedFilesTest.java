package org.sheafpce.ted.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sheafpce.ted.Topology;

class DamagedFilesTest {
  private static final int ROUNDS = Integer.getInteger("sheaf.damage.rounds", 150);
  private static final List<String> PIECES =
      List.of(
          "",
          "\n",
          " ",
          "\"",
          "[",
          "]",
          "{",
          "}",
          "(",
          ")",
          "<",
          ">",
          ",",
          ";",
          ":",
          "-",
          ".",
          "#",
          "&",
          "*",
          "!",
          "?",
          "\\",
          "e9",
          "9".repeat(30),
          "é",
          "\1",
          "null");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "network.yaml",
        "dump",
        "links.csv",
        "demands.csv",
        "network.graph",
        "network.demands",
        "network.gml",
        "network.graphml",
        "sndlib.txt",
        "sndlib.xml"
      })
  void damageGivesANetworkOrOneClearLine(String name) throws IOException {
    Topology network = TopologyFile.read(Texts.sample("network.yaml"));
    String sample =
        name.equals("dump")
            ? TopologyDocumentTest.json(TopologyDocumentTest.busyNetwork())
            : Files.readString(Texts.sample(name));
    var random = new Random(name.hashCode());
    var texts = new Texts();
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      String damaged = damage(sample, random);
      try {
        if (name.contains("demands")) {
          DemandFile.read(texts.file(damaged), network, List.of());
        } else {
          texts.network(damaged);
        }
      } catch (InputException e) {
        assertThat(e.getMessage())
            .as(damaged)
            .matches("f(:\\d+)?: \\S.*")
            .doesNotContain("Exception");
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError(damaged, e);
      }
    }
    assertThat(refused).isBetween(1, ROUNDS - 1);
  }

  private static String damage(String text, Random random) {
    var damaged = new StringBuilder(text);
    for (int edits = 1 + random.nextInt(3); edits > 0 && !damaged.isEmpty(); edits--) {
      int at = random.nextInt(damaged.length());
      int length = random.nextInt(20) == 0 ? damaged.length() : random.nextInt(4);
      damaged.replace(at, at + length, PIECES.get(random.nextInt(PIECES.size())));
    }
    return damaged.toString();
  }
}
