package org.sheafpce.daemon.session;

import java.net.InetSocketAddress;
import java.time.Duration;

/**
 * What a {@link PcepServer} is started with.
 *
 * @param keepalive the longest silence of Sheaf's on a session; zero sends no keepalives
 * @param deadTimer the silence after which routers may take Sheaf for dead
 * @param maxSessions the most connections, open or opening; past it, PCErr 1/3
 * @param requestsPerSecond the lasting rate of path requests from one router, which may send ten
 *     seconds' worth at once; past it, the overload notification
 */
public record PcepSettings(
    InetSocketAddress listen,
    AccessPolicy access,
    Duration keepalive,
    Duration deadTimer,
    int maxSessions,
    int requestsPerSecond) {
  public static final int PORT = 4189;
  public static final Duration DEFAULT_KEEPALIVE = Duration.ofSeconds(30);
  public static final Duration DEFAULT_DEAD_TIMER = Duration.ofMinutes(2);
  public static final int DEFAULT_MAX_SESSIONS = 10_000;
  public static final int DEFAULT_REQUESTS_PER_SECOND = 1_000;

  public PcepSettings {
    checkTimer("keepalive", keepalive);
    checkTimer("dead timer", deadTimer);
    if (!keepalive.isZero() && deadTimer.compareTo(keepalive) <= 0) {
      throw new IllegalArgumentException(
          "the dead timer must be longer than the keepalive, usually four times");
    }
    if (maxSessions < 1 || requestsPerSecond < 1) {
      throw new IllegalArgumentException("the limits on sessions and requests must be at least 1");
    }
  }

  /** With the timers that RFC 5440 recommends, and the default limits. */
  public static PcepSettings of(InetSocketAddress listen, AccessPolicy access) {
    return new PcepSettings(
        listen,
        access,
        DEFAULT_KEEPALIVE,
        DEFAULT_DEAD_TIMER,
        DEFAULT_MAX_SESSIONS,
        DEFAULT_REQUESTS_PER_SECOND);
  }

  private static void checkTimer(String name, Duration value) {
    long seconds = value.toSeconds();
    if (seconds < 0
        || seconds > Offer.LONGEST_TIMER
        || !value.equals(Duration.ofSeconds(seconds))) {
      throw new IllegalArgumentException(
          "the " + name + " must be a whole number of seconds, from 0 to " + Offer.LONGEST_TIMER);
    }
  }
}
