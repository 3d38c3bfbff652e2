package org.sheafpce.ted;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Drops the parts of a lost feed's picture that a live feed knows better. */
final class StaleClaims {
  private StaleClaims() {}

  /** They are dropped, not hidden, so that they stay away if the live feed is lost too. */
  static void dropOverruled(List<Claim> stale) {
    Set<Vertex> lostLinks = new HashSet<>();
    for (Claim claim : stale) {
      if (claim.advert instanceof LinkAdvert && isOverruledLink(claim)) {
        lostLinks.add(claim.from);
        lostLinks.add(claim.to);
        claim.feed.drop(claim);
      }
    }
    for (Claim claim : stale) {
      if (!(claim.advert instanceof LinkAdvert)) {
        Vertex vertex = claim.from;
        if (isCovered(vertex) || (lostLinks.contains(vertex) && vertex.links.isEmpty())) {
          claim.feed.drop(claim);
        }
      }
    }
  }

  private static boolean isOverruledLink(Claim claim) {
    LinkAdvert link = claim.link();
    LinkSlot slot = claim.slot;
    if (slot != null && (isWithdrawn(slot, claim) || isToldAgain(slot, link))) {
      return true;
    }
    // A feed may tell of one router alone, so a link towards it stands while the link back does.
    return isCovered(claim.from)
        || (isCovered(claim.to) && (link.from().lan() || !hasLiveLink(claim.to, link.from())));
  }

  private static boolean hasLiveLink(Vertex from, NodeKey to) {
    return from.links.stream().anyMatch(claim -> !claim.stale && claim.link().to().equals(to));
  }

  private static boolean isWithdrawn(LinkSlot slot, Claim claim) {
    Feed witness = slot.withdrawnBy;
    return witness != null && !witness.equals(claim.feed) && witness.isComplete();
  }

  private static boolean isToldAgain(LinkSlot slot, LinkAdvert link) {
    return slot.claims.stream()
        .anyMatch(other -> other.authoritative() && other.origin().equals(link.from()));
  }

  /** A feed that tells of a router in a domain has all of that router's links there. */
  private static boolean isCovered(Vertex vertex) {
    return vertex.nodes.stream().anyMatch(Claim::authoritative);
  }
}
