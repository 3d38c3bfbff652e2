package org.sheafpce.daemon.session;

/** A token bucket for one router's path requests. */
final class RequestRate {
  static final int BURST_SECONDS = 10;

  private final double perSecond;
  private double tokens;
  private long filledAt;

  RequestRate(int perSecond, long nanoTime) {
    this.perSecond = perSecond;
    this.tokens = this.perSecond * BURST_SECONDS;
    this.filledAt = nanoTime;
  }

  /**
   * Takes a message's requests all together, if need be on credit, so that an SVEC is never cut.
   *
   * @return 0 if they may pass, or else the seconds until requests will
   */
  long take(int requests, long nanoTime) {
    tokens =
        Math.min(
            perSecond * BURST_SECONDS, tokens + perSecond * (double) (nanoTime - filledAt) / 1e9);
    filledAt = nanoTime;
    if (tokens < 1) {
      return (long) Math.ceil((1 - tokens) / perSecond);
    }
    tokens -= requests;
    return 0;
  }
}
