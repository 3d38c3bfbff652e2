package org.sheafpce.ted.file;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sheafpce.ted.AdjacencySid;
import org.sheafpce.ted.Feed;
import org.sheafpce.ted.Link;
import org.sheafpce.ted.LinkAdvert;
import org.sheafpce.ted.LinkAttributes;
import org.sheafpce.ted.Node;
import org.sheafpce.ted.NodeAdvert;
import org.sheafpce.ted.Sketch;
import org.sheafpce.ted.Ted;
import org.sheafpce.ted.Topology;
import org.sheafpce.ted.file.TopologyDocument.Problem;

class TopologyDocumentTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private final Texts texts = new Texts();

  static String json(Topology topology) throws JsonProcessingException {
    return JSON.writerWithDefaultPrettyPrinter().writeValueAsString(TopologyDocument.of(topology));
  }

  /** A LAN, parallel and unnumbered links, two routers of one name, and every kind of trouble. */
  static Topology busyNetwork() {
    Sketch sketch =
        Sketch.parse(
            """
            a-b 10G te 3 igp 4 delay 1500 colours 0x21 srlg 7 srlg 4294967295, a-b 40G unnumbered
            a-[x] 1G, b-[x] 2G, c-[x] 3G, b-c 1G, c>d 1G, a-d 1G, d-gone 1G
            """);
    var ted = new Ted();
    Feed feed = sketch.feed(ted);
    ted.snapshot();
    LinkAdvert busy = sketch.link("a-b");
    feed.advertise(
        busy.withAttributes(
            busy.attributes().toBuilder().unreserved(8, 7, 6, 5, 4, 3, 2, 0).build()));
    LinkAdvert toLan = sketch.link("a-x");
    var sid = new AdjacencySid(24_001, sketch.node("c").key(), true);
    feed.advertise(
        toLan.withAttributes(toLan.attributes().toBuilder().adjacencySids(List.of(sid)).build()));
    feed.advertise(sketch.link("b-c").withAttributes(LinkAttributes.NONE));
    feed.advertise(
        NodeAdvert.of(sketch.node("c").key(), "b", sketch.node("c").routerIds())
            .withOverloaded(true));
    feed.withdraw(sketch.node("gone"));
    sketch.bothWays("d-gone").forEach(feed::withdraw);
    return ted.snapshot();
  }

  @Test
  void aDumpReadsBackAsTheNetworkThatIsUp() throws JsonProcessingException {
    Topology live = busyNetwork();

    Topology copy = texts.network(json(live));

    assertThat(nodes(copy)).isEqualTo(nodes(live)).hasSize(5);
    assertThat(links(copy)).isEqualTo(links(live)).hasSize(14);
    assertThat(copy.link("a-x").orElseThrow().adjacencySids())
        .containsExactly(
            new AdjacencySid(24_001, copy.router("127.1.0.4").orElseThrow().keys().get(0), true));
    assertThat(texts.warnings).isEmpty();
  }

  @Test
  void whatIsNotUsableIsListedWithItsReason() {
    assertThat(TopologyDocument.of(busyNetwork()).problems())
        .contains(
            new Problem("node", "gone", "withdrawn", "withdrawn"),
            new Problem("link", "b-c", "no-te-data", "no bandwidth is advertised"),
            new Problem("link", "c-d", "unpaired", "the reverse direction is not advertised"))
        .hasSize(5);
  }

  @Test
  void theLinksOfALostFeedAreListedAsStaleAndStillReadBack() throws JsonProcessingException {
    var ted = new Ted();
    Sketch.parse("a-b 1G").feed(ted).lost();

    TopologyDocument document = TopologyDocument.of(ted.snapshot());

    assertThat(document.stale()).isTrue();
    assertThat(document.problems()).extracting(Problem::state).containsExactly("stale", "stale");
    assertThat(texts.network(json(ted.snapshot())).usableLinkCount()).isEqualTo(2);
  }

  @Test
  void allEightUnreservedBandwidthsAreShown() throws JsonProcessingException {
    JsonNode link = JSON.readTree(json(busyNetwork())).get("links").get(0);

    assertThat(link.get("unreserved_bps")).hasToString("[8,7,6,5,4,3,2,0]");
    assertThat(link.get("reservable_bps").asLong()).isEqualTo(10_000_000_000L);
  }

  private static List<String> nodes(Topology topology) {
    return topology
        .nodes()
        .filter(Node::usable)
        .map(
            n ->
                List.of(
                        n.name(),
                        n.routerIds(),
                        n.lan(),
                        n.overloaded(),
                        n.srgb(),
                        n.nodeSids(),
                        n.maxSidDepth())
                    .toString())
        .toList();
  }

  private static List<String> links(Topology topology) {
    return topology
        .links()
        .filter(Link::alive)
        .map(
            link ->
                List.of(
                        link.label(),
                        topology.node(link.from()).routerIds(),
                        topology.node(link.to()).routerIds(),
                        link.state(),
                        link.ends(),
                        topology.link(link.reverse().orElseThrow()).label(),
                        link.reservable(),
                        link.attributes().unreserved(),
                        link.teMetric(),
                        link.igpMetric(),
                        link.delayMicros(),
                        link.colours(),
                        link.srlgs(),
                        link.adjacencySids().stream().map(AdjacencySid::label).toList())
                    .toString())
        .toList();
  }
}
