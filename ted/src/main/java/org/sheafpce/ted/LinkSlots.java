package org.sheafpce.ted;

import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Finds each link's slot, and gives a new link its index. */
final class LinkSlots {
  private final Tables tables;

  /** Null if no index is ever reused. */
  private final @Nullable InstantSource clock;

  /** For each two nodes, the newest of the chain of slots between them. */
  private final Map<Span, LinkSlot> spans = new HashMap<>();

  /** Since when each slot has had no claim, the longest first. */
  private final Map<LinkSlot, Instant> withdrawn = new LinkedHashMap<>();

  private int count;

  /** Two nodes, in either order. */
  record Span(int low, int high) {
    static Span of(int one, int other) {
      return new Span(Math.min(one, other), Math.max(one, other));
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Span that && low == that.low && high == that.high;
    }

    // A record's own hash, 31 * low + high, collides all over a dense range of indexes.
    @Override
    public int hashCode() {
      return low * 0x9E3779B9 + high;
    }
  }

  LinkSlots(Tables tables, @Nullable InstantSource clock) {
    this.tables = tables;
    this.clock = clock;
  }

  /** The start of the chain of slots between two nodes. */
  @Nullable LinkSlot first(Span span) {
    return spans.get(span);
  }

  /** The slot for a link that is claimed: the one that it has had, or else a new one. */
  LinkSlot claim(int from, int to, Object port) {
    Span span = Span.of(from, to);
    for (LinkSlot slot = spans.get(span); slot != null; slot = slot.next) {
      if (slot.from == from && slot.port.equals(port)) {
        if (slot.claims.isEmpty()) {
          withdrawn.remove(slot);
        }
        return slot;
      }
    }
    LinkSlot slot = new LinkSlot(freeIndex(), from, to, port);
    slot.next = spans.put(span, slot);
    return slot;
  }

  /** Notes that a slot has no claim, and that the tables show it so. */
  void withdrawn(LinkSlot slot) {
    if (clock != null) {
      withdrawn.putIfAbsent(slot, clock.instant());
    }
  }

  private int freeIndex() {
    if (clock != null && withdrawn.size() > Ted.WITHDRAWN_LINKS_KEPT) {
      Map.Entry<LinkSlot, Instant> oldest = withdrawn.entrySet().iterator().next();
      LinkSlot slot = oldest.getKey();
      if (!clock.instant().isBefore(oldest.getValue().plus(Ted.WITHDRAWN_LINK_KEPT_FOR))) {
        forget(slot);
        return slot.index;
      }
    }
    return count++;
  }

  /** Takes a slot out of its chain, and out of the links that it was the reverse of. */
  private void forget(LinkSlot gone) {
    withdrawn.remove(gone);
    Span span = gone.span();
    spans.compute(span, (same, first) -> gone.equals(first) ? gone.next : first);
    for (LinkSlot slot = spans.get(span); slot != null; slot = slot.next) {
      if (gone.equals(slot.next)) {
        slot.next = gone.next;
      }
      if (slot.written && tables.link(slot.index).reverse().equals(OptionalInt.of(gone.index))) {
        tables.put(tables.link(slot.index).withoutReverse());
      }
    }
  }
}
