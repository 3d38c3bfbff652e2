package org.sheafpce.ted.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sheafpce.ted.Link;
import org.sheafpce.ted.Topology;

class TableTest {
  private final Texts texts = new Texts();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "from,to,capacity\na,b,2.5G\nb,c,10G",
        "From;To;Capacity\r\na;b;2,5 Gbit/s\r\nb;c;10 Gbit/s\r\n",
        "sep=;\nSOURCE;TARGET;BW\na;b;2500000000\nb;c;1E+10\n;;\n",
        "Backbone, as of May\n\nA-end\tZ-end\tCapacity (Gbps)\na\tb\t2,5\n\nB\tc\t10\nTotal\t\t12,5",
        "capacity_mbps , to , from\n2500 , b , a\n\"10,000.0\" , c , b",
        "from;to;Capacity in Mbit/s\na;b;2.500\nb;c;10.000,0",
        "from;to;capacity\na;b;2 500 000 000\nb;c;10'000'000'000",
        "from,to,capacity\n,,[Gbit/s]\na,b,2.500\n# spare\nb,c,10",
        "| from | to | capacity |\n|---|---|---|\n| a | b | 2.5 Gb/s |\n| b | c | 10GE |",
        "from,to,capacity,\n\u00a0a\u00a0,b,２．５G,\nfrom,to,capacity,\nb,c,10\u202fG,"
      })
  void howeverItWasSavedItIsTheSameNetwork(String table) {
    assertThat(Texts.links(texts.network(table)))
        .containsExactly(
            "a-b a b 2.5 Gbit/s", "b-a b a 2.5 Gbit/s", "b-c b c 10 Gbit/s", "c-b c b 10 Gbit/s");
    assertThat(texts.warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '»',
      quoteCharacter = '`',
      textBlock =
          """
          from;to;capacity/a;b;2,500 G        » f:2: capacity "2,500 G" is ambiguous; write 2500 or 2.5000
          from;to;capacity/a;b;2.500 G        » f:2: capacity "2.500 G" is ambiguous
          from,to,capacity/a,b,"2,500 G"      » f:2: capacity "2,500 G" is ambiguous
          from,to,capacity/a,b,2,5G           » f:2: "5G" is under no heading
          from,to,capacity/a,b,2.5            » f:2: capacity "2.5" has no unit
          from,to,capacity/a,b,10 GB          » f:2: capacity "10 GB" is in "GB", not in a unit of bits
          from,to,capacity (kg)/a,b,10        » f:2: capacity "10" is in "kg"
          from,to,capacity/a,b,-1G            » f:2: capacity "-1G" is negative
          from,to,capacity/a,b,1e99           » f:2: capacity "1e99" is above the limit
          from,to,capacity/a,b,10-20G         » f:2: capacity "10-20G" is not a number
          from,to,capacity//a,b,1G/b,c,       » f:4: the link from b to c has no capacity
          from,to,capacity/a,,1G              » f:2: no value for "to"
          from,to,capacity/"x/y",b,1G/a,"b,1G » f:4: a quote is never closed
          from,to,bw,metric/a,b,1G,1.5        » f:2: metric "1.5" is not a whole number
          from,to,bw,colours/a,b,1G,64        » f:2: colours "64" is above the limit of 63
          from,to,bw,BW/a,b,1G,2G             » f:1: two columns say the same
          Title/from,capacity/a,1G            » f:2: the header has no column "to"
          x,y,1G                              » f: no header row
          from,to,bw/a,b,1G/b,a,1G/b,c,1G     » f:2: this link is listed again the other way round on line 3, but the one on line 4 is not
          """)
  void whatIsWrongOrAmbiguousNamesItsLine(String table, String message) {
    assertThatThrownBy(() -> texts.network(table.replace('/', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void aListOfBothDirectionsDoesNotDoubleTheCapacity() {
    assertThat(Texts.links(texts.network("from,to,bw\na,b,1G\nb,a,2G")))
        .containsExactly("a-b a b 1 Gbit/s", "b-a b a 2 Gbit/s");
  }

  @Test
  void aDirectedColumnSettlesEachRow() {
    assertThat(Texts.links(texts.network("from,to,bw,directed\na,b,1G,No\nb,a,2G,TRUE")))
        .containsExactly("a-b a b 1 Gbit/s", "b-a b a 1 Gbit/s", "b-a#2 b a 2 Gbit/s");
  }

  @Test
  void aLinkTakesMetricsDelayColoursAndRisks() {
    Link link =
        texts
            .network(
                "from,to,bw,metric,TE Metric,Latency [ms],colours,srlg\na,b,1G,10,7,0.25,0 0x30,\"9, 4\"")
            .link(0);

    assertThat(List.of(link.igpMetric(), link.teMetric(), link.delayMicros(), link.colours()))
        .containsExactly(10L, 7L, 250L, 0x31L);
    assertThat(link.srlgs()).containsExactly(4L, 9L);
  }

  @Test
  void whatIsAssumedOrIgnoredIsSaid() {
    Topology network = texts.network("from,to,bw,metrc,delay\na,b,1G,5,20\nb,b,1G,5,20");

    assertThat(network.link(0).delayMicros()).isEqualTo(20);
    assertThat(texts.warnings)
        .containsExactly(
            "f:1: ignoring the column \"metrc\"",
            "f:2: delays have no unit, so are read as microseconds",
            "f:3: ignoring links from a node to itself");
  }

  @Test
  void oneRouterMayBeSpelledInAnyCaseOrNormalForm() {
    assertThat(
            texts
                .network("from,to,bw\nZürich,NA,1G\nZU\u0308RICH,b,1G")
                .nodes()
                .map(node -> node.name()))
        .containsExactly("Zürich", "NA", "b");
  }
}
