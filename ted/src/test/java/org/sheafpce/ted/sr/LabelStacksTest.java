package org.sheafpce.ted.sr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sheafpce.ted.AdjacencySid;
import org.sheafpce.ted.Domain;
import org.sheafpce.ted.Feed;
import org.sheafpce.ted.LabelRange;
import org.sheafpce.ted.LinkAdvert;
import org.sheafpce.ted.LinkAttributes;
import org.sheafpce.ted.NodeAdvert;
import org.sheafpce.ted.NodeKey;
import org.sheafpce.ted.NodeSidAdvert;
import org.sheafpce.ted.Sketch;
import org.sheafpce.ted.Ted;

/** In a sketch, the n-th node has label 16000 + n, and the k-th link 100000 + 2k. */
class LabelStacksTest {
  private static final String SQUARE = "a-b 1G, b-z 1G, a-c 1G, c-z 1G";

  private final Ted ted = new Ted();
  private Sketch sketch;
  private Feed feed;

  @Test
  void theOnlyShortestPathTakesOneLabel() throws Exception {
    given("a-b 1G, b-c 1G, c-z 1G, a-z 1G igp 31");

    assertThat(labels("a-b", "b-c", "c-z")).containsExactly(16004);
  }

  @Test
  void equalCostPathsAreToldApart() throws Exception {
    given(SQUARE);

    assertThat(labels("a-c", "c-z")).containsExactly(16004, 16003);
  }

  @Test
  void aParallelOrDearLinkTakesItsAdjacencySid() throws Exception {
    given("a-b 1G, a-b 1G, b-z 1G igp 30, b-c 1G, c-z 1G");

    assertThat(labels("a-b#2", "b-z")).containsExactly(100002, 100004);
  }

  @Test
  void eachLabelIsFromTheBlockOfTheRouterThatReadsIt() throws Exception {
    given(SQUARE);
    block("a", new LabelRange(800_000, 100));
    block("c", new LabelRange(500, 2), new LabelRange(9000, 100));

    assertThat(labels("a-c", "c-z")).containsExactly(800_004, 9001);
    assertThat(traced(800_004, 9001)).containsExactly("a-c", "c-z");
  }

  @Test
  void aRouterWhoseBlockIsTooSmallIsSteeredByAdjacency() throws Exception {
    given("a-b 1G, b-z 1G");
    block("b", new LabelRange(16000, 3));

    assertThat(labels("a-b", "b-z")).containsExactly(16002, 100002);
  }

  @Test
  void theIgpRoutesOverLinksThatHaveNoTeData() throws Exception {
    given("a-b 1G, b-z 1G, a-z 1G");
    attributes("a-z", LinkAttributes.builder().igpMetric(10).build());

    assertThat(labels("a-b", "b-z")).containsExactly(16002, 16003);
  }

  @Test
  void aLinkOfUnknownMetricMightBeTheShortest() throws Exception {
    given("a-b 1G, b-z 1G, a-z 1G igp 99");
    attributes("a-z", LinkAttributes.NONE);

    // If its metric is 0, each hop ties with the way around over that link.
    assertThat(labels("a-b", "b-z")).containsExactly(100000, 100002);
  }

  @Test
  void theIgpAvoidsAnOverloadedRouter() throws Exception {
    given(SQUARE);
    feed.advertise(sketch.node("b").withOverloaded(true));

    assertThat(labels("a-c", "c-z")).containsExactly(16003);
  }

  @Test
  void aLinkForTrafficEngineeringOnlyIsNoShortestPath() throws Exception {
    given("a-z 1G igp 0xffffff");

    assertThat(labels("a-z")).containsExactly(100000);
  }

  @Test
  void aSidThatTwoRoutersAdvertiseIsNotUsed() throws Exception {
    given("a-z 1G, a-b 1G");
    feed.advertise(new NodeSidAdvert(sketch.node("b").key(), sketch.routerId("z"), 2));

    assertThat(labels("a-z")).containsExactly(100000);
    assertThatThrownBy(() -> traced(16002))
        .hasMessage("label 16002 is SID 2 at a, which several routers advertise");
  }

  @Test
  void aLevelOneRouteIsNotOverlooked() throws Exception {
    given("a-b 1G, b-z 1G, a-z 1G igp 99");
    for (String name : List.of("a", "z")) {
      NodeAdvert node = sketch.node(name);
      feed.advertise(NodeAdvert.of(levelOne(node.key()), name, node.routerIds()));
    }
    for (LinkAdvert link : sketch.bothWays("a-z")) {
      feed.advertise(
          LinkAdvert.of(
              levelOne(link.from()), levelOne(link.to()), link.ends(), link.attributes()));
    }

    assertThat(labels("a-b", "b-z")).containsExactly(16002, 16003);
  }

  @Test
  void aLanIsCrossedByNodeSidOrByTheAdjacencyWithThatNeighbour() throws Exception {
    given("a-[x] 1G, b-[x] 1G, z-[x] 1G, a-z 1G igp 5");
    attributes(
        "a-x",
        sketch.link("a-x").attributes().toBuilder()
            .adjacencySids(
                List.of(
                    new AdjacencySid(300, sketch.node("b").key(), false),
                    new AdjacencySid(301, sketch.node("z").key(), true),
                    new AdjacencySid(302, sketch.node("z").key(), false)))
            .build());

    assertThat(labels("a-x", "x-b")).containsExactly(16003);
    assertThat(labels("a-x", "x-z")).containsExactly(302);
    assertThat(traced(301)).containsExactly("a-x", "x-z");
  }

  @Test
  void whatCannotBeDoneIsSaid() {
    given(SQUARE + ", a-z 1G igp 50");
    attributes("a-z", LinkAttributes.builder().reservable(1).igpMetric(50).build());

    assertThatThrownBy(() -> LabelStacks.encode(ted.snapshot(), path("a-c", "c-z"), 1))
        .hasMessage("the path needs 2 labels, and a can push 1");
    assertThatThrownBy(() -> labels("a-z"))
        .hasMessage("a has no adjacency SID for link a-z to z, and no node SID keeps to that link");
    assertThatThrownBy(() -> traced(16002, 99)).hasMessage("b advertises no SID with label 99");
    assertThatThrownBy(() -> traced(16099))
        .hasMessage("label 16099 is SID 99 at a, which no router advertises");
    assertThatIllegalArgumentException().isThrownBy(() -> labels("a-b", "c-z"));

    block("a");
    assertThatThrownBy(() -> labels("a-z")).hasMessage("a does not advertise segment routing");
  }

  @Test
  void aReportedStackOverEqualCostPathsIsNotExact() throws Exception {
    given(SQUARE);

    assertThat(LabelStacks.decode(ted.snapshot(), 0, List.of(16003, 0)))
        .singleElement()
        .returns(false, Segment::exact)
        .returns(2, Segment::end)
        .satisfies(segment -> assertThat(segment.links()).hasSize(2));
  }

  @Test
  void aReportedStackIsTracedOverALinkThatFailed() throws Exception {
    given(SQUARE);
    sketch.bothWays("b-z").forEach(feed::withdraw);

    assertThat(traced(16002, 100002)).containsExactly("a-b", "b-z");
  }

  private void given(String text) {
    sketch = Sketch.parse(text);
    feed = sketch.feed(ted);
  }

  private void block(String router, LabelRange... ranges) {
    feed.advertise(sketch.node(router).withSegmentRouting(List.of(ranges), 10));
  }

  private void attributes(String link, LinkAttributes attributes) {
    feed.advertise(sketch.link(link).withAttributes(attributes));
  }

  private static NodeKey levelOne(NodeKey key) {
    return NodeKey.router(Domain.isis(1), key.id());
  }

  private int[] path(String... links) {
    return Stream.of(links)
        .mapToInt(label -> ted.snapshot().link(label).orElseThrow().index())
        .toArray();
  }

  private List<Integer> labels(String... links) throws LabelStackException {
    return LabelStacks.encode(ted.snapshot(), path(links), 10).stream()
        .map(Segment::label)
        .toList();
  }

  private List<String> traced(Integer... labels) throws LabelStackException {
    return LabelStacks.decode(ted.snapshot(), 0, List.of(labels)).stream()
        .flatMap(segment -> segment.links().stream())
        .map(link -> ted.snapshot().link(link).label())
        .toList();
  }
}
