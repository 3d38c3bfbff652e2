package org.sheafpce.lab.scale;

import com.google.common.math.Quantiles;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Whether a failure costs in proportion to the members that it hits, rather than to all LSPs. */
public final class FailureCost {
  private static final int FEW = 40;
  private static final int WARM_UP_FAILURES = 10;
  private static final int FAILURES = 7;

  /** The fewest nodes that have a spare trunk for each failure. */
  private static final int LEAST_NODES = 500;

  /** So high that no repair moves onto a trunk whose failure is yet to come. */
  private static final int SHUNNED = 1_000_000;

  private static final double TARGET = 2;

  private final Bench bench;
  private final Hierarchy network;

  private record Repair(double seconds, Usage usage, long orders) {}

  private FailureCost(Bench bench) {
    this.bench = bench;
    network = Hierarchy.of(Math.max(LEAST_NODES, bench.scaled(Testbed.NODES / 10)));
  }

  public static void run(Bench bench) throws IOException, InterruptedException {
    new FailureCost(bench).measure();
  }

  private void measure() throws IOException, InterruptedException {
    int few = bench.scaled(FEW);
    int routers = bench.scaled(Testbed.ROUTERS / 10);
    List<Integer> hits = new ArrayList<>(Collections.nCopies(WARM_UP_FAILURES + FAILURES, few));
    List<Repair> small = fail("N: ", routers, hits);
    hits.addAll(Collections.nCopies(FAILURES, 10 * few));
    List<Repair> large = fail("10 N: ", 10 * routers, hits);
    bench.describe(
        """
        Each size has a daemon of its own. One trunk fails at a time, and stays down. Beforehand it has
        a metric that keeps repairs off it, and carries just the members that it is to hit, each a
        demand of its own from any router. The IGP withdraws it as the routers report those members
        down. A figure is the median of %d failures, after %d of %d members to warm up."""
            .formatted(FAILURES, WARM_UP_FAILURES, few));
    int end = WARM_UP_FAILURES + FAILURES;
    List<Repair> fewOfMany = large.subList(WARM_UP_FAILURES, end);
    compare(
        "%d members among 10 N".formatted(few),
        fewOfMany,
        "among N",
        small.subList(WARM_UP_FAILURES, end),
        TARGET);
    compare(
        "%d members among 10 N".formatted(10 * few),
        large.subList(end, large.size()),
        "for " + few,
        fewOfMany,
        10 * TARGET);
    bench.report(
        Figure.of(
            "orders for each member hit",
            large.stream().mapToDouble(Repair::orders).sum()
                / hits.stream().mapToInt(hit -> hit).sum(),
            Unit.COUNT,
            "Over all failures among 10 N."));
  }

  private void compare(
      String name,
      List<Repair> repairs,
      String baselineName,
      List<Repair> baseline,
      double target) {
    ToDoubleFunction<Repair> cpu = repair -> repair.usage().threadSeconds();
    ToDoubleFunction<Repair> allocated = repair -> repair.usage().allocated();
    bench.report(
        Figure.of(
                name + ", time",
                median(repairs, Repair::seconds),
                Unit.SECONDS,
                "From the sending of the news until a router receives the last order.")
            .beside(baselineName, median(baseline, Repair::seconds))
            .atMost(target));
    bench.report(
        Figure.of(
                name + ", CPU",
                median(repairs, cpu),
                Unit.SECONDS,
                """
            Of the daemon's Java threads, without the compiler's and the collector's, until they have
            fallen quiet; so with the routers' answers, and the event log.""")
            .beside(baselineName, median(baseline, cpu))
            .atMost(target));
    bench.report(
        Figure.of(
                name + ", allocated",
                median(repairs, allocated),
                Unit.BYTES,
                "On the heap, over the same span.")
            .beside(baselineName, median(baseline, allocated))
            .atMost(target));
  }

  /** Fails a trunk for each number of members to hit. */
  private List<Repair> fail(String title, int routers, List<Integer> hits)
      throws IOException, InterruptedException {
    int[] spare = network.spareTrunks().toArray();
    int[] trunks =
        IntStream.range(0, hits.size()).map(i -> spare[i * (spare.length / hits.size())]).toArray();
    Function<String, Population> populate =
        tag -> {
          var population = new Population(network, routers, tag, trunks);
          for (int i = 0; i < trunks.length; i++) {
            population.links.setMetric(trunks[i], SHUNNED);
            population.links.setMetric(trunks[i] ^ 1, SHUNNED);
            population.addDemandsOver(trunks[i], hits.get(i));
          }
          population.fillMixed(routers * (Testbed.LSPS / Testbed.ROUTERS));
          return population;
        };
    try (var bed = new Testbed(bench, populate, Testbed.LONG_KEEPALIVE, Map.of())) {
      bench.describe(title + bed.describe());
      bed.start();
      bench.progress("failing trunks");
      List<Repair> repairs = new ArrayList<>();
      for (int i = 0; i < trunks.length; i++) {
        repairs.add(repair(bed, trunks[i], hits.get(i)));
      }
      bed.awaitSettled();
      Audit.report(bench, bed, title);
      if (hits.size() > WARM_UP_FAILURES + FAILURES) {
        bench.describe(bed.describeMethod());
      }
      return repairs;
    }
  }

  private static Repair repair(Testbed bed, int trunk, int hit)
      throws IOException, InterruptedException {
    long crossing =
        bed.fleet.ask(
            () ->
                bed.population
                    .tunnels()
                    .filter(
                        tunnel ->
                            Ints.contains(tunnel.route(), trunk)
                                || Ints.contains(tunnel.route(), trunk ^ 1))
                    .count());
    if (crossing != hit) {
      throw new IOException(
          "a trunk that is to fail carries %d LSPs, not %d".formatted(crossing, hit));
    }
    Usage before = bed.daemon.jvm().awaitQuiet();
    long ordersBefore = bed.tally.orders.get();
    long start = bed.fleet.fail(trunk);
    var patience = new Patience("the repair");
    while (bed.tally.lspsDown.get() > 0) {
      bed.daemon.jvm().requireAlive();
      patience.pause(20);
    }
    Usage used = bed.daemon.jvm().awaitQuiet().since(before);
    return new Repair(
        (bed.tally.lastOrder.get() - start) / 1e9, used, bed.tally.orders.get() - ordersBefore);
  }

  private static double median(List<Repair> repairs, ToDoubleFunction<Repair> measure) {
    return Quantiles.median().compute(repairs.stream().mapToDouble(measure).toArray());
  }
}
