package org.sheafpce.lab.scale;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.math.Quantiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.sheafpce.daemon.demand.Demand;

/** What a change to one link costs the daemon, at one size and at ten times that size. */
public final class LinkCost {
  private static final int WARM_UP_ROUNDS = 10;
  private static final int ROUNDS = 21;

  /** Twice as long as the daemon gathers changes. */
  private static final long GATHERING_MILLIS = 100;

  private static final long FOREIGN_BPS = 2_000_000_000L;

  /** A copy of the TED would cost ten times as much. */
  private static final double TARGET = 2;

  /** The steps of a round, in turn. */
  private enum Step {
    IDLE("no change", "Nothing is sent: the floor of the readings."),
    BANDWIDTH("bandwidth flood", "One direction shows 2G taken by LSPs that nobody reports."),
    METRIC("metric change", "One direction gets another TE and IGP metric."),
    DOWN("link down", "Both directions are withdrawn."),
    UP("link up", "Both come back, and their hold-down (timers.first-hold-down: 1ms) ends."),
    NEXT_SOLVE(
        "next solve",
        "`demand add --dry-run` between two neighbours follows those changes, and so pays for any work that they put off."),
    SAME_SOLVE("", "");

    final String label;
    final String method;

    Step(String label, String method) {
      this.label = label;
      this.method = method;
    }
  }

  private final Testbed bed;
  private final Links links;
  private final Map<Step, List<Usage>> readings = new EnumMap<>(Step.class);

  private LinkCost(Testbed bed) {
    this.bed = bed;
    links = bed.population.links;
  }

  public static void run(Bench bench) throws IOException, InterruptedException {
    LinkCost small = measure(bench, 10, "Small: ");
    LinkCost large = measure(bench, 1, "Large: ");
    bench.describe(large.bed.describeMethod());
    bench.describe(
        """
        Each size has a daemon of its own, settled. A round takes a link that carries no LSP through
        the steps below. A reading runs from before a step until, at least %d ms later, the daemon's
        threads have used under 2 %% of a core for 60 ms. CPU is that of its Java threads, without the
        compiler's and the collector's. A figure is the median of %d rounds at the large size, after
        %d to warm up. In the last round, `show link` or the status must show each change."""
            .formatted(GATHERING_MILLIS, ROUNDS, WARM_UP_ROUNDS));
    for (Step step : EnumSet.range(Step.IDLE, Step.NEXT_SOLVE)) {
      report(bench, step, "CPU", Unit.SECONDS, Usage::threadSeconds, small, large);
      report(bench, step, "allocated", Unit.BYTES, Usage::allocated, small, large);
    }
  }

  private static void report(
      Bench bench,
      Step step,
      String what,
      Unit unit,
      ToDoubleFunction<Usage> measure,
      LinkCost small,
      LinkCost large) {
    var figure =
        Figure.of(step.label + ", " + what, large.median(step, measure), unit, step.method);
    if (step == Step.NEXT_SOLVE) {
      bench.report(figure.beside("the same again", large.median(Step.SAME_SOLVE, measure)));
    } else if (step == Step.IDLE) {
      bench.report(figure);
    } else {
      bench.report(figure.beside("the small size", small.median(step, measure)).atMost(TARGET));
    }
  }

  private static LinkCost measure(Bench bench, int shrink, String title)
      throws IOException, InterruptedException {
    var settings = Map.of("timers.first-hold-down", "1ms");
    try (var bed =
        new Testbed(bench, Testbed.carrier(bench, shrink), Testbed.LONG_KEEPALIVE, settings)) {
      bench.describe(title + bed.describe());
      bed.start();
      bed.daemon.jvm().awaitQuiet();
      bench.progress("changing links");
      var cost = new LinkCost(bed);
      int[] routers = cost.links.network().accessRouters(WARM_UP_ROUNDS + ROUNDS);
      for (int round = 0; round < routers.length; round++) {
        cost.round(cost.links.network().ringLink(routers[round]), round == routers.length - 1);
      }
      return cost;
    }
  }

  private void round(int link, boolean checked) throws IOException, InterruptedException {
    Jvm jvm = bed.daemon.jvm();
    for (Step step : Step.values()) {
      Usage before = jvm.usage();
      take(step, link);
      Thread.sleep(GATHERING_MILLIS);
      readings
          .computeIfAbsent(step, unused -> new ArrayList<>())
          .add(jvm.awaitQuiet().since(before));
      if (checked) {
        if (!isShown(link)) {
          throw new IOException("the daemon does not show the " + step.label);
        }
        jvm.awaitQuiet();
      }
    }
  }

  private void take(Step step, int link) throws IOException {
    switch (step) {
      case IDLE -> {}
      case BANDWIDTH -> bed.fleet.act(() -> links.reserve(new int[] {link}, FOREIGN_BPS));
      case METRIC -> bed.fleet.act(() -> links.setMetric(link, links.network().metric(link) + 1));
      case DOWN, UP -> bed.fleet.act(() -> links.setUp(new int[] {link}, step == Step.UP));
      case NEXT_SOLVE, SAME_SOLVE ->
          bed.daemon
              .operator()
              .run(
                  "demand add trial --from %s --to %s --bandwidth 1M --dry-run"
                      .formatted(nameAt(link), nameAt(link ^ 1)));
    }
  }

  private boolean isShown(int link) throws IOException {
    if (!bed.fleet.ask(() -> links.isUp(link))) {
      return bed.daemon.status().path("links").asInt() == links.network().linkCount() - 2;
    }
    JsonNode shown = bed.daemon.operator().show("link " + nameAt(link) + ":" + nameAt(link ^ 1));
    long unreserved = shown.path("unreserved_bps").path(Demand.LOWEST_PRIORITY).asLong();
    return bed.daemon.status().path("links").asInt() == links.network().linkCount()
        && bed.fleet.ask(
            () ->
                shown.path("te_metric").asLong() == links.link(link).teMetric()
                    && Math.abs(unreserved - links.free(link)) < FOREIGN_BPS / 1_000);
  }

  /** The router that a link leaves. */
  private String nameAt(int link) {
    return links.network().node(links.network().from(link)).name();
  }

  private double median(Step step, ToDoubleFunction<Usage> measure) {
    return Quantiles.median()
        .compute(
            readings.getOrDefault(step, List.of()).stream()
                .skip(WARM_UP_ROUNDS)
                .mapToDouble(measure)
                .toArray());
  }
}
