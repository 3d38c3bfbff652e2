package org.sheafpce.lab.scale;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;

/** Every router reconnects at once, while a tenth of the links flap. */
public final class Storm {
  private static final int WAVES = 10;
  private static final long WAVE_MILLIS = 300;

  /** What the heap may keep afterwards: each link's history, and longer routes. */
  private static final double TARGET = 1.25;

  private Storm() {}

  public static void run(Bench bench) throws IOException, InterruptedException {
    var bed = new Testbed(bench, Testbed.carrier(bench, 1), Testbed.SHORT_KEEPALIVE, Map.of());
    int cables = bed.population.links.network().linkCount() / 2;
    int[] flapping =
        new SplittableRandom(1)
            .ints(0, cables)
            .distinct()
            .limit(cables / 10)
            .map(cable -> 2 * cable)
            .toArray();
    describe(bench, bed, 2 * flapping.length);
    double heapBefore = start(bench, bed);
    bed.daemon.jvm().pauses();
    StatusWatch watch = bench.own(new StatusWatch(bed.daemon));

    bench.progress("the storm");
    long start = System.nanoTime();
    bed.fleet.disconnect();
    bed.fleet.connect(bed.daemon.pcep());
    flap(bed.fleet, flapping);
    bed.awaitSettled();
    double seconds = Patience.secondsSince(start);
    long orders = bed.tally.orders.get();
    bench.report(
        Figure.of(
            "settled",
            seconds,
            Unit.SECONDS,
            """
            From the first drop until no router has an LSP down, and the status shows every session,
            every LSP, every demand up, and no order sent or waiting."""));
    bench.report(
        Figure.of(
            "LSP failures",
            bed.tally.lspFailures.get(),
            Unit.COUNT,
            "The times that an LSP of any kind went down."));
    bench.report(
        Figure.of(
            "orders",
            orders,
            Unit.COUNT,
            "Routers refused %,d of them, over a link that was down or full."
                .formatted(bed.tally.refusedOrders.get())));

    bed.outlastDeadTimer();
    bench.report(
        Figure.mustBeNone(
            "orders after settling", bed.tally.orders.get() - orders, "In the next ten seconds."));
    watch.report(bench, "");
    bed.reportSessions("");
    bed.reportCollections("");
    bench.report(
        Figure.of(
                "final heap",
                bed.daemon.jvm().liveHeap(),
                Unit.BYTES,
                "What a full collection leaves in use, after those ten seconds.")
            .beside("before the storm", heapBefore)
            .atMost(TARGET));
    Audit.report(bench, bed, "");
  }

  private static void describe(Bench bench, Testbed bed, int links) {
    bench.describe(bed.describe());
    bench.describe(bed.describeMethod());
    bench.describe(
        """
        Once all is settled, every router drops its session and dials again at once. From that moment
        %,d directed links, drawn at random with their reverses, go down in %d waves %d ms apart, and
        each comes back %d ms later. An LSP that crosses one goes down. Routers signal their own
        again as links come back; members and delegated LSPs stay down until the daemon orders."""
            .formatted(links, WAVES, WAVE_MILLIS, WAVES * WAVE_MILLIS));
  }

  /**
   * Brings the network up, and returns the live heap. Each stage's heap tells how to size a daemon.
   */
  private static double start(Bench bench, Testbed bed) throws IOException, InterruptedException {
    Jvm jvm = bed.daemon.jvm();
    bench.report(
        Figure.of(
            "heap with the demands",
            jvm.liveHeap(),
            Unit.BYTES,
            "What a full collection leaves in use once the daemon has started."));
    bed.learn();
    bench.report(
        Figure.of(
            "heap with the topology too",
            jvm.liveHeap(),
            Unit.BYTES,
            "The same, before any router connects."));
    bed.connect();
    long settled = jvm.liveHeap();
    bench.report(
        Figure.of(
            "heap with the sessions and LSPs too",
            settled,
            Unit.BYTES,
            "The same, once all is settled before the storm."));
    return (double) settled;
  }

  private static void flap(Fleet fleet, int[] links) throws InterruptedException {
    long start = System.nanoTime();
    for (int step = 0; step < 2 * WAVES; step++) {
      Patience.sleepUntil(start, step * WAVE_MILLIS);
      int wave = step % WAVES;
      int[] some =
          Arrays.copyOfRange(links, wave * links.length / WAVES, (wave + 1) * links.length / WAVES);
      if (step < WAVES) {
        fleet.fail(some);
      } else {
        fleet.restore(some);
      }
    }
  }
}
