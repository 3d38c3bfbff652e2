package org.sheafpce.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.constraints.IntRange;

/** The paper's guarantees, held against optima found by brute force. */
@PropertyDefaults(tries = 300)
class TheoremsTest extends RandomProblems {
  private static final String SEED = "1";

  private final Solver solver = new Solver();

  @Property(seed = SEED)
  void theorem1BoundsThePathsOfAlgorithm1(@ForAll("tiny") Problem problem) {
    decomposesWithinLogarithmicRatio(problem, Objective.LSPS);
  }

  @Property(seed = SEED)
  void theorem6BoundsTheNodesOfAlgorithm5(@ForAll("tiny") Problem problem) {
    decomposesWithinLogarithmicRatio(problem, Objective.HOPS);
  }

  private void decomposesWithinLogarithmicRatio(Problem network, Objective objective) {
    Flow flow = solver.minCostFlow(network);
    Assume.that(flow.value() > 0);
    Problem given = network.withCapacity(flow.load()).withBandwidth(flow.value());
    List<Path> paths = solver.decompose(given.graph(), flow.load(), 0, 1, objective).paths();
    double harmonic = LongStream.rangeClosed(1, flow.value()).mapToDouble(i -> 1.0 / i).sum();

    assertThat(Checker.check(given, paths)).isEmpty();
    assertThat((double) BruteForce.value(given.graph(), objective, paths))
        .isLessThanOrEqualTo(harmonic * new BruteForce(given).optimum(objective));
  }

  @Property(seed = SEED)
  void theorem4BoundsThePathsAndLossOfAlgorithm2(
      @ForAll("tiny") Problem small, @ForAll @IntRange(min = 20, max = 400) int alpha) {
    Problem problem = magnified(small);
    long fewest = optimum(small, Objective.LSPS).size();
    List<Path> paths = scaling(problem).algorithm2(alpha);

    assertThat(Checker.checkPartial(problem, paths)).isEmpty();
    assertThat(paths.size())
        .isLessThanOrEqualTo((int) Math.ceil(1.0 * problem.bandwidth() / alpha));
    assertThat(Numbers.bandwidth(paths))
        .isGreaterThanOrEqualTo(problem.bandwidth() - fewest * alpha);
  }

  @Property(seed = SEED)
  void corollary1HoldsForAlgorithms2And3(
      @ForAll("tiny") Problem small, @ForAll @IntRange(min = 2, max = 12) int beta) {
    Problem problem = magnified(small).withObjective(Objective.LSPS);
    int fewest = optimum(small, Objective.LSPS).size();
    long alpha = Numbers.ceilDiv(problem.bandwidth(), (long) fewest * beta);

    for (List<Path> paths :
        List.of(scaling(problem).algorithm2(alpha), solver.scale(problem, beta).paths())) {
      assertThat(paths.size()).isLessThanOrEqualTo(fewest * beta + 1);
      carriesItsPromise(problem, paths, beta);
    }
  }

  @Property(seed = SEED)
  void theorem9BoundsTheNodesOfAlgorithm6(
      @ForAll("tiny") Problem small, @ForAll @IntRange(min = 2, max = 12) int beta) {
    Problem problem = magnified(small).withObjective(Objective.HOPS);
    List<Path> optimum = optimum(small, Objective.HOPS);
    Solution solution = solver.scale(problem, beta);

    assertThat(solution.routerStates(problem.graph()))
        .isLessThanOrEqualTo(beta * optimum.size() * Numbers.states(small.graph(), optimum));
    carriesItsPromise(problem, solution.paths(), beta);
  }

  @Example
  void algorithm6StopsAtItsPromiseRatherThanTakeDetour() {
    Net net =
        new Net("a-z 503, a-z 506, a-b 2000, b-c 2000, c-d 2000, d-e 2000, e-f 2000, f-z 2000");
    Solution solution = solver.scale(net.demand(1009).withObjective(Objective.HOPS), 2);

    assertThat(solution.status()).isEqualTo(Solution.Status.PARTIAL);
    assertThat(solution.routerStates(net.graph)).isEqualTo(2);
    assertThat(solution.bandwidth()).isEqualTo(505);
  }

  private static void carriesItsPromise(Problem problem, List<Path> paths, int beta) {
    assertThat(Checker.checkPartial(problem, paths)).isEmpty();
    assertThat(Numbers.bandwidth(paths) * beta)
        .isGreaterThanOrEqualTo(problem.bandwidth() * (beta - 1));
  }

  /** The same problem in a unit 101 times finer, so that scaling has something to round. */
  private static Problem magnified(Problem problem) {
    return problem
        .withCapacity(LongStream.of(problem.capacity()).map(c -> c * 101).toArray())
        .withBandwidth(problem.bandwidth() * 101);
  }

  private static List<Path> optimum(Problem problem, Objective objective) {
    List<List<Path>> answers = new BruteForce(problem).answers;
    Assume.that(!answers.isEmpty());
    return answers.stream()
        .min(Comparator.comparingLong(paths -> BruteForce.value(problem.graph(), objective, paths)))
        .orElseThrow();
  }

  private static Scaling scaling(Problem problem) {
    Network network = new Network(new Dijkstra(problem.graph().nodeCount()), problem);
    return new Scaling(network, problem.bandwidth());
  }
}
