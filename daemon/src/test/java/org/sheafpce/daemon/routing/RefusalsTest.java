package org.sheafpce.daemon.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.daemon.routing.ConstraintOptionsTest.parse;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sheafpce.solver.Constraints.Kind;
import org.sheafpce.solver.Path;
import org.sheafpce.solver.Problem;
import org.sheafpce.solver.Refusal;
import org.sheafpce.ted.Sketch;

class RefusalsTest {
  private static final long G = 1_000_000_000;
  private final TeGraph graph = TeGraph.of(Sketch.parse("a-b 10G, b-z 10G").topology());

  private String words(long asked, RouteConstraints wanted, Refusal refusal) {
    Problem problem =
        Problem.of(graph.graph(), graph.reservable(), 0, 2, asked)
            .withConstraints(graph.constraints(wanted));
    return Refusals.describe("gold", graph.topology(), wanted, problem, refusal);
  }

  private static List<Path> carrying(long bps) {
    return List.of(new Path(new int[] {0, 2}, bps));
  }

  @Test
  void aCutNamesItsLinks() {
    var refusal = new Refusal(true, carrying(10 * G), 10 * G, List.of(0), List.of(), List.of());

    assertThat(words(12 * G, RouteConstraints.NONE, refusal))
        .isEqualTo(
            """
            gold does not fit: 12 Gbit/s asked, at most 10 Gbit/s from a to z.
            Full links: a→b (10 Gbit/s). Lower the bandwidth, or make room on those links.""");
    assertThat(words(10 * G + 1, RouteConstraints.NONE, refusal))
        .contains("10000000001 bit/s asked, at most 10000000000 bit/s");
  }

  @Test
  void noneFoundIsNotCalledImpossible() {
    var refusal =
        new Refusal(
            false,
            carrying(4 * G),
            8 * G,
            List.of(),
            List.of(1),
            List.of(Kind.MAX_HOPS, Kind.NODE_LIMITS));

    assertThat(words(8 * G, parse("--max-hops 2"), refusal))
        .startsWith("No way was found to fit gold, though one may exist: 8 Gbit/s asked, 4 Gbit/s")
        .contains("Routers at their budget: b. In the way: --max-hops 2.");
  }

  @Test
  void aLinkHeldToItsShareIsNotCalledFull() {
    var refusal =
        new Refusal(true, carrying(4 * G), 4 * G, List.of(0), List.of(), List.of(Kind.MAX_SHARE));

    assertThat(words(8 * G, parse("--max-share 50%"), refusal))
        .contains("In the way: --max-share 50%.")
        .doesNotContain("Full links");
  }

  @Test
  void withNoRouteThereIsNothingToLower() {
    var refusal = new Refusal(true, List.of(), 0, List.of(), List.of(), List.of());

    assertThat(words(G, RouteConstraints.NONE, refusal))
        .endsWith("\nNo route with free bandwidth joins the two.");
  }
}
