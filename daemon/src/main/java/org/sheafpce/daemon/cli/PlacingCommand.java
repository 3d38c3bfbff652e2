package org.sheafpce.daemon.cli;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.sheafpce.daemon.operations.Details.Placed;
import org.sheafpce.daemon.view.PlacementView;
import picocli.CommandLine.Option;

/** A command that places demands: it can be tried first, asks before it does harm, and can wait. */
abstract class PlacingCommand implements Action {
  /** A change, which can be made for real or as a dry run. */
  interface Change {
    List<PlacementView> make(boolean dryRun) throws InterruptedException;
  }

  private static final int WARNINGS_SHOWN = 20;
  private static final Table<PlacementView> PLACEMENTS =
      new Table<PlacementView>()
          .text("Demand", PlacementView::name)
          .text("From", PlacementView::from)
          .text("To", PlacementView::to)
          .rate("Bandwidth", PlacementView::bandwidthBps)
          .number("Members", placement -> placement.members().size())
          .number("States", PlacementView::routerStates)
          .number("Orders", PlacementView::orders);

  @Option(
      names = "--dry-run",
      order = 90,
      description = "Print and exit the same, but change nothing.")
  boolean dryRun;

  @Option(names = "--wait", order = 91, description = "Return only once the routers report it up.")
  boolean wait;

  @Option(
      names = "--timeout",
      order = 92,
      paramLabel = "DURATION",
      description = "How long --wait waits; 1m by default.")
  Duration timeout = Duration.ofMinutes(1);

  @Option(names = "--yes", order = 93, description = "Do not ask before dropping traffic.")
  boolean yes;

  @Option(names = "--json", order = 100, description = "Print one JSON document.")
  boolean json;

  abstract Change prepare(Call call) throws IOException;

  @Override
  public void run(Call call) throws InterruptedException, IOException {
    Change change = prepare(call);
    if (call.canAsk() && !yes && !dryRun) {
      List<String> harms = preemptions(change.make(true), " would preempt ");
      if (!harms.isEmpty()) {
        call.confirm(String.join("\n", harms));
      }
    }
    List<PlacementView> placements = change.make(dryRun);
    if (json) {
      call.out().json(new Placed(dryRun, placements));
    } else {
      render(placements, call.out());
    }
    warn(placements, call.out());
    if (dryRun) {
      call.out().warn("This was a dry run; nothing was changed.");
    } else if (wait) {
      call.console().progress("Waiting for the routers.");
      call.operations().awaitUp(placements.stream().map(PlacementView::name).toList(), timeout);
      call.out()
          .warn(placements.size() == 1 ? placements.get(0).name() + " is up." : "All are up.");
    }
  }

  private static void render(List<PlacementView> placements, Output out) {
    if (placements.size() == 1) {
      PlacementView only = placements.get(0);
      out.line(
          "%s: %s from %s to %s on %s, %s."
              .formatted(
                  only.name(),
                  Cells.rate(only.bandwidthBps()),
                  only.from(),
                  only.to(),
                  Cells.count(only.members().size(), "member"),
                  Cells.count(only.routerStates(), "router state")));
      out.table(Tables.MEMBERS, only.members(), "It has no members.");
    } else {
      out.table(PLACEMENTS, placements, "There are no demands.");
    }
    preemptions(placements, " preempts ").forEach(out::line);
  }

  private static void warn(List<PlacementView> placements, Output out) {
    List<String> warnings =
        placements.stream().flatMap(placement -> placement.warnings().stream()).distinct().toList();
    warnings.stream().limit(WARNINGS_SHOWN).forEach(warning -> out.warn("Warning: " + warning));
    if (warnings.size() > WARNINGS_SHOWN) {
      out.warn(
          "And "
              + (warnings.size() - WARNINGS_SHOWN)
              + " more; 'show demands --json' has them all.");
    }
  }

  private static List<String> preemptions(List<PlacementView> placements, String verb) {
    return placements.stream()
        .filter(placement -> !placement.preempts().isEmpty())
        .map(placement -> placement.name() + verb + String.join(", ", placement.preempts()) + ".")
        .toList();
  }
}
