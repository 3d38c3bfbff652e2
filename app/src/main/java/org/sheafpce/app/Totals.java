package org.sheafpce.app;

import static org.sheafpce.app.AnswerText.count;

import com.google.common.collect.EnumMultiset;
import com.google.common.collect.Multiset;
import java.util.Locale;
import java.util.stream.Collectors;
import org.sheafpce.solver.Solution;
import org.sheafpce.solver.Solution.Status;

/** What a batch of answers adds up to. */
final class Totals {
  private final Multiset<Status> statuses = EnumMultiset.create(Status.class);
  private long lsps;
  private long states;
  private long optimal;

  void add(Answer answer) {
    Solution solution = answer.solution();
    statuses.add(solution.status());
    lsps += solution.paths().size();
    states += answer.routerStates();
    optimal += solution.optimal() ? 1 : 0;
  }

  @Override
  public String toString() {
    String outcomes =
        statuses.elementSet().stream()
            .map(
                status ->
                    String.format(Locale.ROOT, "%,d %s", statuses.count(status), status.label()))
            .collect(Collectors.joining(", ", " (", ")"));
    return String.format(
        Locale.ROOT,
        "%s%s: %s, %s, %,d proven optimal.",
        count(statuses.size(), "demand"),
        statuses.isEmpty() ? "" : outcomes,
        count(lsps, "LSP"),
        count(states, "router state"),
        optimal);
  }
}
