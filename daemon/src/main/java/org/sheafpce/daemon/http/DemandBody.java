package org.sheafpce.daemon.http;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.demand.Signalling;
import org.sheafpce.daemon.routing.RouteConstraints;
import org.sheafpce.solver.Objective;
import org.sheafpce.ted.Bandwidth;

/**
 * A demand as a client writes it. What GET adds to one is ignored. The methods throw {@link
 * IllegalArgumentException} in words for the client.
 */
@JsonIgnoreProperties({
  "origin",
  "state",
  "carried_bps",
  "router_states",
  "members",
  "reason",
  "warnings"
})
record DemandBody(
    @Nullable String name,
    @Nullable String from,
    @Nullable String to,
    @Nullable String bandwidth,
    @Nullable Long bandwidthBps,
    @Nullable Objective objective,
    @Nullable Integer setupPriority,
    @Nullable Integer holdPriority,
    @Nullable Boolean localProtection,
    @Nullable Signalling signalling,
    @Nullable RouteConstraints constraints) {

  /** A new demand, with a default for each key that is left out. */
  Demand create(String name) {
    return applyTo(
        Demand.of(
            name,
            required(from, "from"),
            required(to, "to"),
            required(rate(), "bandwidth or bandwidth_bps")));
  }

  /** The same, for a body that names itself. */
  Demand create() {
    return create(required(name, "name"));
  }

  /** A key that is left out changes nothing. */
  Demand applyTo(Demand old) {
    checkArgument(
        name == null || name.equals(old.name()), "The body names another demand than the path.");
    int setup = requireNonNullElse(setupPriority, old.setupPriority());
    int hold = requireNonNullElse(holdPriority, Math.min(setup, old.holdPriority()));
    return new Demand(
        old.name(),
        requireNonNullElse(from, old.from()),
        requireNonNullElse(to, old.to()),
        requireNonNullElse(rate(), old.bandwidth()),
        requireNonNullElse(objective, old.objective()),
        setup,
        hold,
        requireNonNullElse(localProtection, old.localProtection()),
        requireNonNullElse(signalling, old.signalling()),
        requireNonNullElse(constraints, old.constraints()));
  }

  private @Nullable Bandwidth rate() {
    if (bandwidth == null) {
      return bandwidthBps == null ? null : new Bandwidth(bandwidthBps);
    }
    checkArgument(bandwidthBps == null, "Give bandwidth or bandwidth_bps, not both.");
    return Bandwidth.parse(bandwidth);
  }

  private static <T> T required(@Nullable T value, String key) {
    if (value == null) {
      throw new IllegalArgumentException("A demand needs the key " + key + ".");
    }
    return value;
  }
}
