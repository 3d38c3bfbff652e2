package org.sheafpce.daemon.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sheafpce.daemon.routing.ConstraintOptionsTest.parse;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sheafpce.solver.Constraints;
import org.sheafpce.ted.Feed;
import org.sheafpce.ted.LinkAdvert;
import org.sheafpce.ted.NodeAdvert;
import org.sheafpce.ted.NodeKey;
import org.sheafpce.ted.Sketch;
import org.sheafpce.ted.Ted;

class TeGraphTest {
  private final Sketch sketch =
      Sketch.parse("a-b 10G te 3 igp 4 srlg 4294967295, b-[x] 1G, z-[x] 1G");
  private final Ted ted = new Ted();
  private final Feed feed = sketch.feed(ted);
  private final TeGraph graph = TeGraph.of(ted.snapshot());

  @Test
  void aFailureKeepsTheGraphAndTakesTheCapacity() {
    sketch.bothWays("a-b").forEach(feed::withdraw);

    TeGraph after = graph.update(ted.snapshot());

    assertThat(after.graph()).isSameAs(graph.graph());
    assertThat(graph.reservable()[0]).isEqualTo(10_000_000_000L);
    assertThat(after.reservable()[0]).isZero();
  }

  @Test
  void aNewMetricOrNodeReachesTheSolver() {
    LinkAdvert link = sketch.link("a-b");
    feed.advertise(link.withAttributes(link.attributes().toBuilder().teMetric(99).build()));
    TeGraph after = graph.update(ted.snapshot());
    assertThat(after.graph().teMetric(0)).isEqualTo(99);
    assertThat(after.graph().igpMetric(0)).isEqualTo(4);

    feed.advertise(NodeAdvert.of(NodeKey.router(link.from().domain(), "new"), "new", List.of()));
    assertThat(after.update(ted.snapshot()).graph().nodeCount()).isEqualTo(5);
  }

  @Test
  void anOverloadedRouterTakesNoTransitUntilItRecovers() {
    feed.advertise(sketch.node("b").withOverloaded(true));
    TeGraph overloaded = graph.update(ted.snapshot());
    feed.advertise(sketch.node("b"));
    TeGraph recovered = overloaded.update(ted.snapshot());

    assertThat(overloaded.constraints(RouteConstraints.NONE).noTransit()).containsExactly(1);
    assertThat(recovered.constraints(RouteConstraints.NONE)).isEqualTo(Constraints.NONE);
  }

  @Test
  void namesBecomeIndexesAndALinkIsExcludedBothWays() {
    Constraints constraints =
        graph.constraints(
            parse(
                "--exclude-link b-a --exclude-node Z --exclude-srlg 4294967295 --include-any 0,5"));

    assertThat(constraints.excludedLinks()).containsExactlyInAnyOrder(0, 1);
    assertThat(constraints.excludedNodes()).containsExactly(3);
    assertThat(constraints.excludedSrlgs()).containsExactly(graph.graph().srlgs(0)[0]);
    assertThat(constraints.includeAny()).isEqualTo(0x21);
    assertThat(graph.graph().isLan(2)).isTrue();
  }

  @Test
  void anUnknownNameIsASlipWhenTypedAndHarmlessWhenStored() {
    RouteConstraints wanted = parse("--exclude-node q --exclude-link q-r");

    assertThatThrownBy(() -> graph.constraints(wanted))
        .hasMessage("there is no router \"q\" to exclude");
    assertThat(graph.knownConstraints(wanted)).isEqualTo(Constraints.NONE);
  }
}
