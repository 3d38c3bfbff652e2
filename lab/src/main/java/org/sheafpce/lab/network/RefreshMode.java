package org.sheafpce.lab.network;

/**
 * How a router refreshes RSVP state. A link uses an extension only if both its ends have it.
 *
 * @param periodMillis R of RFC 2205 §3.7
 */
public record RefreshMode(Extension extension, long periodMillis) {
  /** Full Path and Resv messages every 30 s. */
  public static final RefreshMode PLAIN = new RefreshMode(Extension.NONE, 30_000);

  private static final long LONG_PERIOD_MILLIS = 20 * 60_000;

  /** What a router has beyond RFC 2205. */
  public enum Extension {
    NONE,
    /** RFC 2961 §5: Srefresh messages. */
    SUMMARY,
    /** RFC 8370: Srefresh messages, every 20 minutes. */
    LONG_INTERVAL
  }

  public RefreshMode {
    if (periodMillis <= 0) {
      throw new IllegalArgumentException("the refresh period must be positive: " + periodMillis);
    }
  }

  boolean summarisesTo(RefreshMode neighbour) {
    return extension != Extension.NONE && neighbour.extension != Extension.NONE;
  }

  long periodTo(RefreshMode neighbour) {
    return extension == Extension.LONG_INTERVAL && neighbour.extension == Extension.LONG_INTERVAL
        ? LONG_PERIOD_MILLIS
        : periodMillis;
  }
}
