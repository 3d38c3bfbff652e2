package org.sheafpce.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.sheafpce.solver.Solution.Status;

class SearchPropertiesTest extends RandomProblems {
  private static final String SEED = "1";

  private final Solver solver = new Solver();

  @Property(seed = SEED, tries = 1000)
  void boundAndAnswerEncloseTheOptimum(@ForAll("tiny") Problem problem) {
    agreesWithBruteForce(problem);
  }

  @Property(seed = SEED, tries = 2000)
  void boundAndAnswerEncloseTheOptimumUnderConstraints(@ForAll("tinyConstrained") Problem problem) {
    agreesWithBruteForce(problem);
  }

  private void agreesWithBruteForce(Problem problem) {
    Solution solution = checked(problem, solver.solve(problem));
    BruteForce all = new BruteForce(problem);
    Refusal refusal = solution.refusal();
    if (refusal != null) {
      assertThat(all.most).isBetween(refusal.placed(), refusal.upperBound());
      return;
    }
    long value = BruteForce.value(problem.graph(), problem.objective(), solution.paths());
    assertThat(all.optimum(problem.objective())).isBetween(solution.lowerBound(), value);
    assertThat(solution.optimal()).isEqualTo(value == solution.lowerBound());
  }

  @Property(seed = SEED, tries = 1500)
  void everyAnswerPassesTheChecker(@ForAll("mediumConstrained") Problem problem) {
    checked(problem, solver.solve(problem));
  }

  @Property(seed = SEED, tries = 500)
  void everyPublishedMethodPassesTheChecker(
      @ForAll("mediumConstrained") Problem problem, @ForAll Algorithm algorithm) {
    checked(problem, solver.solve(problem, algorithm));
  }

  @Property(seed = SEED, tries = 500)
  void withoutConstraintsAllThatFitsIsPlaced(@ForAll("medium") Problem problem) {
    Solution solution = checked(problem, solver.solve(problem));
    long fits = Math.min(problem.bandwidth(), solver.maxFlow(problem).value());

    assertThat(Numbers.bandwidth(carried(solution))).isEqualTo(fits);
    Refusal refusal = solution.refusal();
    if (refusal != null) {
      assertThat(refusal.upperBound()).isEqualTo(fits);
      assertThat(refusal.constraints()).isEmpty();
      long cut = refusal.cutLinks().stream().mapToLong(link -> problem.capacity()[link]).sum();
      assertThat(cut).isEqualTo(fits);
    }
  }

  @Property(seed = SEED, tries = 300)
  void searchIsNeverWorseThanThePaperAtAnyEffort(
      @ForAll("medium") Problem any, @ForAll boolean hops) {
    Problem problem = any.withObjective(hops ? Objective.HOPS : Objective.LSPS).withEffort(0);
    Solution ours = solver.solve(problem);
    Assume.that(ours.status() == Status.OK);

    for (Algorithm algorithm : List.of(Algorithm.values()).subList(0, 5)) {
      List<Path> theirs = solver.solve(problem, algorithm).paths();
      assertThat(BruteForce.value(problem.graph(), problem.objective(), ours.paths()))
          .isLessThanOrEqualTo(BruteForce.value(problem.graph(), problem.objective(), theirs));
    }
  }

  @Property(seed = SEED, tries = 300)
  void costIsLeastAndBalancedIsWithinItsSlack(@ForAll("medium") Problem problem) {
    Solution cheapest = solver.solve(problem.withObjective(Objective.COST));
    Assume.that(cheapest.status() == Status.OK);
    long least = costOf(solver.minCostFlow(problem), problem.graph());
    Solution balanced = solver.solve(problem.withObjective(Objective.BALANCED));

    assertThat(cheapest.cost()).isEqualTo(least);
    assertThat(cheapest.optimal()).isTrue();
    assertThat(balanced.minimumCost()).hasValue(least);
    assertThat(balanced.cost()).isBetween(least, least + least / 10);
  }

  @Property(seed = SEED, tries = 1000)
  void wherePathFitsTheAnswerIsTheCheapestSuchPath(@ForAll("tinyConstrained") Problem any) {
    Problem problem = any.withObjective(Objective.LSPS).withBandwidth(1 + any.bandwidth() / 3);
    List<Long> singles =
        new BruteForce(problem)
            .answers.stream()
                .filter(a -> a.size() == 1)
                .map(a -> a.get(0).teMetric(any.graph()))
                .sorted()
                .toList();
    Assume.that(!singles.isEmpty());

    assertThat(solver.solve(problem).paths())
        .extracting(path -> path.teMetric(any.graph()))
        .containsExactly(singles.get(0));
  }

  @Property(seed = SEED, tries = 500)
  void equalSharesAreTheFewestWhereTheyDivideTheDemand(@ForAll("tiny") Problem any) {
    Constraints equal = Constraints.builder().equalShares(true).maxPaths(3).build();
    Problem problem = any.withObjective(Objective.LSPS).withConstraints(equal).withBandwidth(6);
    List<Integer> sizes =
        new BruteForce(problem).answers.stream().map(List::size).sorted().toList();
    Solution solution = solver.solve(problem);

    assertThat(solution.status()).isEqualTo(sizes.isEmpty() ? Status.INFEASIBLE : Status.OK);
    assertThat(solution.paths()).hasSize(sizes.isEmpty() ? 0 : sizes.get(0));
  }

  @Property(seed = SEED, tries = 200)
  void usedSolverAnswersAsNewOneDoes(@ForAll("mediumConstrained") Problem problem) {
    long[] capacity = problem.capacity().clone();
    solver.solve(problem.withBandwidth(problem.bandwidth() / 2));

    assertThat(solver.solve(problem)).isEqualTo(new Solver().solve(problem));
    assertThat(problem.capacity()).isEqualTo(capacity);
  }

  @Property(seed = SEED, tries = 1500)
  void repairCarriesAsMuchAsFreshStartAndThenRests(@ForAll("repairs") Problem problem) {
    List<Path> repaired = carried(checked(problem, solver.solve(problem)));
    List<Path> fresh = carried(solver.solve(problem.withKeep(List.of())));
    assertThat(Numbers.bandwidth(repaired)).isGreaterThanOrEqualTo(Numbers.bandwidth(fresh));

    List<Path> again = carried(solver.solve(problem.withKeep(repaired)));
    if (Numbers.bandwidth(again) <= Numbers.bandwidth(repaired)) {
      assertThat(again).isEqualTo(repaired);
    }
  }

  private static Solution checked(Problem problem, Solution solution) {
    Refusal refusal = solution.refusal();
    if (solution.status() == Status.OK) {
      assertThat(Checker.check(problem, solution.paths())).isEmpty();
    } else {
      assertThat(Checker.checkPartial(problem, carried(solution))).isEmpty();
    }
    if (refusal != null) {
      assertThat(refusal.placed()).isLessThan(problem.bandwidth());
      assertThat(refusal.upperBound()).isBetween(refusal.placed(), problem.bandwidth());
      assertThat(solution.status() == Status.INFEASIBLE)
          .isEqualTo(refusal.upperBound() < problem.bandwidth());
    }
    return solution;
  }
}
