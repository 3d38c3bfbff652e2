package org.sheafpce.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sheafpce.solver.Solution.Status;

class SolverTest {
  private static final long HUNDRED_TERABITS = 100_000_000_000_000L;

  /** Three thin cheap links, a short dear route, and a long route that holds everything. */
  private final Net choices =
      new Net(
          "a-z 4 te 10, a-z 4 te 10, a-z 4 te 10, a-b 8 te 6, b-z 8 te 6,"
              + " a-c 12 te 5, c-d 12 te 5, d-e 12 te 5, e-f 12 te 5, f-z 12 te 5");

  private final Solver solver = new Solver();

  @Test
  void eachObjectiveMinimisesItsOwnMeasure() {
    Problem problem = choices.demand(12);

    assertThat(choices.solve(problem)).containsExactly("a c d e f z 12");
    assertThat(choices.solve(problem.withObjective(Objective.HOPS)))
        .containsExactly("a z 4", "a b z 8");
    assertThat(choices.solve(problem.withObjective(Objective.COST)))
        .containsExactly("a z 4", "a z 4", "a z 4");
  }

  @Test
  void balancedSavesStatesOnlyWithinItsSlack() {
    Problem problem = choices.demand(12).withObjective(Objective.BALANCED);
    Solution loose = solver.solve(problem.withCostSlack(0.15));

    assertThat(choices.solve(problem)).containsExactly("a z 4", "a z 4", "a z 4");
    assertThat(choices.show(loose.paths())).containsExactly("a z 4", "a b z 8");
    assertThat(loose.cost()).isEqualTo(136);
    assertThat(loose.minimumCost()).hasValue(120);
  }

  @Test
  void ofTheFewestPathsTheCheapestAreTakenAndFilledFirst() {
    Net net = new Net("a-b 10 te 9, b-z 10, a-c 8 te 1, c-z 8, a-d 8 te 2, d-z 8");

    assertThat(net.solve(net.demand(15))).containsExactly("a c z 8", "a d z 7");
  }

  @Test
  void widestPathIsGivenUpWhereItBlocksTwoOthers() {
    Net net = new Net("a-b 10, b-c 10, c-z 10, a-c 9, b-z 9");

    assertThat(net.solve(net.demand(18))).containsExactlyInAnyOrder("a b z 9", "a c z 9");
  }

  @Test
  void boundSeesThatOneWideLinkDoesNotMakeTheOthersWide() {
    Net net = new Net("a-z 100, a-z 10, a-z 10, a-z 10, a-z 10");
    Solution solution = solver.solve(net.demand(135));

    assertThat(solution.lowerBound()).isEqualTo(5);
    assertThat(solution.optimal()).isTrue();
  }

  @Test
  void lanIsNoRouterAndNoHop() {
    Net net = new Net("a-lan 10 colours 1, lan-z " + Long.MAX_VALUE + " te 0");
    Solution solution = solver.solve(net.demand(10, c -> c.maxHops(1).includeAll(1)));

    assertThat(net.show(solution.paths())).containsExactly("a lan z 10");
    assertThat(solution.routerStates(net.graph)).isEqualTo(2);
  }

  @ParameterizedTest
  @EnumSource
  void oneBitIsFoundBesideHundredTerabits(Objective objective) {
    Net net =
        new Net(
            "a-b %1$d te 0, b-z %1$d te 0, a-c %1$d te 0, c-z %1$d te 0, b-c 1 te 0, c-b 1 te 0, a-z 1"
                .formatted(HUNDRED_TERABITS));

    assertThat(net.solve(net.demand(2 * HUNDRED_TERABITS + 1).withObjective(objective)))
        .containsExactlyInAnyOrder(
            "a b z " + HUNDRED_TERABITS, "a c z " + HUNDRED_TERABITS, "a z 1");
  }

  @Test
  void costsBeyondLongAreStillComparedExactly() {
    Net net =
        new Net(
            "a-b %1$d te 4294967295, b-z %1$d, a-z 1 te 4294967295".formatted(HUNDRED_TERABITS));
    Solution solution = solver.solve(net.demand(HUNDRED_TERABITS).withObjective(Objective.COST));

    assertThat(net.show(solution.paths()))
        .containsExactly("a z 1", "a b z " + (HUNDRED_TERABITS - 1));
    assertThat(solution.cost()).isEqualTo(Long.MAX_VALUE);
  }

  @Test
  void demandOfNothingOrToItselfNeedsNoPath() {
    Problem toItself = Problem.of(choices.graph, choices.demand(5).capacity(), 0, 0, 5);

    for (Problem problem : List.of(choices.demand(0), toItself)) {
      assertThat(solver.solve(problem).status()).isEqualTo(Status.OK);
      assertThat(choices.solve(problem)).isEmpty();
    }
  }

  @Test
  void equalSplitNeedsMorePathsThanUnequalOnes() {
    Net net = new Net("a-b 15, b-z 15, a-c 5, c-z 5");

    assertThat(net.solve(net.demand(20))).hasSize(2);
    assertThat(net.show(solver.solve(net.demand(20), Algorithm.EQUAL_SPLIT).paths()))
        .containsExactlyInAnyOrder("a b z 5", "a b z 5", "a b z 5", "a c z 5");
  }

  @Test
  void decompositionLeavesCirclesOut() {
    Net net = new Net("a-b 5, b-c 8, c-b 3, c-z 5, a-z 2");
    Problem flow = net.demand(0);
    Solution solution =
        solver.decompose(net.graph, flow.capacity(), flow.from(), flow.to(), Objective.LSPS);

    assertThat(net.show(solution.paths())).containsExactly("a b c z 5", "a z 2");
  }

  @Test
  void badInputIsNamed() {
    Problem leaky = new Net("a-b 5, b-z 4").demand(1);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> solver.decompose(leaky.graph(), leaky.capacity(), 0, 2, Objective.LSPS))
        .withMessage("the loads into and out of node 1 differ");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> leaky.withCapacity(new long[3]))
        .withMessage("3 capacities were given for 2 links");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> choices.demand(1, c -> c.excludedLinks(Set.of(10))))
        .withMessage("an excluded link must be from 0 to 9, not 10");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> choices.demand(1, c -> c.maxShare(Double.NaN)))
        .withMessageContaining("the largest share");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> leaky.withEffort(-1))
        .withMessageContaining("the effort");
  }
}
