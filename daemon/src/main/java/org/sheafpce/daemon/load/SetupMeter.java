package org.sheafpce.daemon.load;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;

/**
 * Counts, per router, the RSVP messages that setting up and tearing down LSPs has caused lately.
 */
public final class SetupMeter {
  /** A Path and a Resv on each hop. */
  public static final int SETUP = 2;

  /** A PathTear on each hop. */
  public static final int TEARDOWN = 1;

  private static final long BUCKET_MILLIS = 10_000;
  private static final int BUCKETS = 30;

  private final NavigableMap<Long, Map<Integer, Long>> buckets = new TreeMap<>();

  /**
   * Counts so many messages on each hop between these routers, at both of its ends.
   *
   * @return when the count will next fall on this account; empty if an earlier call has said so
   */
  public OptionalLong count(int[] routers, int perHop, long now) {
    boolean first = !buckets.containsKey(now / BUCKET_MILLIS);
    buckets.headMap(now / BUCKET_MILLIS - BUCKETS, true).clear();
    Map<Integer, Long> bucket =
        buckets.computeIfAbsent(now / BUCKET_MILLIS, unused -> new HashMap<>());
    for (int i = 1; i < routers.length; i++) {
      bucket.merge(routers[i - 1], (long) perHop, Long::sum);
      bucket.merge(routers[i], (long) perHop, Long::sum);
    }
    return first
        ? OptionalLong.of((now / BUCKET_MILLIS + BUCKETS) * BUCKET_MILLIS)
        : OptionalLong.empty();
  }

  /** What a router has sent and received in the last five minutes. */
  public long recent(int router, long now) {
    return recent(now).applyAsLong(router);
  }

  /** The same for every router, as it is now; safe for any thread. */
  public IntToLongFunction recent(long now) {
    // Only the newest bucket can still change.
    List<Map<Integer, Long>> counts =
        buckets.tailMap(now / BUCKET_MILLIS - BUCKETS, false).entrySet().stream()
            .map(
                bucket ->
                    bucket.getKey().equals(buckets.lastKey())
                        ? new HashMap<>(bucket.getValue())
                        : bucket.getValue())
            .toList();
    return router -> counts.stream().mapToLong(bucket -> bucket.getOrDefault(router, 0L)).sum();
  }
}
