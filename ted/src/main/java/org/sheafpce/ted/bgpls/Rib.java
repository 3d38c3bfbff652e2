package org.sheafpce.ted.bgpls;

import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.sheafpce.ted.Feed;

/** Writes one peer's routes to its feed, and decides when a session has brought all of them. */
final class Rib {
  /** End-of-RIB is only recommended, so a table that stops growing for this long is whole. */
  static final Duration QUIET = Duration.ofSeconds(2);

  /** The same for a peer that is known to send End-of-RIB, and so is only pausing. */
  static final Duration QUIET_DESPITE_MARKER = Duration.ofSeconds(30);

  /** Quiet is counted in ticks, so that a pause of this process is not taken for the peer's. */
  static final Duration TICK = Duration.ofMillis(500);

  /** More prefixes than this in a tick are a table being sent, not a network's usual churn. */
  private static final int BURST = 50;

  private final Feed feed;
  private final Runnable onComplete;
  private @Nullable Future<?> timer;
  private boolean complete;
  private boolean sendsMarker;
  private boolean markerCame;
  private int sizeAtTick;
  private int unusedSinceTick;
  private int quietTicks;

  Rib(Feed feed, Runnable onComplete) {
    this.feed = feed;
    this.onComplete = onComplete;
  }

  boolean complete() {
    return complete;
  }

  void sessionUp(ScheduledExecutorService executor, boolean promisesMarker) {
    sendsMarker |= promisesMarker;
    markerCame = false;
    sizeAtTick = 0;
    long tick = TICK.toMillis();
    timer = executor.scheduleWithFixedDelay(this::tick, tick, tick, TimeUnit.MILLISECONDS);
  }

  void apply(Update update) {
    feed.atomically(
        () -> {
          update.withdrawn().forEach(feed::remove);
          update.routes().forEach(this::apply);
        });
    if (update.endOfRib()) {
      sendsMarker = true;
      markerCame = true;
      // A router that has just started may send the marker before its IGP has learnt anything.
      if (feed.size() > 0) {
        finish();
      }
    }
  }

  private void apply(Update.Route route) {
    // Other topologies name the same links again, in ways that cannot be matched up.
    if (route.advert() != null && route.nlri().topology() == 0) {
      feed.put(route.key(), route.advert());
    } else {
      feed.remove(route.key());
      unusedSinceTick++;
    }
  }

  void sessionDown() {
    stopTimer();
    complete = false;
    feed.lost();
  }

  private void tick() {
    int size = feed.size();
    boolean quiet = size > 0 && size <= sizeAtTick && unusedSinceTick <= BURST;
    quietTicks = quiet ? quietTicks + 1 : 0;
    sizeAtTick = Math.max(size, sizeAtTick);
    unusedSinceTick = 0;
    if (quietTicks >= (sendsMarker && !markerCame ? QUIET_DESPITE_MARKER : QUIET).dividedBy(TICK)) {
      finish();
    }
  }

  private void finish() {
    stopTimer();
    if (!complete) {
      complete = true;
      feed.complete();
      onComplete.run();
    }
  }

  private void stopTimer() {
    if (timer != null) {
      timer.cancel(false);
      timer = null;
    }
  }
}
