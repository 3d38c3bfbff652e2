package org.sheafpce.app;

import static org.sheafpce.app.AnswerText.count;

import java.io.PrintWriter;
import java.util.List;
import org.sheafpce.app.AuditReport.Change;
import org.sheafpce.app.AuditReport.Router;
import org.sheafpce.app.AuditReport.Sum;
import org.sheafpce.ted.Bandwidth;

/** An audit on one screen: the totals, the busiest routers and the largest savings. */
final class AuditText {
  private static final int LISTED = 5;

  private AuditText() {}

  static void print(AuditReport report, PrintWriter out) {
    Sum before = report.before();
    Sum after = report.after();
    out.printf("%-26s %12s %12s %8s%n", "", "TODAY", "WITH SHEAF", "CHANGE");
    total(out, "LSPs", 0, (double) before.lsps(), (double) after.lsps());
    total(out, "Router states", 0, (double) before.routerStates(), (double) after.routerStates());
    total(out, "Refresh messages a second", 2, before.refreshMsgsPerS(), after.refreshMsgsPerS());
    total(out, "Gbit/s booked on links", 1, before.bookedGbps(), after.bookedGbps());
    routers(report.routers(), out);
    changes(report.changes(), out);
    if (report.estimatedPaths() > 0) {
      out.println(
          "The file gives no path for "
              + count(report.estimatedPaths(), "LSP")
              + ", so the shortest with room is assumed.");
    }
    if (report.unsizedLsps() > 0) {
      out.println(
          "Left alone, for having no bandwidth: " + count(report.unsizedLsps(), "LSP") + ".");
    }
  }

  private static void total(
      PrintWriter out, String what, int decimals, double before, double after) {
    String number = " %,12." + decimals + "f";
    long change = before == 0 ? 0 : Math.round(100 * (after - before) / before);
    out.printf("%-26s" + number + number + " %+7d%%%n", what, before, after, change);
  }

  private static void routers(List<Router> routers, PrintWriter out) {
    if (!routers.isEmpty()) {
      out.printf("%nBusiest routers:%n");
    }
    for (Router router : routers.subList(0, Math.min(LISTED, routers.size()))) {
      out.printf(
          "  %s: %,d → %s, %,.2f → %,.2f refresh messages a second%n",
          router.name(),
          router.before().states(),
          count(router.after().states(), "state"),
          router.before().refreshMsgsPerS(),
          router.after().refreshMsgsPerS());
    }
  }

  private static void changes(List<Change> changes, PrintWriter out) {
    out.printf(changes.isEmpty() ? "%nNo better bundle was found.%n" : "%nLargest savings:%n");
    for (Change change : changes.subList(0, Math.min(LISTED, changes.size()))) {
      out.printf(
          "  %s to %s, %s: %,d → %s, %,d → %,d states%n",
          change.from(),
          change.to(),
          new Bandwidth(change.bandwidthBps()),
          change.replaces().size(),
          count(change.paths().size(), "LSP"),
          change.statesBefore(),
          change.statesAfter());
    }
    if (changes.size() > LISTED) {
      out.printf("  and %,d more; --json lists them all%n", changes.size() - LISTED);
    }
  }
}
