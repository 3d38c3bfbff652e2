package org.sheafpce.lab.simulation;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.LongStream;

/** Runs many seeds on all cores, and groups their failures by kind. */
public final class Sweep {
  private static final int SEEDS_KEPT = 8;

  private final Map<String, Failure> failures = new TreeMap<>();
  private long orders;
  private Duration span = Duration.ZERO;

  /**
   * The seeds that failed in one way.
   *
   * @param seeds the lowest few
   * @param example what went wrong in the run that had the fewest orders, and so is best to read
   */
  public record Failure(long count, List<Long> seeds, Simulation.Result example) {}

  private Sweep() {}

  /** {@code progress} is run after each seed, on any thread. */
  public static Sweep of(long firstSeed, long seeds, Runnable progress) {
    return of(firstSeed, seeds, 1, progress);
  }

  /** The same, with this many daemons in each run. */
  public static Sweep of(long firstSeed, long seeds, int daemons, Runnable progress) {
    var sweep = new Sweep();
    LongStream.range(firstSeed, firstSeed + seeds)
        .parallel()
        .forEach(
            seed -> {
              sweep.add(Simulation.run(seed, daemons));
              progress.run();
            });
    return sweep;
  }

  /** By the rule that was broken, or the exception that was thrown. */
  public synchronized Map<String, Failure> failures() {
    return Collections.unmodifiableMap(failures);
  }

  /** The orders that the engine sent, over all runs. */
  public synchronized long orders() {
    return orders;
  }

  /** The time that passed on the runs' clocks. */
  public synchronized Duration span() {
    return span;
  }

  private synchronized void add(Simulation.Result result) {
    orders += result.orders();
    span = span.plus(result.span());
    result
        .failure()
        .ifPresent(
            cause ->
                failures.merge(
                    kind(cause), new Failure(1, List.of(result.seed()), result), Sweep::merge));
  }

  private static String kind(RuntimeException cause) {
    if (cause instanceof Violation violation) {
      return violation.rule();
    }
    return Arrays.stream(cause.getStackTrace())
        .filter(frame -> frame.getClassName().startsWith("org.sheafpce."))
        .findFirst()
        .map(
            frame ->
                cause.getClass().getSimpleName()
                    + " at "
                    + frame.getFileName()
                    + ":"
                    + frame.getLineNumber())
        .orElse(cause.getClass().getSimpleName());
  }

  private static Failure merge(Failure one, Failure other) {
    var seeds = new TreeSet<>(one.seeds());
    seeds.addAll(other.seeds());
    Simulation.Result example =
        Collections.min(
            List.of(one.example(), other.example()),
            Comparator.comparingLong(Simulation.Result::orders)
                .thenComparingLong(Simulation.Result::seed));
    return new Failure(
        one.count() + other.count(), seeds.stream().limit(SEEDS_KEPT).toList(), example);
  }
}
