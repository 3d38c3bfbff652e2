package org.sheafpce.app;

import java.io.PrintWriter;
import java.util.List;
import java.util.function.Function;
import org.sheafpce.solver.Path;
import org.sheafpce.ted.file.DemandFile.Entry;

/** Solves a file of demands, and prints each answer as soon as those before it are out. */
final class Batch {
  private final Function<Entry, Answer> solver;
  private final AnswerFormat format;
  private final PrintWriter out;
  private final Totals totals = new Totals();

  private record Formatted(Answer answer, String text) {}

  Batch(Function<Entry, Answer> solver, AnswerFormat format, PrintWriter out) {
    this.solver = solver;
    this.format = format;
    this.out = out;
  }

  Totals eachAlone(List<Entry> demands) {
    InOrder.map(demands, this::solve, this::print);
    return totals;
  }

  /** Takes each answer's bandwidth off {@code capacity}, the array that the solver is given. */
  Totals inTurn(List<Entry> demands, long[] capacity) {
    for (Entry demand : demands) {
      Formatted next = solve(demand);
      if (!print(next)) {
        break;
      }
      for (Path path : next.answer.solution().paths()) {
        for (int link : path.links()) {
          capacity[link] -= path.bandwidth();
        }
      }
    }
    return totals;
  }

  private Formatted solve(Entry demand) {
    Answer answer = solver.apply(demand);
    return new Formatted(answer, format.format(answer));
  }

  /** False once nobody reads the output any more. */
  private boolean print(Formatted next) {
    totals.add(next.answer);
    out.print(next.text);
    return !out.checkError();
  }
}
