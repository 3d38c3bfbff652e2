package org.sheafpce.lab.scale;

import org.jspecify.annotations.Nullable;

/**
 * A measured value, as in {@code Figure.of("sync", 2.4, SECONDS, how).beside("the sink",
 * 1.1).atMost(3)}.
 *
 * @param method how it was taken, in whole sentences
 */
public record Figure(
    String name,
    double value,
    Unit unit,
    String method,
    @Nullable Baseline baseline,
    @Nullable Target target) {

  /** What the figure is compared with, from the same run and in the same unit. */
  public record Baseline(String name, double value) {}

  /**
   * A bound on the ratio to the baseline or, where there is none, on the value.
   *
   * @param required a miss shows that the daemon is wrong rather than slow, and fails the run
   */
  public record Target(boolean upper, double bound, boolean required) {}

  public static Figure of(String name, double value, Unit unit, String method) {
    return new Figure(name, value, unit, method, null, null);
  }

  public static Figure of(String name, long value, Unit unit, String method) {
    return of(name, (double) value, unit, method);
  }

  /** A count of things that must not happen. Any but zero fails the run. */
  public static Figure mustBeNone(String name, long count, String method) {
    return new Figure(name, count, Unit.COUNT, method, null, new Target(true, 0, true));
  }

  public Figure beside(String baselineName, double baselineValue) {
    return new Figure(name, value, unit, method, new Baseline(baselineName, baselineValue), target);
  }

  public Figure atMost(double bound) {
    return new Figure(name, value, unit, method, baseline, new Target(true, bound, false));
  }

  public Figure atLeast(double bound) {
    return new Figure(name, value, unit, method, baseline, new Target(false, bound, false));
  }

  /** What the target bounds. */
  double judged() {
    return baseline == null ? value : value / baseline.value();
  }

  boolean met() {
    return target == null
        || (target.upper() ? judged() <= target.bound() : judged() >= target.bound());
  }

  boolean fails() {
    return target != null && target.required() && !met();
  }
}
