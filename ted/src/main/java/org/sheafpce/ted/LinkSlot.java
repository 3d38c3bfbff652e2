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
  final @Nullable LinkSlot next;

  List<Claim> claims = List.of();

  /** The feed that last said the link is gone, unless one has advertised it anew since. */
  @Nullable Feed withdrawnBy;

  LinkSlot(int index, int from, int to, Object port, @Nullable LinkSlot next) {
    this.index = index;
    this.from = from;
    this.to = to;
    this.port = port;
    this.next = next;
  }

  void add(Claim claim) {
    List<Claim> more = new ArrayList<>(claims);
    more.add(claim);
    claims = List.copyOf(more);
    claim.slot = this;
  }

  void remove(Claim claim) {
    claims = List.copyOf(claims.stream().filter(other -> !other.equals(claim)).toList());
    claim.slot = null;
  }
}
