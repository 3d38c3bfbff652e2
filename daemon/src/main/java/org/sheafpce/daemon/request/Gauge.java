package org.sheafpce.daemon.request;

import com.google.common.collect.Maps;
import com.google.common.primitives.Ints;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sheafpce.pcep.Metric;
import org.sheafpce.solver.Constraints;
import org.sheafpce.solver.Graph;
import org.sheafpce.solver.Path;

/** A measure of a path that a request can bound, minimise or ask for. */
enum Gauge {
  IGP(Metric.IGP),
  TE(Metric.TE),
  HOPS(Metric.HOPS),
  DELAY(Metric.DELAY);

  /** The metric types of a set's summed costs (RFC 5541 §5). */
  private static final Map<Integer, Gauge> SUMS = Map.of(6, IGP, 7, TE);

  private static final Map<Integer, Gauge> BY_TYPE =
      Maps.uniqueIndex(List.of(values()), Gauge::metricType);

  private final int metricType;

  Gauge(int metricType) {
    this.metricType = metricType;
  }

  static Optional<Gauge> of(int metricType) {
    return Optional.ofNullable(BY_TYPE.get(metricType));
  }

  static Optional<Gauge> ofSum(int metricType) {
    return Optional.ofNullable(SUMS.get(metricType));
  }

  int metricType() {
    return metricType;
  }

  /** The sum over all the paths. */
  long measure(Graph graph, List<Path> paths) {
    long sum = 0;
    for (Path path : paths) {
      sum +=
          switch (this) {
            case IGP -> path.igpMetric(graph);
            case TE -> path.teMetric(graph);
            case HOPS -> path.hops(graph);
            case DELAY -> path.delay(graph);
          };
    }
    return sum;
  }

  Constraints.Builder bound(Constraints.Builder constraints, long most) {
    return switch (this) {
      case IGP -> constraints.maxIgpMetric(most);
      case TE -> constraints.maxTeMetric(most);
      case HOPS -> constraints.maxHops(Ints.saturatedCast(most));
      case DELAY -> constraints.maxDelay(most);
    };
  }
}
