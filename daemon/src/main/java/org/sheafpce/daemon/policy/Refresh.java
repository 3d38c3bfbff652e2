package org.sheafpce.daemon.policy;

import java.time.Duration;
import java.util.Map;

/**
 * How a router refreshes RSVP state.
 *
 * @param mode the most that it supports; a link uses the lesser of its two ends'
 * @param interval the period of its plain and summary refreshes
 */
public record Refresh(Mode mode, Duration interval) {
  public static final Refresh DEFAULT = new Refresh(Mode.PLAIN, Duration.ofSeconds(30));

  /** Vendors' defaults, as their manuals and data models give them. */
  public static final Map<String, Refresh> PRESETS =
      Map.of(
          "rfc2205",
          DEFAULT,
          "junos",
          new Refresh(Mode.LONG_INTERVAL, Duration.ofSeconds(30)),
          "ios-xr",
          new Refresh(Mode.SUMMARY, Duration.ofSeconds(45)),
          "nokia-sar",
          DEFAULT);

  /** Each mode needs the ones before it. */
  public enum Mode {
    /** RFC 2205: a whole Path or Resv message for each state. */
    PLAIN,
    /** RFC 2961: four bytes for each state, many to a message. */
    SUMMARY,
    /** RFC 8370: summary refresh, every 20 minutes. */
    LONG_INTERVAL
  }

  /** Throws {@link IllegalArgumentException} if the interval is under a second. */
  public Refresh {
    if (interval.toSeconds() < 1) {
      throw new IllegalArgumentException("A refresh interval is at least one second.");
    }
  }
}
