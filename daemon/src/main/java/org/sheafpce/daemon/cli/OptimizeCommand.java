package org.sheafpce.daemon.cli;

import java.util.List;
import org.sheafpce.daemon.engine.Outcome;
import org.sheafpce.daemon.view.GainView;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "optimize", description = "Find the bundles that could now be smaller.")
final class OptimizeCommand extends Report<Outcome.Optimized> {
  private static final Table<GainView> GAINS =
      new Table<GainView>()
          .text("Demand", GainView::name)
          .text("Now", gain -> Tables.cost(gain.now()))
          .text("After", gain -> Tables.cost(gain.after()))
          .number("Orders", GainView::orders)
          .number("Set-up messages", GainView::setupMsgs);

  @Option(names = "--apply", description = "Make the changes, paced and make-before-break.")
  boolean apply;

  @Override
  Outcome.Optimized fetch(Call call) throws InterruptedException {
    return call.operations().optimize(call.user(), apply, call.progress("demands"));
  }

  @Override
  void render(Outcome.Optimized result, Output out) {
    List<GainView> gains = result.gains();
    out.table(GAINS, gains, "Sheaf finds no bundle that could be smaller.");
    if (!gains.isEmpty()) {
      int lsps = gains.stream().mapToInt(gain -> gain.now().lsps() - gain.after().lsps()).sum();
      int states =
          gains.stream()
              .mapToInt(gain -> gain.now().routerStates() - gain.after().routerStates())
              .sum();
      out.gap();
      out.line(
          "That saves %s and %s. %s"
              .formatted(
                  Cells.count(lsps, "LSP"),
                  Cells.count(states, "router state"),
                  result.applied()
                      ? "The changes are under way."
                      : "Add --apply to make the changes."));
    }
  }
}
