package org.sheafpce.lab.network;

/**
 * How fast the network signals and floods.
 *
 * @param hopMillis the mean time that an RSVP message takes over one link
 * @param floodTravelMillis the longest time that a flood takes to reach the listener
 * @param floodThreshold the share of a link's capacity by which its unreserved bandwidth must move
 *     to be flooded before the next periodic flood; above 1, it never is
 * @param floodDelayMillis how long a router waits after the threshold is crossed
 * @param floodPeriodMillis the time between periodic floods; 0 for none
 */
public record Timing(
    long hopMillis,
    long floodTravelMillis,
    double floodThreshold,
    long floodDelayMillis,
    long floodPeriodMillis) {

  /** 5 ms a hop; a change of 10 % is flooded after a second, and a smaller one within 30 s. */
  public static final Timing DEFAULT = new Timing(5, 20, 0.1, 1_000, 30_000);
}
