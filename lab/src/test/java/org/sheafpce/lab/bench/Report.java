package org.sheafpce.lab.bench;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Statistics;
import org.sheafpce.lab.bench.ReferenceSuite.Case;
import org.sheafpce.solver.Algorithm;
import org.sheafpce.solver.Objective;
import org.sheafpce.solver.Problem;
import org.sheafpce.solver.Solver;

/** Prints the tables of docs/solver.md: those named as arguments, or else all. */
public final class Report {
  private static final List<String> TABLES = List.of("quality", "speed", "scale", "repair");

  private Report() {}

  public static void main(String[] args) throws RunnerException {
    if (!TABLES.containsAll(List.of(args))) {
      System.err.println("bench: the tables are " + TABLES);
      System.exit(2);
    }
    System.out.println(
        ReferenceSuite.present() ? "On the reference suite." : "On a generated suite.");
    for (String table : args.length == 0 ? TABLES : List.of(args)) {
      System.out.println();
      switch (table) {
        case "quality" -> quality();
        case "speed" -> speed();
        case "repair" -> RepairBenchmark.print();
        default -> scale();
      }
    }
  }

  private static void quality() {
    heading("Demands", "Objective", "Best known", "Paper's best", "Sheaf", "Lower bound", "Proven");
    Solver solver = new Solver();
    for (Objective objective : List.of(Objective.LSPS, Objective.HOPS)) {
      if (ReferenceSuite.present()) {
        List<Case> cases = ReferenceSuite.cases(objective);
        long best = cases.stream().mapToLong(one -> one.reference("best_known")).sum();
        quality("reference", cases.stream().map(Case::problem).toList(), best);
      }
      List<Problem> generated =
          Generated.suite(3).stream().map(p -> p.withObjective(objective)).toList();
      quality(
          "generated",
          generated,
          Totals.of(generated, p -> solver.solve(p.withEffort(30))).value());
    }
  }

  private static void quality(String name, List<Problem> problems, double best) {
    Solver solver = new Solver();
    Objective objective = problems.get(0).objective();
    Algorithm procedure = objective == Objective.LSPS ? Algorithm.S_WIDE : Algorithm.WID_LEN;
    Totals paper = Totals.of(problems, problem -> solver.solve(problem, procedure));
    Totals ours = Totals.of(problems, solver::solve);
    System.out.printf(
        "| %s | `%s` | %,.0f | %.3f | %.3f | %.3f | %d of %d |%n",
        name,
        objective.label(),
        best,
        paper.value() / best,
        ours.value() / best,
        ours.bound() / best,
        ours.proven(),
        problems.size());
  }

  private static void speed() throws RunnerException {
    Map<String, Statistics> times = new TreeMap<>();
    for (RunResult result : run(SuiteBenchmark.class)) {
      times.put(result.getPrimaryResult().getLabel(), result.getPrimaryResult().getStatistics());
    }
    double fastestFlow =
        times.keySet().stream()
            .filter(name -> name.startsWith("flow"))
            .mapToDouble(name -> times.get(name).getPercentile(50))
            .min()
            .orElseThrow();
    heading("Benchmark", "Median, µs", "Median ÷ JGraphT's", "99th percentile ÷ median");
    times.forEach(
        (name, time) -> {
          boolean onePath = name.equals("onePath") || name.equals("dijkstra");
          double baseline = onePath ? times.get("dijkstra").getPercentile(50) : fastestFlow;
          double median = time.getPercentile(50);
          System.out.printf(
              "| `%s` | %,.1f | %.2f | %.0f |%n",
              name, median, median / baseline, time.getPercentile(99) / median);
        });
  }

  private static void scale() throws RunnerException {
    Collection<RunResult> results = run(ScaleBenchmark.class);
    heading("Objective", "Nodes", "Mean, ms", "Growth for ten times the links");
    Map<String, Double> previous = new TreeMap<>();
    for (RunResult result : results) {
      String objective = Objective.valueOf(result.getParams().getParam("objective")).label();
      double micros = result.getPrimaryResult().getScore();
      Double before = previous.put(objective, micros);
      System.out.printf(
          "| `%s` | %,d | %.2f | %s |%n",
          objective,
          Integer.parseInt(result.getParams().getParam("nodes")),
          micros / 1000,
          before == null ? "" : "%.1f ×".formatted(micros / before));
    }
  }

  private static Collection<RunResult> run(Class<?> benchmark) throws RunnerException {
    System.err.println("bench: running " + benchmark.getSimpleName() + ", for a minute or two");
    return new Runner(
            new OptionsBuilder()
                .include(benchmark.getName())
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build())
        .run();
  }

  private static void heading(String... columns) {
    System.out.println("| " + String.join(" | ", columns) + " |");
    System.out.println("|---".repeat(columns.length) + "|");
  }
}
