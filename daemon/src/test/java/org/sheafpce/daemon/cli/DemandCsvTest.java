package org.sheafpce.daemon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.demand.Signalling;
import org.sheafpce.daemon.routing.RouteConstraints;
import org.sheafpce.solver.Objective;
import org.sheafpce.ted.Bandwidth;
import org.sheafpce.ted.Topology;
import org.sheafpce.ted.file.TextFile;

class DemandCsvTest {
  @Test
  void importReadsBackExactlyWhatExportWrote() {
    var everything =
        new Demand(
            "all",
            "San Jose, \"CA\"",
            "=cmd()",
            new Bandwidth(12_345_678_901L),
            Objective.COST,
            3,
            1,
            true,
            Signalling.SR,
            new RouteConstraints(
                4,
                1_234_567L,
                9,
                100L,
                200L,
                20_001L,
                List.of(1, 5),
                List.of(2),
                List.of(3),
                List.of("@b", "c;d", "e f"),
                List.of("a-c#2"),
                List.of(77L, 78L),
                0.335,
                true));
    List<Demand> demands =
        List.of(everything, Demand.of("plain", "'-a", "z", Bandwidth.parse("2.5G")));
    List<String> lines = new ArrayList<>();

    DemandCsv.write(demands, Topology.EMPTY, lines::add);

    assertThat(read(String.join("\n", lines))).isEqualTo(demands);
    assertThat(lines.get(1)).contains("'=cmd()", "'@b");
    assertThat(lines.get(2)).contains(",2500M,");
  }

  @Test
  void aPlannersSheetIsReadAsItWasSaved() {
    assertThat(
            read(
                "Plan for May\n\nDemand;Source;Destination;Bandwidth (Gbit/s);Max LSPs;Priority\ngold;par;fra;2,5;n/a;4,0\n"))
        .containsExactly(
            Demand.of("gold", "par", "fra", Bandwidth.parse("2.5G")).withPriorities(4, 4));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a,x,y,1G,|a is already on line 2",
        "b,x,,1G,|no value for \"to\"",
        "b,x,y,1G,best|\"best\" is not one of",
        "b c,x,y,1G,|A demand's name is"
      })
  void aBadRowIsNamedByItsLine(String row, String cause) {
    assertThatThrownBy(() -> read("name,from,to,bandwidth,objective\na,x,y,1G,hops\n" + row))
        .hasMessageStartingWith("plan.csv:3: ")
        .hasMessageContaining(cause);
  }

  private static List<Demand> read(String text) {
    return DemandCsv.read(TextFile.of("plan.csv", text));
  }
}
