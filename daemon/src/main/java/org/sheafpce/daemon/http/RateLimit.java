package org.sheafpce.daemon.http;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * A rate for each client, who may spend a second's worth at once. Guava's limiter starts empty, so
 * it would refuse a new client's second request.
 */
final class RateLimit {
  private static final long SECOND = Duration.ofSeconds(1).toNanos();
  private static final int MAX_CLIENTS = 10_000;

  private final long cost;
  private final LongSupplier nanoTime;

  /** When each client's requests so far will have been paid off. */
  private final Cache<String, Long> paidAt =
      CacheBuilder.newBuilder().maximumSize(MAX_CLIENTS).build();

  RateLimit(int perSecond, LongSupplier nanoTime) {
    this.cost = SECOND / perSecond;
    this.nanoTime = nanoTime;
  }

  synchronized boolean admits(String client) {
    long now = nanoTime.getAsLong();
    Long paid = paidAt.getIfPresent(client);
    long debt = cost + (paid == null ? 0 : Math.max(0, paid - now));
    if (debt > SECOND) {
      return false;
    }
    paidAt.put(client, now + debt);
    return true;
  }
}
