package org.sheafpce.lab.bench;

import java.util.List;
import java.util.function.Function;
import org.sheafpce.solver.Checker;
import org.sheafpce.solver.Objective;
import org.sheafpce.solver.Problem;
import org.sheafpce.solver.Solution;

/**
 * Sums over checked answers.
 *
 * @param value paths for {@code lsps}, and router states for {@code hops}
 * @param proven the answers that are proven optimal
 */
record Totals(long value, long bound, int proven) {
  static Totals of(List<Problem> problems, Function<Problem, Solution> method) {
    return problems.stream()
        .map(problem -> of(problem, method.apply(problem)))
        .reduce(Totals::plus)
        .orElseThrow();
  }

  static Totals of(Problem problem, Solution solution) {
    Checker.check(problem, solution.paths())
        .ifPresent(
            fault -> {
              throw new AssertionError(fault);
            });
    long value =
        problem.objective() == Objective.LSPS
            ? solution.paths().size()
            : solution.routerStates(problem.graph());
    return new Totals(value, solution.lowerBound(), solution.optimal() ? 1 : 0);
  }

  Totals plus(Totals other) {
    return new Totals(value + other.value, bound + other.bound, proven + other.proven);
  }
}
