package org.sheafpce.daemon.request;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sheafpce.pcep.ObjectiveFunction;
import org.sheafpce.solver.Objective;

/** The objective functions that a request may name (RFC 5541). Sheaf's own are for private use. */
public final class ObjectiveCodes {
  private static final int FIRST_PRIVATE = 32768;

  /** In the order of their codes, which routers are configured with: only ever append. */
  private static final List<Objective> OWN =
      List.of(Objective.LSPS, Objective.HOPS, Objective.COST, Objective.BALANCED);

  /** The codes for the OF-List of Sheaf's Open. */
  public static final List<Integer> OFFERED =
      Stream.concat(
              Stream.of(
                  ObjectiveFunction.MIN_COST,
                  ObjectiveFunction.MIN_LOAD,
                  ObjectiveFunction.MAX_RESIDUAL_BANDWIDTH,
                  ObjectiveFunction.MIN_TOTAL_BANDWIDTH,
                  ObjectiveFunction.MIN_TOTAL_COST),
              OWN.stream().map(ObjectiveCodes::of))
          .toList();

  private ObjectiveCodes() {}

  public static int of(Objective objective) {
    return FIRST_PRIVATE + OWN.indexOf(objective);
  }

  /** The objective that serves a code, if it is offered. */
  public static Optional<Objective> objective(int code) {
    if (!OFFERED.contains(code)) {
      return Optional.empty();
    }
    return Optional.of(
        switch (code) {
          case ObjectiveFunction.MIN_COST, ObjectiveFunction.MIN_TOTAL_COST -> Objective.COST;
          case ObjectiveFunction.MIN_TOTAL_BANDWIDTH -> Objective.HOPS;
          case ObjectiveFunction.MIN_LOAD, ObjectiveFunction.MAX_RESIDUAL_BANDWIDTH ->
              Objective.LSPS;
          default -> OWN.get(code - FIRST_PRIVATE);
        });
  }
}
