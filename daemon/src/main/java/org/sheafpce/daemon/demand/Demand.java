package org.sheafpce.daemon.demand;

import java.util.regex.Pattern;
import org.sheafpce.daemon.routing.RouteConstraints;
import org.sheafpce.solver.Objective;
import org.sheafpce.ted.Bandwidth;

/**
 * Bandwidth wanted from one router to another.
 *
 * @param from the ingress, by host name or router id; the engine stores a router id where there is
 *     one, so that a demand outlives a renaming
 * @param setupPriority 0 (highest) to 7: the demand may preempt LSPs whose hold priority is lower
 * @param holdPriority 0 to 7, and no lower than the setup priority
 * @param localProtection whether members ask for fast reroute
 */
public record Demand(
    String name,
    String from,
    String to,
    Bandwidth bandwidth,
    Objective objective,
    int setupPriority,
    int holdPriority,
    boolean localProtection,
    Signalling signalling,
    RouteConstraints constraints) {

  /** The lowest RSVP priority, and the default. */
  public static final int LOWEST_PRIORITY = 7;

  /** Keeps a member's name within the 59 characters that some routers allow. */
  private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,39}");

  /**
   * Throws {@link IllegalArgumentException}, in words for the operator, if a value is out of range.
   */
  public Demand {
    if (!NAME.matcher(name).matches()) {
      throw new IllegalArgumentException(
          "A demand's name is 1 to 40 letters, digits, dots, dashes or underscores, and starts with a letter or digit.");
    }
    if (bandwidth.bps() <= 0) {
      throw new IllegalArgumentException("The bandwidth of " + name + " must be above zero.");
    }
    if (Math.min(setupPriority, holdPriority) < 0
        || Math.max(setupPriority, holdPriority) > LOWEST_PRIORITY) {
      throw new IllegalArgumentException("A priority is 0 (highest) to 7 (lowest).");
    }
    // RFC 3209 §4.7.1: otherwise two such LSPs could preempt each other for ever.
    if (holdPriority > setupPriority) {
      throw new IllegalArgumentException(
          "The hold priority ("
              + holdPriority
              + ") must be as high as the setup priority ("
              + setupPriority
              + "), that is, a number no greater.");
    }
  }

  /** A demand with every default. */
  public static Demand of(String name, String from, String to, Bandwidth bandwidth) {
    return new Demand(
        name,
        from,
        to,
        bandwidth,
        Objective.LSPS,
        LOWEST_PRIORITY,
        LOWEST_PRIORITY,
        false,
        Signalling.AUTO,
        RouteConstraints.NONE);
  }

  public Demand withEnds(String from, String to) {
    return new Demand(
        name,
        from,
        to,
        bandwidth,
        objective,
        setupPriority,
        holdPriority,
        localProtection,
        signalling,
        constraints);
  }

  public Demand withBandwidth(Bandwidth bandwidth) {
    return new Demand(
        name,
        from,
        to,
        bandwidth,
        objective,
        setupPriority,
        holdPriority,
        localProtection,
        signalling,
        constraints);
  }

  public Demand withObjective(Objective objective) {
    return new Demand(
        name,
        from,
        to,
        bandwidth,
        objective,
        setupPriority,
        holdPriority,
        localProtection,
        signalling,
        constraints);
  }

  public Demand withPriorities(int setup, int hold) {
    return new Demand(
        name,
        from,
        to,
        bandwidth,
        objective,
        setup,
        hold,
        localProtection,
        signalling,
        constraints);
  }

  public Demand withLocalProtection(boolean localProtection) {
    return new Demand(
        name,
        from,
        to,
        bandwidth,
        objective,
        setupPriority,
        holdPriority,
        localProtection,
        signalling,
        constraints);
  }

  public Demand withSignalling(Signalling signalling) {
    return new Demand(
        name,
        from,
        to,
        bandwidth,
        objective,
        setupPriority,
        holdPriority,
        localProtection,
        signalling,
        constraints);
  }

  public Demand withConstraints(RouteConstraints constraints) {
    return new Demand(
        name,
        from,
        to,
        bandwidth,
        objective,
        setupPriority,
        holdPriority,
        localProtection,
        signalling,
        constraints);
  }
}
