package org.sheafpce.lab.scale;

import com.google.common.math.PairedStatsAccumulator;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Whether the heap stays flat while everything keeps changing, and nothing grows in number. */
public final class Churn implements Part {
  private static final int SAMPLES = 30;
  private static final int DEMANDS_PER_ROUND = 2;
  private static final int LSPS_PER_ROUND = 10;
  private static final int ROUNDS_PER_HIT = 5;
  private static final double TARGET = 1.02;

  /** The shortest churn that gives a line to fit. */
  public static final Duration SHORTEST = Duration.ofSeconds(4);

  private final long rounds;
  private final SplittableRandom random = new SplittableRandom(1);

  /** The links that the last round took down. */
  private int[] down = new int[0];

  private record Sample(double seconds, double heap) {}

  /** It makes a round of changes for each second of the duration. */
  public Churn(Duration duration) {
    rounds = duration.toSeconds();
  }

  @Override
  public void run(Bench bench) throws IOException, InterruptedException {
    var bed = new Testbed(bench, Testbed.carrier(bench, 10), Testbed.SHORT_KEEPALIVE, Map.of());
    describe(bench, bed);
    bed.start();
    var desk = new Desk(bed, random);
    List<Sample> samples = new ArrayList<>();
    Usage before = bed.daemon.jvm().usage();
    long start = System.nanoTime();
    for (long round = 1; round <= rounds; round++) {
      changeNetwork(bed, round % ROUNDS_PER_HIT == 0);
      for (int i = 0; i < DEMANDS_PER_ROUND; i++) {
        desk.change();
        if (desk.add()) {
          desk.remove();
        }
      }
      Patience.sleepUntil(start, 1_000 * round);
      if (round % Math.max(1, rounds / SAMPLES) == 0) {
        var sample = new Sample(Patience.secondsSince(start), bed.daemon.jvm().liveHeap());
        samples.add(sample);
        bench.progress("%.0f s: %s".formatted(sample.seconds(), Unit.BYTES.format(sample.heap())));
      }
    }
    double seconds = Patience.secondsSince(start);
    double cores = bed.daemon.jvm().usage().since(before).processSeconds() / seconds;
    bench.report(
        Figure.of(
                "duration",
                seconds,
                Unit.SECONDS,
                "Of the rounds. One that is late starts at once.")
            .beside("as planned", (double) rounds));
    bench.report(
        Figure.of(
            "cores",
            cores,
            Unit.COUNT,
            "The CPU time of the daemon's process, over that duration."));
    bench.report(
        Figure.of(
            "orders",
            bed.tally.orders.get(),
            Unit.COUNT,
            "Routers refused %,d of them.".formatted(bed.tally.refusedOrders.get())));
    desk.report(bench);
    reportHeap(bench, samples);
    bed.fleet.restore(down);
    bed.awaitSettled();
    bed.reportSessions("");
    Audit.report(bench, bed, "");
  }

  private void describe(Bench bench, Testbed bed) {
    bench.describe(bed.describe());
    bench.describe(bed.describeMethod());
    bench.describe(
        """
        Once all is settled there are %,d rounds, one a second. In each, %d demands are added under new
        names, %d changed and %d removed, over SSH; %d configured LSPs go, and as many come under new
        names; one router drops its session for half a second; and two links go down until the next
        round, of which one comes back with addresses that no link has had. The links are drawn at
        random; in every %dth round the other is one that an LSP crosses. At the end all must settle."""
            .formatted(
                rounds,
                DEMANDS_PER_ROUND,
                DEMANDS_PER_ROUND,
                DEMANDS_PER_ROUND,
                LSPS_PER_ROUND,
                ROUNDS_PER_HIT));
  }

  private void changeNetwork(Testbed bed, boolean hit) {
    Population population = bed.population;
    bed.fleet.restore(down);
    bed.fleet.act(
        () -> IntStream.range(0, LSPS_PER_ROUND).forEach(unused -> population.replaceConfigured()));
    bed.fleet.bounce(population.routers.get(random.nextInt(population.routers.size())));
    int links = population.links.network().linkCount();
    int renumbered = random.nextInt(links);
    down =
        new int[] {
          renumbered, hit ? bed.fleet.ask(population::anyUsedLink) : random.nextInt(links)
        };
    bed.fleet.fail(down);
    bed.fleet.act(() -> population.links.renumber(renumbered));
  }

  private static void reportHeap(Bench bench, List<Sample> samples) {
    List<Sample> late = samples.subList(samples.size() / 2, samples.size());
    var points = new PairedStatsAccumulator();
    late.forEach(sample -> points.add(sample.seconds(), sample.heap()));
    var line = points.leastSquaresFit();
    String all =
        samples.stream()
            .map(sample -> "%.1f".formatted(sample.heap() / (1 << 20)))
            .collect(Collectors.joining(", "));
    bench.report(
        Figure.of(
            "slope",
            line.slope() * 3_600,
            Unit.BYTES_PER_HOUR,
            """
            Of the least-squares line through the later %d of %d evenly spaced samples of what a full
            collection leaves in use; the daemon remembers a flap for ten minutes, so the heap rises at
            first. The samples, in MiB: %s."""
                .formatted(late.size(), samples.size(), all)));
    bench.report(
        Figure.of(
                "live heap",
                line.transform(points.xStats().max()),
                Unit.BYTES,
                "On that line, at its last sample.")
            .beside("at its first", line.transform(points.xStats().min()))
            .atMost(TARGET));
  }
}
