package org.sheafpce.lab.demo;

import static java.util.stream.Collectors.joining;

import com.google.errorprone.annotations.FormatMethod;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.sheafpce.daemon.view.DemandCostView;
import org.sheafpce.daemon.view.LoadView;
import org.sheafpce.daemon.view.MemberView;
import org.sheafpce.ted.Bandwidth;
import picocli.CommandLine.Help.Ansi;

/** How the demo looks. */
final class Screen {
  private static final int WIDTH = 100;
  private static final int BAR = 10;
  private static final int ROUTERS_SHOWN = 3;

  private final PrintWriter out;
  private final boolean bold = Ansi.AUTO.enabled();

  Screen(PrintWriter out) {
    this.out = out;
  }

  @FormatMethod
  void heading(String format, Object... arguments) {
    String text = format.formatted(arguments);
    out.println();
    out.println(bold ? Ansi.Style.bold.on() + text + Ansi.Style.reset.on() : text);
  }

  @FormatMethod
  void line(String format, Object... arguments) {
    out.println(format.formatted(arguments).stripTrailing());
  }

  /** One row for each member, with a bar in proportion to {@code scale}. */
  void members(List<MemberView> members, long scale, Function<MemberView, String> note) {
    for (MemberView member :
        members.stream()
            .sorted(Comparator.comparingLong(MemberView::bandwidthBps).reversed())
            .toList()) {
      int length = (int) Math.max(1, Math.round((double) BAR * member.bandwidthBps() / scale));
      String bar = "█".repeat(length) + " ".repeat(Math.max(0, BAR - length));
      String start =
          "  %12s %s %s".formatted(new Bandwidth(member.bandwidthBps()), bar, note.apply(member));
      line("%s%s", start, route(member.nodes(), WIDTH - start.length()));
    }
  }

  void costs(DemandCostView costs) {
    line("  %-13s %5s %14s %19s", "", "LSPs", "Router states", "Refresh messages/s");
    cost("This bundle", costs.bundle());
    if (costs.equalSplit() == null) {
      line("  %-13s no equal split fits", "Equal split");
    } else {
      cost("Equal split", costs.equalSplit());
    }
  }

  void busiest(LoadView load) {
    line(
        "  Busiest routers: %s",
        load.routers().stream()
            .limit(ROUTERS_SHOWN)
            .map(router -> router.name() + " " + count(router.states(), "state"))
            .collect(joining(", ")));
  }

  static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private void cost(String label, DemandCostView.Cost cost) {
    line(
        "  %-13s %5d %14d %19.2f", label, cost.lsps(), cost.routerStates(), cost.refreshMsgsPerS());
  }

  /** A route that is too long loses routers from its middle. */
  private static String route(List<String> routers, int room) {
    List<String> shown = routers;
    for (int kept = routers.size() - 2;
        kept >= 2 && String.join(" → ", shown).length() > room;
        kept--) {
      shown = new ArrayList<>(routers.subList(0, (kept + 1) / 2));
      shown.add("(" + (routers.size() - kept) + " more)");
      shown.addAll(routers.subList(routers.size() - kept / 2, routers.size()));
    }
    return String.join(" → ", shown);
  }
}
