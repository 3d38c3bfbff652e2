package org.sheafpce.ted.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sheafpce.ted.Bandwidth;
import org.sheafpce.ted.Node;
import org.sheafpce.ted.Topology;

class FormatsTest {
  private final Texts texts = new Texts();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "links.csv",
        "network.graph",
        "network.gml",
        "network.graphml",
        "sndlib.txt",
        "sndlib.xml"
      })
  void everySampleIsTheSameNetworkWhateverItsFileIsCalled(String name) throws IOException {
    List<String> expected = Texts.links(TopologyFile.read(Texts.sample("network.yaml")));

    assertThat(Texts.links(texts.network(Files.readString(Texts.sample(name)))))
        .isEqualTo(expected)
        .hasSize(16)
        .contains("e5 par1 lyo1 2.5 Gbit/s", "e5:r lyo1 par1 2.5 Gbit/s");
    assertThat(texts.warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"demands.csv", "network.demands", "sndlib.txt", "sndlib.xml"})
  void everySampleHasTheSameDemands(String name) {
    Topology network = TopologyFile.read(Texts.sample("network.yaml"));

    assertThat(describe(DemandFile.read(Texts.sample(name), network)))
        .containsExactly(
            "gold par1 fra2 25 Gbit/s", "silver lyo1 bru1 7.5 Gbit/s", "bulk par1 fra2 42 Gbit/s");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "demands:\n\t- {From: PAR1, to: 192.0.2.6, bandwidth: 1G}",
        "// exported\n[{\"from\": \"par1\", \"to\": \"fra2\", \"bandwidth_bps\": 1e9},]",
        "?SNDlib native format\nMETA (\n time = 2004 (peak)\n unit = KBITPERSEC\n)\nDEMANDS (\n d0 ( par1 fra2 ) 1 1000000.0 UNLIMITED\n)"
      })
  void demandsNameRoutersInAnyWay(String text) {
    Topology network = TopologyFile.read(Texts.sample("network.yaml"));

    assertThat(describe(DemandFile.read(texts.file(text), network, List.of())))
        .containsExactly("d0 par1 fra2 1 Gbit/s");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '»',
      quoteCharacter = '`',
      textBlock =
          """
          from,to,bw|par,fra2,1G                » f:2: from "par" is not a router in the topology; it has "par1"
          DEMANDS 1|label src dest bw|d 0 6 1   » f:3: to 6 is not a router
          links: [{from: a, to: b, bw: 1G}]     » f: this file holds a network, but no demands
          """)
  void aWrongDemandNamesItsLine(String text, String message) {
    Topology network = TopologyFile.read(Texts.sample("network.yaml"));

    assertThatThrownBy(
            () -> DemandFile.read(texts.file(text.replace('|', '\n')), network, List.of()))
        .hasMessageStartingWith(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '»',
      quoteCharacter = '`',
      textBlock =
          """
          NODES 2|label x y|a 0 0                                  » f:1: NODES announces 2 rows, but 1 follow
          NODES 1|a 0 0|EDGES 1|e 0 1 1 5                          » f:4: expected "label src dest weight bw delay"
          NODES 1|a 0 0|EDGES 1|e 0 1 1 5 1                        » f:4: node "1" is not among the file's nodes
          graph [|node [ id 0 ]|node [ id 0 ] ]                    » f:3: node "0" is already on line 2
          graph [|node [ id 0                                      » f:2: the file ends where a key or ']' should come
          NODES (|a|b|)|LINKS (|e ( a b ) 0.00 0 0 0 ( 155 1 )|)   » f:6: the link from a to b has no capacity; add one, or give --default-capacity
          <graphml>|<graph>|</graphml>                             » f:3: not valid XML
          <html/>                                                  » f:1: <html> starts neither GraphML nor SNDlib
          <graphml><graph>|<hyperedge/></graph></graphml>          » f:2: hyperedges and nested graphs are not read
          links:|- from: a|  from: b                               » f:3: not valid YAML: Duplicate field 'from'
          links:|- {from: a, to: b, capacity: 2,5G}                » f:2: a comma splits a number here
          links:|- &x {from: a, to: b, capacity: 1G}|- *x          » f:3: aliases are not read
          links:|- a                                               » f:2: expected keys such as from and to
          nodes: [a]|---|nodes: [b]                                » f:3: a second document starts here
          {"links": [|{"from": "a"                                 » f:2: not valid JSON: Unexpected end-of-input
          nodes:|- {name: a, router_id: example.org}               » f:2: router_ids "example.org" is not an IP address
          nodes:|- {name: a, router_id: 10.0.0.1}|- {name: b, router_id: 10.0.0.1} » f:3: the node on line 2 has router id 10.0.0.1 too
          from,to,bw,local address|a,b,1G,10.0.0.1|a,b,1G,10.0.0.1 » f:2: another link leaves by the same interface
          """)
  void aWrongNetworkNamesItsLine(String text, String message) {
    assertThatThrownBy(() -> texts.network(text.replace('|', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void aZooMapKeepsParallelLinksAndTellsNamesakesApart() {
    texts.options = texts.options.withDefaultCapacity(Bandwidth.parse("1G"));

    Topology network =
        texts.network(
            """
            graph [
              node [ id 0 label "None" ] node [ id 1 label "None" ]
              node [ id 2 label "S&#227;o &amp; Paulo" graphics [ x 1.5 ] ]
              edge [ source 0 target 2 id "e" LinkLabel "10-20Gbps" weight 0.7 ]
              edge [ source 2 target 0 id "e" LinkSpeed "2.5" LinkSpeedUnits "G" LinkSpeedRaw 2.4E9 ]
            ]
            """);

    assertThat(network.nodes().map(Node::name)).containsExactly("None#0", "None#1", "São & Paulo");
    assertThat(Texts.links(network))
        .containsExactly(
            "e None#0 São & Paulo 1 Gbit/s",
            "e:r São & Paulo None#0 1 Gbit/s",
            "e#2 São & Paulo None#0 2.4 Gbit/s",
            "e#2:r None#0 São & Paulo 2.4 Gbit/s");
  }

  @Test
  void graphmlHonoursDefaultsAndDirection() {
    Topology network =
        texts.network(
            """
            <graphml><key id="c" for="edge" attr.name="capacity"><default>1G</default></key>
              <graph edgedefault="directed"><node id="a"/><node id="b"/><node id="c"/>
                <edge source="a" target="b"><data key="c"><![CDATA[2G]]></data></edge>
                <edge source="b" target="c" directed="false"/>
            </graph></graphml>
            """);

    assertThat(Texts.links(network))
        .containsExactly("a-b a b 2 Gbit/s", "b-c b c 1 Gbit/s", "c-b c b 1 Gbit/s");
  }

  @Test
  void yamlLeavesNamesAsTextAndWarnsOfUnknownKeys() {
    Topology network = texts.network("links:\n- {from: NO, to: 007, capacity: 1G, metrc: 5}");

    assertThat(network.nodes().map(Node::name)).containsExactly("NO", "007");
    assertThat(texts.warnings).containsExactly("f:2: ignoring the key \"metrc\"");
  }

  @Test
  void bothDirectionsGoByTheLabelInTheFile() {
    TopologyFile file =
        TopologyFile.load(texts.file("link,from,to,bw\nx,a,b,1G\nx:r,b,c,1G"), texts.options);

    assertThat(IntStream.range(0, 4).mapToObj(file::label)).containsExactly("x", "x", "x:r", "x:r");
    assertThat(file.topology().link("x:r").orElseThrow().index()).isEqualTo(2);
  }

  @Test
  void xmlReadsNothingButItself(@TempDir Path folder) throws IOException {
    Path other = Files.writeString(folder.resolve("other"), "text of another file");
    String graph =
        "<graphml><graph><node id='a'><data key='label'>%s</data></node></graph></graphml>";

    String dtd = "<!DOCTYPE graphml SYSTEM '" + other.toUri() + "'>";
    assertThat(texts.network(dtd + graph.formatted("par1")).node(0).name()).isEqualTo("par1");

    String entity = "<!DOCTYPE graphml [<!ENTITY e SYSTEM '" + other.toUri() + "'>]>";
    assertThatThrownBy(() -> texts.network(entity + graph.formatted("&e;")))
        .hasMessageStartingWith("f:1: not valid XML");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '»',
      value = {"<graphml>»<a>", "graph [ »a [ ", "{\"links\":»[", "links: »[", "NODES (\\n»a ( "})
  void endlessNestingIsRefused(String start, String level) {
    assertThatThrownBy(
            () -> texts.network(start.replace("\\n", "\n") + " " + (level + " ").repeat(10_000)))
        .hasMessageContaining("nested deeper than the limit of 64 levels");
  }

  @Test
  void namesAndParallelLinksHaveLimits() {
    assertThatThrownBy(() -> texts.network("from,to,bw\na," + "b".repeat(256) + ",1G"))
        .hasMessageEndingWith("is longer than the limit of 255 characters");
    assertThatThrownBy(() -> texts.network("from,to,bw\n" + "a,b,1G\n".repeat(1001)))
        .hasMessage("f:1002: more parallel links than the limit of 1000");
  }

  private static List<String> describe(List<DemandFile.Entry> demands) {
    return demands.stream()
        .map(d -> d.name() + " " + d.from().name() + " " + d.to().name() + " " + d.bandwidth())
        .toList();
  }
}
