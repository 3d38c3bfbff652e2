package org.sheafpce.daemon.policy;

import java.time.Duration;

/**
 * The engine's waits.
 *
 * @param orderTimeout how long a router has to bring an order to its end
 * @param firstRetry the wait after a first refusal; it doubles with each further one
 * @param longestRetry where that doubling stops
 * @param firstHoldDown how long a link that came back is left unused; it doubles with each flap
 * @param longestHoldDown where that doubling stops, and how long a link must stay up to be forgiven
 * @param mergeAfter how long a demand must hold still before its bundle gives up a member with no
 *     headroom left
 * @param replyHold how long the bandwidth in a PCRep is kept for the router that asked
 * @param unconfirmedFor how long the paths given to a stateless router stay in the load figures
 * @param forgetAfter how long the LSPs of a router with no session stay in the ledger
 * @param floodLag how old the bandwidth in a flood may be when it arrives
 */
public record Timers(
    Duration orderTimeout,
    Duration firstRetry,
    Duration longestRetry,
    Duration firstHoldDown,
    Duration longestHoldDown,
    Duration mergeAfter,
    Duration replyHold,
    Duration unconfirmedFor,
    Duration forgetAfter,
    Duration floodLag) {
  public static final Timers DEFAULT =
      new Timers(
          Duration.ofSeconds(30),
          Duration.ofSeconds(1),
          Duration.ofMinutes(5),
          Duration.ofSeconds(5),
          Duration.ofMinutes(10),
          Duration.ofMinutes(30),
          Duration.ofSeconds(10),
          Duration.ofHours(1),
          Duration.ofMinutes(10),
          Duration.ofSeconds(30));
}
