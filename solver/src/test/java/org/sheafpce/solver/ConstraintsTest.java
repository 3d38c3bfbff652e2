package org.sheafpce.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sheafpce.solver.Constraints.Kind;

/** Each constraint as the search, the checker and a refusal see it. */
class ConstraintsTest {
  /** The route through b is the cheaper, and worse than the direct link in every other way. */
  private static final Net NET =
      new Net("a-b 10 igp 9 delay 9 colours 5 srlg 7, b-z 10 colours 3, a-z 10 te 5 colours 3");

  private record Rule(Kind kind, UnaryOperator<Constraints.Builder> rule) {}

  static Stream<Rule> rulesAgainstB() {
    int b = NET.node("b");
    return Stream.of(
        new Rule(Kind.MAX_HOPS, c -> c.maxHops(1)),
        new Rule(Kind.MAX_IGP_METRIC, c -> c.maxIgpMetric(9)),
        new Rule(Kind.MAX_DELAY, c -> c.maxDelay(9)),
        new Rule(Kind.COLOURS, c -> c.includeAny(10)),
        new Rule(Kind.COLOURS, c -> c.includeAll(3)),
        new Rule(Kind.COLOURS, c -> c.excludeAny(4)),
        new Rule(Kind.EXCLUDED_NODES, c -> c.excludedNodes(Set.of(b))),
        new Rule(Kind.EXCLUDED_LINKS, c -> c.excludedLinks(Set.of(NET.link("b-z")))),
        new Rule(Kind.EXCLUDED_SRLGS, c -> c.excludedSrlgs(Set.of(7))),
        new Rule(Kind.NO_TRANSIT, c -> c.noTransit(Set.of(NET.node("a"), b, NET.node("z")))),
        new Rule(Kind.NODE_LIMITS, c -> c.nodeLimits(Map.of(b, 0))));
  }

  @ParameterizedTest
  @MethodSource("rulesAgainstB")
  void ruleMovesThePathAndIsBlamedWhenNothingElseIsLeft(Rule rule) {
    Refusal refusal = NET.refuse(NET.demand(15, c -> rule.rule.apply(c.maxPaths(64))));

    assertThat(NET.solve(NET.demand(10, rule.rule))).containsExactly("a z 10");
    assertThat(Checker.check(NET.demand(10, rule.rule), NET.paths("a b z 10"))).isPresent();
    assertThat(refusal.proven()).isTrue();
    assertThat(refusal.upperBound()).isEqualTo(10);
    assertThat(refusal.constraints()).containsExactly(rule.kind);
  }

  @Test
  void boundsOnOnePathAreMetTogether() {
    Net net = new Net("a-b 9 delay 5, a-b 9 te 5, b-z 9 delay 5, b-z 9 te 5");

    assertThat(new Solver().solve(net.demand(9, c -> c.maxDelay(6))).cost()).isEqualTo(9 * 6);
    assertThat(net.refuse(net.demand(1, c -> c.maxDelay(6).maxTeMetric(5))).proven()).isTrue();
  }

  @Test
  void leastBandwidthMakesPathsShareLinkMoreEvenly() {
    Net net = new Net("a-b 12, b-z 10, b-c 10, c-z 10");

    assertThat(net.solve(net.demand(12, c -> c.minPathBandwidth(5))))
        .containsExactly("a b z 7", "a b c z 5");
  }

  @Test
  void shareIsCappedPerLinkAndPerSrlg() {
    Net net =
        new Net("a-b 99 srlg 1, b-z 99 srlg 1, a-c 99 srlg 1, c-z 99 te 2, a-d 99 te 9, d-z 99");
    Refusal refusal = net.refuse(net.demand(10, c -> c.maxShare(0.4)));

    assertThat(net.solve(net.demand(11, c -> c.maxShare(0.5))))
        .containsExactly("a b z 6", "a d z 5");
    assertThat(refusal.upperBound()).isEqualTo(8);
    assertThat(refusal.constraints()).containsExactly(Kind.MAX_SHARE);
  }

  @Test
  void equalSharesAreFoundWhereShortestPathsInTurnAreNot() {
    Net net = new Net("a-b 10, b-c 10, c-z 10, a-c 10 te 5, b-z 10 te 5");

    assertThat(new Solver().solve(net.demand(20), Algorithm.EQUAL_SPLIT).status())
        .isEqualTo(Solution.Status.NOT_FOUND);
    assertThat(net.solve(net.demand(20, c -> c.equalShares(true))))
        .containsExactlyInAnyOrder("a b z 10", "a c z 10");
  }

  @Test
  void refusalHoldsTheMaximumFlowAndItsCut() {
    Net net = new Net("a-b 50, b-z 10, b-c 5, c-z 50, b-d 0, d-z 50, b-stub 0");
    Refusal refusal = net.refuse(net.demand(20));

    assertThat(net.show(refusal.paths())).containsExactly("a b z 10", "a b c z 5");
    assertThat(refusal.cutLinks())
        .containsExactly(net.link("b-z"), net.link("b-c"), net.link("b-d"));
  }

  @Test
  void noRouteIsProvenAndBlamesNothing() {
    Net net = new Net("a-b 10, z-b 10");

    assertThat(net.refuse(net.demand(1)))
        .isEqualTo(new Refusal(true, List.of(), 0, List.of(), List.of(), List.of()));
  }

  @Test
  void tooFewPathsCarryWhatTheyCan() {
    Net net = new Net("a-z 10, a-z 3, a-z 2, a-z 2");
    Refusal refusal = net.refuse(net.demand(15, c -> c.maxPaths(2)));

    assertThat(refusal.placed()).isEqualTo(13);
    assertThat(refusal.upperBound()).isEqualTo(13);
    assertThat(refusal.cutLinks()).isEmpty();
    assertThat(refusal.constraints()).containsExactly(Kind.MAX_PATHS);
  }

  @Test
  void refusalNamesEveryFullRouterInTheWayAndNoOther() {
    Net net = new Net("a-b 20, b-z 10, b-z 10, a-c 20, c-z 20, a-stub 20");
    Map<Integer, Integer> limits = Map.of(net.node("b"), 1, net.node("c"), 0, net.node("stub"), 0);
    Refusal refusal = net.refuse(net.demand(20, c -> c.nodeLimits(limits)));

    assertThat(refusal.proven()).isTrue();
    assertThat(refusal.placed()).isEqualTo(10);
    assertThat(refusal.fullRouters()).containsExactly(net.node("b"), net.node("c"));
  }

  @Test
  void fullIngressIsNamed() {
    Refusal refusal = NET.refuse(NET.demand(15, c -> c.nodeLimits(Map.of(NET.node("a"), 1))));

    assertThat(refusal.proven()).isTrue();
    assertThat(refusal.fullRouters()).containsExactly(NET.node("a"));
  }
}
