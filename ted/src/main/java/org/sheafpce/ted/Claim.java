package org.sheafpce.ted;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An advertisement, with the feed that stands behind it. */
final class Claim {
  /** Who is believed first. It owes nothing to the order of arrival. */
  private static final Comparator<Claim> PRECEDENCE =
      Comparator.comparing(Claim::lacksData)
          .thenComparing(Claim::origin)
          .thenComparing(claim -> claim.feed.name())
          .thenComparing(claim -> claim.advert.toString());

  final Feed feed;
  final Object key;
  Advert advert;

  /** The feed was lost after it said this, and has not said it again. */
  boolean stale;

  /** For a link that has been merged: where it went. */
  @Nullable LinkSlot slot;

  Claim(Feed feed, Object key, Advert advert) {
    this.feed = feed;
    this.key = key;
    this.advert = advert;
  }

  /** The claims that count, most trusted first: the stale ones only where there is no other. */
  static List<Claim> believed(List<Claim> claims) {
    if (claims.size() < 2) {
      return claims;
    }
    boolean allStale = claims.stream().allMatch(claim -> claim.stale);
    return claims.stream().filter(claim -> claim.stale == allStale).sorted(PRECEDENCE).toList();
  }

  LinkAdvert link() {
    return (LinkAdvert) advert;
  }

  /** The node that says this of itself. */
  NodeKey origin() {
    if (advert instanceof NodeAdvert node) {
      return node.key();
    }
    return advert instanceof NodeSidAdvert sid ? sid.node() : link().from();
  }

  /** Whether its feed is up and has told all, so that what it leaves out does not exist. */
  boolean authoritative() {
    return !stale && feed.isComplete();
  }

  private boolean lacksData() {
    return advert instanceof LinkAdvert link && !link.attributes().hasBandwidth();
  }
}
