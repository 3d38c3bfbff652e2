package org.sheafpce.ted;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One link index, and the claims that are about it. */
final class LinkSlot {
  final int index;
  final int from;
  final int to;

  /** What tells it from parallel links: an address, an interface id or a label. */
  final Object port;

  /** The next slot between the same two nodes, in either direction. */
  @Nullable LinkSlot next;

  List<Claim> claims = List.of();

  /** The feed that last said the link is gone, unless one has advertised it anew since. */
  @Nullable Feed withdrawnBy;

  /** The tables have its link. */
  boolean written;

  /** What all its claims said at the last merge; null if they differed. */
  private @Nullable Advert agreed;

  private boolean stale;
  private boolean attached;

  LinkSlot(int index, int from, int to, Object port) {
    this.index = index;
    this.from = from;
    this.to = to;
    this.port = port;
  }

  LinkSlots.Span span() {
    return LinkSlots.Span.of(from, to);
  }

  /**
   * Whether its claims may tell something else than when this was last asked. They do not when a
   * second peer repeats the first, or one of the two is lost.
   */
  @SuppressWarnings("ReferenceEquality") // Equal claims share one advertisement.
  boolean hasNews() {
    Advert said = claims.isEmpty() ? null : claims.get(0).advert;
    boolean allStale = true;
    for (Claim claim : claims) {
      said = claim.advert == said ? said : null;
      allStale &= claim.stale;
    }
    boolean allAttached = said != null && claims.get(0).attached();
    boolean news = said == null || said != agreed || allStale != stale || allAttached != attached;
    agreed = said;
    stale = allStale;
    attached = allAttached;
    return news;
  }

  void add(Claim claim) {
    List<Claim> more = new ArrayList<>(claims);
    more.add(claim);
    claims = List.copyOf(more);
    claim.slot = this;
  }

  void remove(Claim claim) {
    List<Claim> fewer = new ArrayList<>(claims);
    fewer.remove(claim);
    claims = List.copyOf(fewer);
    claim.slot = null;
  }
}
