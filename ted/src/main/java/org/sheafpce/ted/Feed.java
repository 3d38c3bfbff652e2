package org.sheafpce.ted;

import java.util.Collection;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One source's picture of the network: a BGP peer, an OSPF listener or a file. Safe for any thread.
 *
 * <p>A source advertises what it knows and calls {@link #complete}. If it calls {@link #lost}, its
 * picture is kept as stale; it then starts again, and its next {@code complete} drops whatever it
 * has not repeated.
 */
public final class Feed {
  private final String name;
  private final Ted ted;
  private final Claims claims;
  private final ClaimTable own = new ClaimTable();
  private int staleCount;
  private boolean complete;

  Feed(String name, Ted ted, Claims claims) {
    this.name = name;
    this.ted = ted;
    this.claims = claims;
  }

  public String name() {
    return name;
  }

  /** The number of advertisements that stand, the stale ones aside. */
  public int size() {
    synchronized (ted) {
      return own.size() - staleCount;
    }
  }

  /**
   * Adds an advertisement, or replaces the one with its key.
   *
   * @throws TedFullException if it is new and the TED is at a limit
   */
  public void advertise(Advert advert) {
    synchronized (ted) {
      put(claims.withSharedKeys(advert).key(), advert);
    }
  }

  /** Withdraws the advertisement with this one's key, if there is one. */
  public void withdraw(Advert advert) {
    remove(advert.key());
  }

  /** Makes these the feed's whole picture, in one step. */
  public void replaceAll(Collection<? extends Advert> adverts) {
    synchronized (ted) {
      if (own.size() > 0) {
        Set<Object> kept = adverts.stream().map(Advert::key).collect(Collectors.toSet());
        own.stream()
            .map(claim -> claim.key)
            .filter(key -> !kept.contains(key))
            .toList()
            .forEach(this::remove);
      }
      adverts.forEach(this::advertise);
    }
  }

  /** Runs several changes so that no snapshot shows only some of them. */
  public void atomically(Runnable changes) {
    synchronized (ted) {
      changes.run();
    }
  }

  /** As {@link #advertise}, for a protocol with its own idea of what replaces what. */
  public void put(Object key, Advert advert) {
    synchronized (ted) {
      Claim claim = own.get(key);
      if (claim != null && !claim.advert.key().equals(advert.key())) {
        drop(claim);
        claim = null;
      }
      if (claim == null) {
        ted.checkRoomFor(advert);
        own.add(claims.add(this, key, advert));
        ted.changed(false);
      } else if (claim.stale || !claim.advert.equals(advert)) {
        boolean failure = carriesTransit(claim.advert) && !carriesTransit(advert);
        staleCount -= claim.stale ? 1 : 0;
        claim.stale = false;
        claims.replace(claim, advert);
        ted.changed(failure);
      }
    }
  }

  /** Withdraws what was {@link #put} under a key, if anything. */
  public void remove(Object key) {
    synchronized (ted) {
      Claim claim = own.get(key);
      if (claim == null) {
        return;
      }
      LinkSlot slot = claim.slot;
      drop(claim);
      if (slot != null && slot.claims.stream().noneMatch(other -> other.feed.equals(this))) {
        slot.withdrawnBy = this;
        slot.claims.stream().filter(other -> other.stale).forEach(other -> other.feed.drop(other));
      }
      ted.changed(true);
    }
  }

  /** The source has told all that it knows. */
  public void complete() {
    synchronized (ted) {
      if (!complete) {
        claims.merge();
        staleClaims().map(claim -> claim.key).toList().forEach(this::remove);
        complete = true;
        ted.feedsChanged();
      }
    }
  }

  /** The source is cut off. */
  public void lost() {
    synchronized (ted) {
      if (!complete && size() == 0) {
        return;
      }
      claims.merge();
      complete = false;
      own.stream()
          .forEach(
              claim -> {
                claim.stale = true;
                claims.touch(claim);
              });
      staleCount = own.size();
      ted.feedsChanged();
    }
  }

  boolean isComplete() {
    return complete;
  }

  int claimCount() {
    return own.size();
  }

  boolean hasStaleClaims() {
    return staleCount > 0;
  }

  Stream<Claim> staleClaims() {
    return staleCount == 0 ? Stream.empty() : own.stream().filter(claim -> claim.stale);
  }

  void drop(Claim claim) {
    own.remove(claim);
    staleCount -= claim.stale ? 1 : 0;
    claims.remove(claim);
  }

  private static boolean carriesTransit(Advert advert) {
    return advert instanceof LinkAdvert link
        ? link.attributes().hasBandwidth()
        : !(advert instanceof NodeAdvert node && node.overloaded());
  }
}
