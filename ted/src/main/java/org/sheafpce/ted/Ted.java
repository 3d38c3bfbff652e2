package org.sheafpce.ted;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Merges what any number of {@link Feed}s say into one {@link Topology}. It has no thread and no
 * clock; a {@link TedPublisher} adds them. Safe for any thread.
 */
public final class Ted {
  /** The most advertisements over all feeds. */
  public static final int MAX_ADVERTS = 4_000_000;

  /** The most nodes and links together, counting those that are gone but keep their index. */
  public static final int MAX_SLOTS = 2_000_000;

  /** The most link advertisements, in and out and over all feeds, at one node of one domain. */
  public static final int MAX_LINKS_AT_NODE = 40_000;

  private final Tables tables = new Tables();
  private final Claims claims = new Claims(tables);
  private final List<Feed> feeds = new ArrayList<>();
  private Watcher watcher = urgent -> {};
  private boolean complete;
  private @Nullable Topology latest;

  /** Told of each change, with the TED locked. */
  interface Watcher {
    void changed(boolean urgent);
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
      StaleClaims.dropOverruled(stale, claims);
    }
    changed(true);
  }

  void checkRoomFor(Advert advert) {
    int held = 0;
    for (Feed feed : feeds) {
      held += feed.claimCount();
    }
    if (held >= MAX_ADVERTS) {
      throw new TedFullException("the TED holds its limit of " + MAX_ADVERTS + " advertisements");
    }
    if (tables.nodeCount() + tables.linkCount() + claims.pending() >= MAX_SLOTS) {
      claims.merge();
      if (tables.nodeCount() + tables.linkCount() >= MAX_SLOTS) {
        throw new TedFullException("the TED holds its limit of " + MAX_SLOTS + " nodes and links");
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
