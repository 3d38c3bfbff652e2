package org.sheafpce.ted;

import java.util.ArrayList;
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
  Object key;
  Advert advert;

  /** The ends of a link; for any other claim, both are its node. */
  final Vertex from;

  final Vertex to;

  /** For a link: the next merge must look at it. */
  boolean pending;

  /** The feed was lost after it said this, and has not said it again. */
  boolean stale;

  /** For a link that has been merged: where it went. */
  @Nullable LinkSlot slot;

  Claim(Feed feed, Object key, Advert advert, Vertex from, Vertex to) {
    this.feed = feed;
    this.key = key;
    this.advert = advert;
    this.from = from;
    this.to = to;
  }

  /** The claims that count, most trusted first: the stale ones only where there is no other. */
  static List<Claim> believed(List<Claim> claims) {
    if (claims.size() < 2) {
      return claims;
    }
    List<Claim> believed = new ArrayList<>(claims);
    believed.removeIf(claim -> claim.stale);
    if (believed.isEmpty()) {
      believed.addAll(claims);
    }
    believed.sort(PRECEDENCE);
    return believed;
  }

  LinkAdvert link() {
    return (LinkAdvert) advert;
  }

  /** The node that says this of itself. */
  NodeKey origin() {
    return from.key;
  }

  static NodeKey originOf(Advert advert) {
    if (advert instanceof NodeAdvert node) {
      return node.key();
    }
    return advert instanceof NodeSidAdvert sid ? sid.node() : ((LinkAdvert) advert).from();
  }

  /** Whether both ends of its link are advertised. */
  boolean attached() {
    return from.advertised() && to.advertised();
  }

  /** Peers that tell the same network share one copy of it. */
  void shareWith(List<Claim> others) {
    for (Claim other : others) {
      if (!other.equals(this) && other.advert.equals(advert)) {
        advert = other.advert;
        key = other.key.equals(key) ? other.key : key;
        return;
      }
    }
  }

  /** Whether its feed is up and has told all, so that what it leaves out does not exist. */
  boolean authoritative() {
    return !stale && feed.isComplete();
  }

  private boolean lacksData() {
    return advert instanceof LinkAdvert link && !link.attributes().hasBandwidth();
  }
}
