package org.sheafpce.lab.scale;

import com.google.common.math.Quantiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;

/** Whether the daemon holds a network of some shape, and how long it takes to take it in. */
public final class Holding {
  private static final int PLACEMENTS = 200;

  private Holding() {}

  /** Cisco's four figures at once. */
  public static void carrier(Bench bench) throws IOException, InterruptedException {
    var bed = new Testbed(bench, Testbed.carrier(bench, 1), Testbed.SHORT_KEEPALIVE, Map.of());
    bench.describe(bed.describe());
    bench.describe(bed.describeMethod());
    bench.report(
        Figure.of(
            "start",
            bed.startSeconds,
            Unit.SECONDS,
            "From starting the daemon's JVM, which reads the demands, until an operator has logged in."));
    StatusWatch watch = bench.own(new StatusWatch(bed.daemon));
    bench.report(
        Figure.of(
            "topology",
            bed.learn(),
            Unit.SECONDS,
            """
            From the first byte of BGP-LS, one update for each node and link, encoded beforehand, until
            the status, asked every 100 ms, shows them all. The JVM is cold."""));
    connect(bench, bed, "");
    place(bench, bed);
    finish(bench, bed, watch, "");
  }

  /** OpenDaylight's two tests: one router with 65,535 LSPs, and 150 with 400. */
  public static void openDaylight(Bench bench) throws IOException, InterruptedException {
    bench.describe(delegated(bench, 1, bench.scaled(65_535)));
    delegated(bench, bench.scaled(150), 400);
  }

  /** Returns the method. */
  private static String delegated(Bench bench, int routers, int each)
      throws IOException, InterruptedException {
    Function<String, Population> populate =
        tag -> {
          var population =
              new Population(Hierarchy.of(bench.scaled(Testbed.NODES / 10)), routers, tag);
          population.fillDelegated(each);
          return population;
        };
    try (var bed = new Testbed(bench, populate, Testbed.SHORT_KEEPALIVE, Map.of())) {
      String prefix = "%,d × %,d: ".formatted(routers, each);
      bench.describe(prefix + bed.describe());
      StatusWatch watch = bench.own(new StatusWatch(bed.daemon));
      bed.learn();
      connect(bench, bed, prefix);
      finish(bench, bed, watch, prefix);
      return bed.describeMethod();
    }
  }

  private static void connect(Bench bench, Testbed bed, String prefix)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    bed.fleet.connect(bed.daemon.pcep());
    bed.daemon.await("every LSP", bed::showsAll);
    bench.report(
        Figure.of(
            prefix + "synchronised",
            Patience.secondsSince(start),
            Unit.SECONDS,
            """
            With the topology in, every router dials at once, and encodes and sends its reports when its
            session opens; until the status, asked every 100 ms, shows every session and LSP."""));
    bed.awaitSettled();
    bench.report(
        Figure.of(
            prefix + "settled",
            Patience.secondsSince(start),
            Unit.SECONDS,
            "From the same start, until it also shows every demand up, and no order sent or waiting."));
    bench.report(
        Figure.mustBeNone(
            prefix + "needless orders",
            bed.tally.orders.get(),
            "The orders until then. Every LSP was sound."));
  }

  private static void place(Bench bench, Testbed bed) throws IOException, InterruptedException {
    var desk = new Desk(bed, new SplittableRandom(1));
    List<Double> seconds = new ArrayList<>();
    for (int i = 0; i < bench.scaled(PLACEMENTS); i++) {
      long start = System.nanoTime();
      desk.add();
      seconds.add(Patience.secondsSince(start));
    }
    bed.awaitSettled();
    bench.report(
        Figure.of(
            "demand add, median",
            Quantiles.median().compute(seconds),
            Unit.SECONDS,
            """
            Then %,d demands of 8 to 200 Mbit/s are added over SSH, one after another. Each command
            returns once its demand is placed and stored."""
                .formatted(seconds.size())));
    desk.report(bench);
  }

  private static void finish(Bench bench, Testbed bed, StatusWatch watch, String prefix)
      throws IOException, InterruptedException {
    bed.outlastDeadTimer();
    watch.report(bench, prefix);
    bed.reportSessions(prefix);
    bed.reportCollections(prefix);
    Audit.report(bench, bed, prefix);
    bench.report(
        Figure.of(
            prefix + "live heap",
            bed.daemon.jvm().liveHeap(),
            Unit.BYTES,
            "What a full collection leaves in use at the end, ten seconds later, with everything still connected."));
  }
}
