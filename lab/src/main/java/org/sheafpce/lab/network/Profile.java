package org.sheafpce.lab.network;

import java.util.Set;

/**
 * What kind of router this is.
 *
 * @param redelegationMillis how long delegations outlast their session (RFC 8231 §5.7.2.2)
 * @param stateTimeoutMillis how long what a PCE has set up outlasts the session or the delegation
 * @param lingerMillis how long the old instance keeps its bandwidth after make-before-break
 * @param maxCreated the most LSPs that a PCE may create on it
 */
public record Profile(
    Capability capability,
    Set<Habit> habits,
    long redelegationMillis,
    long stateTimeoutMillis,
    long lingerMillis,
    int maxCreated,
    RefreshMode refresh) {

  /** A router that does all that RFC 8231 and RFC 8281 offer, on their default timers. */
  public static final Profile DEFAULT =
      new Profile(
          Capability.INSTANTIATION,
          Set.of(Habit.REPORTS_PROGRESS),
          30_000,
          60_000,
          50,
          10_000,
          RefreshMode.PLAIN);

  /** How much of PCEP a router speaks. Each includes those before it. */
  public enum Capability {
    /** RFC 5440 alone. */
    STATELESS,
    /** RFC 8231. */
    UPDATES,
    /** RFC 8281. */
    INSTANTIATION
  }

  /** A choice that the RFCs leave open, or a liberty that real routers take. */
  public enum Habit {
    /** It reports an instance as going up before it reports the outcome. */
    REPORTS_PROGRESS,
    /** Before that, it reports the new instance as down, under the order's SRP-ID. */
    REPORTS_DOWN_FIRST,
    /** It gives an LSP's name, and an order's SRP-ID, in the first report only. */
    TERSE,
    /** It reports no recorded route. */
    OMITS_RRO,
    /** It keeps a created LSP that fails to signal, as down, where others send an error. */
    KEEPS_FAILED_LSPS,
    /** It delegates orphans again by itself, where others wait to be asked. */
    REDELEGATES,
    /** It deals out PLSP-IDs afresh whenever it has been without a session. */
    RENUMBERS,
    /** It sets the Create flag on configured LSPs too. */
    FLAGS_ALL_AS_CREATED,
    /** Its auto-bandwidth leaves out the LSPs that a PCE created. */
    MEASURES_ONLY_CONFIGURED,
    /** Once every PCE has returned a delegation, it offers it only to a session that opens. */
    OFFERS_ONCE
  }

  public Profile {
    habits = Set.copyOf(habits);
    if (stateTimeoutMillis < redelegationMillis) {
      throw new IllegalArgumentException(
          "the state timeout must be at least as long as the redelegation timeout");
    }
  }

  public Profile with(Capability newCapability) {
    return new Profile(
        newCapability,
        habits,
        redelegationMillis,
        stateTimeoutMillis,
        lingerMillis,
        maxCreated,
        refresh);
  }

  public Profile with(RefreshMode newRefresh) {
    return new Profile(
        capability,
        habits,
        redelegationMillis,
        stateTimeoutMillis,
        lingerMillis,
        maxCreated,
        newRefresh);
  }

  /** The same, with these habits and no others. */
  public Profile withHabits(Habit... newHabits) {
    return new Profile(
        capability,
        Set.of(newHabits),
        redelegationMillis,
        stateTimeoutMillis,
        lingerMillis,
        maxCreated,
        refresh);
  }

  public Profile withTimeouts(long redelegation, long stateTimeout) {
    return new Profile(
        capability, habits, redelegation, stateTimeout, lingerMillis, maxCreated, refresh);
  }

  boolean has(Habit habit) {
    return habits.contains(habit);
  }
}
