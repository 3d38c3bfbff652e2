package org.sheafpce.lab.study;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.sheafpce.solver.Algorithm;
import org.sheafpce.solver.Checker;
import org.sheafpce.solver.Constraints;
import org.sheafpce.solver.Objective;
import org.sheafpce.solver.Problem;
import org.sheafpce.solver.Solution;
import org.sheafpce.solver.Solver;

/** One way to place a demand, under the name that tables and plots give it. */
record Method(String name, BiFunction<Solver, Problem, Solution> way) {
  static final Method EQUAL_SPLIT = published(Algorithm.EQUAL_SPLIT, Objective.LSPS);

  /** One shortest path that has room, or nothing. */
  static final Method CSPF =
      new Method(
          "cspf",
          (solver, problem) ->
              solver.solve(problem.withConstraints(Constraints.builder().maxPaths(1).build())));

  private static final List<Algorithm> PROCEDURES =
      List.of(
          Algorithm.WIDE, Algorithm.SHORT, Algorithm.S_WIDE, Algorithm.W_SHORT, Algorithm.WID_LEN);

  static Method published(Algorithm algorithm, Objective objective) {
    return new Method(
        algorithm.label(),
        (solver, problem) -> solver.solve(problem.withObjective(objective), algorithm));
  }

  static Method sheaf(Objective objective) {
    return new Method(
        "sheaf " + objective.label(),
        (solver, problem) -> solver.solve(problem.withObjective(objective)));
  }

  /** The paper's five, what routers do today, and Sheaf's search. */
  static List<Method> rivals(Objective objective) {
    return Stream.concat(procedures(objective), Stream.of(EQUAL_SPLIT, sheaf(objective))).toList();
  }

  /** The paper's five and its COST, what routers do today, and every objective of Sheaf's. */
  static List<Method> tradeOffs(Objective objective) {
    Stream<Method> baselines = Stream.of(published(Algorithm.COST, objective), EQUAL_SPLIT);
    return Stream.concat(Stream.concat(procedures(objective), baselines), objectives()).toList();
  }

  /** What an operator can choose from. */
  static List<Method> inService() {
    return Stream.concat(Stream.of(CSPF, EQUAL_SPLIT), objectives()).toList();
  }

  private static Stream<Method> procedures(Objective objective) {
    return PROCEDURES.stream().map(algorithm -> published(algorithm, objective));
  }

  private static Stream<Method> objectives() {
    return Stream.of(Objective.values()).map(Method::sheaf);
  }

  /** A solution that has passed the checker, or a refusal. */
  Solution solve(Solver solver, Problem problem) {
    Solution solution = way.apply(solver, problem);
    if (solution.refusal() == null) {
      Checker.check(problem, solution.paths())
          .ifPresent(
              fault -> {
                throw new IllegalStateException(name + " gave a wrong answer: " + fault);
              });
    }
    return solution;
  }
}
