package org.sheafpce.app;

import java.util.Optional;
import java.util.function.Function;
import org.sheafpce.solver.Checker;
import org.sheafpce.solver.Problem;
import org.sheafpce.solver.Refusal;
import org.sheafpce.solver.Solution;

/** A demand's solution. There is no answer that has not passed the checker. */
record Answer(String demand, Problem problem, Solution solution, long micros) {
  Answer {
    Refusal refusal = solution.refusal();
    Optional<String> fault =
        solution.status() == Solution.Status.OK
            ? Checker.check(problem, solution.paths())
            : Checker.checkPartial(problem, refusal == null ? solution.paths() : refusal.paths());
    if (fault.isPresent()) {
      throw new IllegalStateException("the answer for " + demand + " is wrong: " + fault.get());
    }
  }

  static Answer timed(String demand, Problem problem, Function<Problem, Solution> method) {
    long start = System.nanoTime();
    Solution solution = method.apply(problem);
    return new Answer(demand, problem, solution, (System.nanoTime() - start) / 1000);
  }

  int routerStates() {
    return solution.routerStates(problem.graph());
  }
}
