package org.sheafpce.daemon.cli;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.demand.Signalling;
import org.sheafpce.daemon.routing.ConstraintOptions;
import org.sheafpce.solver.Objective;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/**
 * What may be said of a demand besides its ends and bandwidth. An option left out changes nothing.
 */
final class DemandOptions {
  @Option(
      names = "--objective",
      paramLabel = "OBJECTIVE",
      description = "What to minimise: lsps (the default), hops, cost or balanced.")
  @Nullable Objective objective;

  @Option(
      names = "--priority",
      order = -1,
      paramLabel = "N",
      description = "Setup and hold priority, from 0 (highest) to 7 (the default).")
  @Nullable Integer priority;

  @Option(
      names = "--setup-priority",
      order = -1,
      paramLabel = "N",
      description = "It may preempt LSPs that hold a lower priority.")
  @Nullable Integer setupPriority;

  @Option(
      names = "--hold-priority",
      order = -1,
      paramLabel = "N",
      description = "Only a higher setup priority preempts it.")
  @Nullable Integer holdPriority;

  @Option(
      names = "--local-protection",
      order = -1,
      negatable = true,
      description = "Ask for fast reroute.")
  @Nullable Boolean localProtection;

  @Option(
      names = "--signalling",
      order = -1,
      paramLabel = "SIGNALLING",
      description = "rsvp, sr, or auto (the default): RSVP-TE unless the ingress has only SR.")
  @Nullable Signalling signalling;

  @Mixin ConstraintOptions constraints = new ConstraintOptions();

  /** Throws {@link IllegalArgumentException}, in words for the user, if the result is no demand. */
  Demand applyTo(Demand old) {
    int setup =
        requireNonNullElse(setupPriority, requireNonNullElse(priority, old.setupPriority()));
    // A hold priority below the setup priority is never valid, so raising the one raises the other.
    int hold =
        requireNonNullElse(
            holdPriority, requireNonNullElse(priority, Math.min(setup, old.holdPriority())));
    try {
      return old.withObjective(requireNonNullElse(objective, old.objective()))
          .withPriorities(setup, hold)
          .withLocalProtection(requireNonNullElse(localProtection, old.localProtection()))
          .withSignalling(requireNonNullElse(signalling, old.signalling()))
          .withConstraints(constraints.applyTo(old.constraints()));
    } catch (ParameterException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }
}
