package org.sheafpce.lab.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sheafpce.lab.bench.ReferenceSuite.Case;
import org.sheafpce.solver.Algorithm;
import org.sheafpce.solver.Objective;
import org.sheafpce.solver.Problem;
import org.sheafpce.solver.Solver;

/** The default search and the paper's procedures, against the best answers known. */
class QualityTest {
  private static final List<Algorithm> PROCEDURES =
      List.of(
          Algorithm.WIDE, Algorithm.SHORT, Algorithm.S_WIDE, Algorithm.W_SHORT, Algorithm.WID_LEN);

  private final Solver solver = new Solver();

  @Test
  void lspsOnTheSuite() {
    List<Case> cases = suite(Objective.LSPS);
    Totals ours = search(cases);

    assertThat((double) ours.value()).isLessThanOrEqualTo(1.002 * total(cases, "best_known"));
    assertThat(ours.proven()).isGreaterThanOrEqualTo(265);
  }

  @Test
  void hopsOnTheSuite() {
    List<Case> cases = suite(Objective.HOPS);
    Totals ours = search(cases);

    assertThat((double) ours.value()).isLessThanOrEqualTo(1.007 * total(cases, "best_known"));
    assertThat((double) ours.bound()).isGreaterThanOrEqualTo(0.8 * total(cases, "best_known"));
  }

  @ParameterizedTest
  @EnumSource(names = {"LSPS", "HOPS"})
  void proceduresMatchAnotherImplementation(Objective objective) {
    List<Case> cases = suite(objective);
    List<Problem> problems = cases.stream().map(Case::problem).toList();

    for (Algorithm procedure : PROCEDURES) {
      assertThat(Totals.of(problems, problem -> solver.solve(problem, procedure)).value())
          .as(procedure.label())
          .isCloseTo(total(cases, procedure.label()), withinPercentage(5));
    }
  }

  /** With no reference to hand, the best known is what thirty times the effort finds. */
  @Test
  void lspsOnGeneratedNetworks() {
    List<Problem> problems = Generated.suite(1);
    Totals ours = Totals.of(problems, solver::solve);
    Totals patient = Totals.of(problems, problem -> solver.solve(problem.withEffort(30)));

    assertThat((double) ours.value()).isLessThanOrEqualTo(1.002 * patient.value());
    assertThat(ours.proven()).isGreaterThanOrEqualTo(265);
  }

  @Tag("slow")
  @Test
  void hopsOnGeneratedNetworks() {
    List<Problem> problems =
        Generated.suite(2).stream().map(p -> p.withObjective(Objective.HOPS)).toList();
    Totals ours = Totals.of(problems, solver::solve);
    Totals patient = Totals.of(problems, problem -> solver.solve(problem.withEffort(30)));

    assertThat((double) ours.value()).isBetween(patient.value() + 1.0, 1.007 * patient.value());
    assertThat((double) ours.bound()).isGreaterThanOrEqualTo(0.8 * patient.value());
  }

  private Totals search(List<Case> cases) {
    Totals sum = new Totals(0, 0, 0);
    for (Case one : cases) {
      Totals ours = Totals.of(one.problem(), solver.solve(one.problem()));
      assertThat(ours.value())
          .as("%s", one.row())
          .isGreaterThanOrEqualTo(one.reference("lower_bound"));
      assertThat(ours.bound()).as("%s", one.row()).isLessThanOrEqualTo(one.reference("best_known"));
      sum = sum.plus(ours);
    }
    return sum;
  }

  private static List<Case> suite(Objective objective) {
    assumeTrue(ReferenceSuite.present(), "the shared folder with the reference suite is absent");
    return ReferenceSuite.cases(objective);
  }

  private static long total(List<Case> cases, String column) {
    return cases.stream().mapToLong(one -> one.reference(column)).sum();
  }
}
