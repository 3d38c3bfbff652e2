package org.sheafpce.daemon.request;

import java.util.List;
import java.util.Optional;
import org.sheafpce.daemon.routing.RouteConstraints;
import org.sheafpce.daemon.routing.TeGraph;
import org.sheafpce.pcep.Attributes;
import org.sheafpce.pcep.Hop;
import org.sheafpce.pcep.Iro;
import org.sheafpce.pcep.Metric;
import org.sheafpce.pcep.ObjectiveFunction;
import org.sheafpce.pcep.Xro;
import org.sheafpce.solver.Constraints;
import org.sheafpce.solver.Objective;

/** What the attributes of a request or a delegated LSP ask of its paths, on one topology. */
public final class Terms {
  private final Attributes attributes;
  private final Exclusions exclusions;
  private final Constraints constraints;
  private final Optional<Gauge> minimized;

  private Terms(TeGraph graph, Attributes attributes) {
    this.attributes = attributes;
    this.minimized = minimized(attributes);
    this.exclusions =
        Exclusions.of(graph.topology(), attributes.xro().map(Xro::exclusions).orElse(List.of()));
    Constraints.Builder builder = graph.knownConstraints(RouteConstraints.NONE).toBuilder();
    attributes
        .lspa()
        .ifPresent(
            lspa ->
                builder
                    .excludeAny(Integer.toUnsignedLong(lspa.excludeAny()))
                    .includeAny(Integer.toUnsignedLong(lspa.includeAny()))
                    .includeAll(Integer.toUnsignedLong(lspa.includeAll())));
    for (Gauge gauge : Gauge.values()) {
      bound(gauge.metricType()).ifPresent(most -> gauge.bound(builder, most));
    }
    this.constraints = exclusions.required().excludedFrom(builder.build());
  }

  /** Reads the attributes, and passes over whatever Sheaf cannot honour. */
  public static Terms of(TeGraph graph, Attributes attributes) {
    return new Terms(graph, attributes);
  }

  /** The colours, the bounds and the required exclusions, and no transit where overloaded. */
  public Constraints constraints() {
    return constraints;
  }

  /**
   * The objective that is named; else one that takes the best path by a named metric, if it fits.
   */
  public Objective objective(Objective routersDefault) {
    boolean countsRouters =
        routersDefault == Objective.HOPS || routersDefault == Objective.BALANCED;
    return function()
        .flatMap(ObjectiveCodes::objective)
        .orElse(minimized.isPresent() && countsRouters ? Objective.LSPS : routersDefault);
  }

  /** The code of the objective function that is named, if it is offered. */
  Optional<Integer> function() {
    return attributes
        .objectiveFunction()
        .map(ObjectiveFunction::code)
        .filter(ObjectiveCodes.OFFERED::contains);
  }

  /** What a path's cost is. */
  Gauge gauge() {
    return function().equals(Optional.of(ObjectiveFunction.MIN_TOTAL_BANDWIDTH))
        ? Gauge.HOPS
        : minimized.orElse(Gauge.TE);
  }

  Exclusions exclusions() {
    return exclusions;
  }

  /** The hops of the IRO; none if it cannot be followed. */
  List<Hop> waypoints() {
    return attributes
        .iro()
        .filter(iro -> Support.objection(iro).isEmpty())
        .map(Iro::hops)
        .orElse(List.of());
  }

  /** The deepest label stack that both the router and these terms allow. */
  int depth(int routersDepth) {
    return (int) Math.min(routersDepth, bound(Metric.SID_DEPTH).orElse(Long.MAX_VALUE));
  }

  /** The IGP's own paths take the fewest labels. */
  private static Optional<Gauge> minimized(Attributes attributes) {
    return attributes.metrics().stream()
        .filter(metric -> !metric.bound())
        .flatMap(
            metric ->
                Gauge.of(metric.type() == Metric.SID_DEPTH ? Metric.IGP : metric.type()).stream())
        .findFirst();
  }

  private Optional<Long> bound(int metricType) {
    return attributes.bound(metricType).filter(Support::sane).map(metric -> (long) metric.value());
  }
}
