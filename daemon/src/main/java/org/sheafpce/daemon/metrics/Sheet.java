package org.sheafpce.daemon.metrics;

import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricMetadata;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import io.prometheus.metrics.model.snapshots.SummarySnapshot;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The metrics of one scrape. Prometheus's own writer escapes the labels. */
final class Sheet {
  private final MetricSnapshots.Builder metrics = MetricSnapshots.builder();

  void gauge(String name, String help, double value) {
    gauges(name, help, List.of(value), only -> Labels.EMPTY, only -> only);
  }

  /** A series for each value of one label. */
  void gauges(String name, String help, String label, Map<String, ? extends Number> values) {
    gauges(name, help, values.keySet(), key -> Labels.of(label, key), values::get);
  }

  /** A series for each item that has a value. Items with the same labels are added up. */
  <T> void gauges(
      String name,
      String help,
      Collection<T> items,
      Function<T, Labels> labels,
      Function<T, @Nullable Number> value) {
    Map<Labels, Double> series = new HashMap<>();
    for (T item : items) {
      Number number = value.apply(item);
      if (number != null) {
        series.merge(labels.apply(item), number.doubleValue(), Double::sum);
      }
    }
    var gauge = GaugeSnapshot.builder().name(name).help(help);
    series.forEach((key, sum) -> gauge.dataPoint(new GaugeDataPointSnapshot(sum, key, null)));
    metrics.metricSnapshot(gauge.build());
  }

  void counter(String name, String help, long value) {
    var point = CounterDataPointSnapshot.builder().value((double) value).build();
    metrics.metricSnapshot(
        CounterSnapshot.builder().name(name).help(help).dataPoint(point).build());
  }

  /** Adds an exported timer or counter, with real help in place of the exporter's. */
  void add(MetricSnapshot metric, String help) {
    var described = new MetricMetadata(metric.getMetadata().getName(), help);
    metrics.metricSnapshot(
        metric instanceof SummarySnapshot summary
            ? new SummarySnapshot(described, summary.getDataPoints())
            : new CounterSnapshot(described, ((CounterSnapshot) metric).getDataPoints()));
  }

  byte[] text() throws IOException {
    var out = new ByteArrayOutputStream();
    PrometheusTextFormatWriter.create().write(out, metrics.build());
    return out.toByteArray();
  }
}
