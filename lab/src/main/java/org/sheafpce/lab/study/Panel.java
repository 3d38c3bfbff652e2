package org.sheafpce.lab.study;

import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/**
 * One experiment on one kind of network, and the means of its trials.
 *
 * <p>Trials may run on any thread; their observations are added on one, in a fixed order.
 */
final class Panel {
  private final String title;
  private final List<Measure> plotted;
  private final Function<RandomGenerator, List<Observation>> trial;
  private final Map<String, SortedMap<Double, Point>> byMethod = new LinkedHashMap<>();

  /** Each plotted measure is the y axis of a chart. A trial draws its own network. */
  Panel(String title, List<Measure> plotted, Function<RandomGenerator, List<Observation>> trial) {
    this.title = title;
    this.plotted = plotted;
    this.trial = trial;
  }

  String title() {
    return title;
  }

  List<Measure> plotted() {
    return plotted;
  }

  List<Observation> trial(RandomGenerator random) {
    return trial.apply(random);
  }

  void add(Observation observation) {
    byMethod
        .computeIfAbsent(observation.method(), method -> new TreeMap<>())
        .computeIfAbsent(observation.setting(), setting -> new Point())
        .add(observation.values());
  }

  /** For each method, its points by setting. */
  Map<String, SortedMap<Double, Point>> byMethod() {
    return byMethod;
  }

  /** All that one method did at one setting. */
  static final class Point {
    private final Map<Measure, DoubleSummaryStatistics> sums = new EnumMap<>(Measure.class);
    private int samples;

    private void add(Map<Measure, Double> values) {
      samples++;
      values.forEach(
          (measure, value) ->
              sums.computeIfAbsent(measure, m -> new DoubleSummaryStatistics()).accept(value));
    }

    int samples() {
      return samples;
    }

    /** Empty where the method refused every demand. */
    OptionalDouble mean(Measure measure) {
      DoubleSummaryStatistics sum = sums.get(measure);
      return sum == null ? OptionalDouble.empty() : OptionalDouble.of(sum.getAverage());
    }
  }
}
