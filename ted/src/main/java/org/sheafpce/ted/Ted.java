package org.sheafpce.ted;

import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Merges what any number of {@link Feed}s say into one {@link Topology}. It has no thread; a {@link
 * TedPublisher} adds one. Safe for any thread.
 */
public final class Ted {
  /** The most advertisements over all feeds. */
  public static final int MAX_ADVERTS = 4_000_000;

  /** The most nodes and links together, counting those that are gone but keep their index. */
  public static final int MAX_SLOTS = 2_000_000;

  /** The most link advertisements, in and out and over all feeds, at one node of one domain. */
  public static final int MAX_LINKS_AT_NODE = 40_000;

  /** So many withdrawn links keep their indexes, however old. */
  static final int WITHDRAWN_LINKS_KEPT = 1000;

  /** A withdrawn link keeps its index for at least this long. */
  static final Duration WITHDRAWN_LINK_KEPT_FOR = Duration.ofMinutes(10);

  private final Tables tables = new Tables();
  private final Claims claims;
  private final int maxAdverts;
  private final int maxSlots;
  private final List<Feed> feeds = new ArrayList<>();
  private Watcher watcher = urgent -> {};
  private boolean complete;
  private @Nullable Topology latest;

  /** Told of each change, with the TED locked. */
  interface Watcher {
    void changed(boolean urgent);
  }

  /** A TED in which each index means one node or link for good. */
  public Ted() {
    this(null, MAX_ADVERTS, MAX_SLOTS);
  }

  Ted(@Nullable InstantSource clock, int maxAdverts, int maxSlots) {
    claims = new Claims(tables, new LinkSlots(tables, clock));
    this.maxAdverts = maxAdverts;
    this.maxSlots = maxSlots;
  }

  /**
   * A TED that does not grow as links are renumbered. While more than 1,000 links are withdrawn, a
   * new link takes the index of the one withdrawn longest, if that was ten minutes ago or more.
   * Whoever keeps link indexes for so long must ask {@link Link#sameLinkAs} of each changed link.
   */
  public static Ted reusingIndexes(InstantSource clock) {
    return new Ted(clock, MAX_ADVERTS, MAX_SLOTS);
  }

  /** Adds a feed. Where two say different things of one link, the name that sorts first wins. */
  public synchronized Feed feed(String name) {
    Feed feed = new Feed(name, this, claims);
    feeds.add(feed);
    return feed;
  }

  /** The network as it is now: the same object as last time if nothing has changed. */
  public synchronized Topology snapshot() {
    claims.merge();
    boolean stale = feeds.stream().anyMatch(Feed::hasStaleClaims);
    if (latest == null
        || tables.changed()
        || latest.complete() != complete
        || latest.stale() != stale) {
      latest = tables.freeze(complete, stale);
    }
    return latest;
  }

  synchronized void watch(Watcher watcher) {
    this.watcher = watcher;
  }

  void changed(boolean urgent) {
    watcher.changed(urgent);
  }

  /** A feed became complete, or was lost. Every link claim must have been merged once. */
  void feedsChanged() {
    // A feed that has not begun is not waited for, since it may never come.
    complete |=
        feeds.stream().anyMatch(Feed::isComplete)
            && feeds.stream().allMatch(feed -> feed.isComplete() || feed.size() == 0);
    List<Claim> stale = feeds.stream().flatMap(Feed::staleClaims).toList();
    if (!stale.isEmpty() && feeds.stream().anyMatch(Feed::isComplete)) {
      StaleClaims.dropOverruled(stale);
    }
    changed(true);
  }

  void checkRoomFor(Advert advert) {
    int held = 0;
    for (Feed feed : feeds) {
      held += feed.claimCount();
    }
    if (held >= maxAdverts) {
      throw new TedFullException("the TED holds its limit of " + maxAdverts + " advertisements");
    }
    if (tables.nodeCount() + tables.linkCount() + claims.pending() >= maxSlots) {
      claims.merge();
      if (tables.nodeCount() + tables.linkCount() >= maxSlots) {
        throw new TedFullException("the TED holds its limit of " + maxSlots + " nodes and links");
      }
    }
    if (advert instanceof LinkAdvert link) {
      for (NodeKey end : List.of(link.from(), link.to())) {
        if (claims.linksAt(end) >= MAX_LINKS_AT_NODE) {
          throw new TedFullException(
              SafeText.of(end.id()) + " has its limit of " + MAX_LINKS_AT_NODE + " links");
        }
      }
    }
  }
}
