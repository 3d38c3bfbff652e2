package org.sheafpce.ted;

import com.google.common.net.InetAddresses;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.sheafpce.ted.LinkSlots.Span;

/** Decides which claims are one link, and writes the links. */
final class LinkMerger {
  private final Tables tables;
  private final LinkSlots slots;
  private List<LinkSlot> touched = new ArrayList<>();
  private Set<LinkSlot> vacated = new HashSet<>();

  LinkMerger(Tables tables, LinkSlots slots) {
    this.tables = tables;
    this.slots = slots;
  }

  /** Takes a claim off its link; the next {@link #write} shows the result. */
  void remove(Claim claim) {
    LinkSlot slot = claim.slot;
    if (slot != null) {
      slot.remove(claim);
      touched.add(slot);
    }
  }

  /** Puts a new or changed claim on its link, once its nodes are merged. */
  void place(Claim claim) {
    int from = Objects.requireNonNull(claim.from.slot).index;
    int to = Objects.requireNonNull(claim.to.slot).index;
    shareAddresses(claim, Span.of(from, to));
    Object port = portOf(claim.link(), tables.node(from));
    LinkSlot slot = claim.slot;
    if (slot == null || slot.from != from || slot.to != to || !slot.port.equals(port)) {
      if (slot != null) {
        vacated.add(slot);
        remove(claim);
      }
      slot = slots.claim(from, to, port);
      slot.add(claim);
      slot.withdrawnBy = null;
    }
    claim.shareWith(slot.claims);
    touched.add(slot);
  }

  /** Writes the links that changed, and anew those at altered nodes even if they are equal. */
  void write(Set<Integer> alteredNodes) {
    Set<Span> spans = new LinkedHashSet<>();
    for (LinkSlot slot : touched) {
      if (slot.hasNews() || isAt(alteredNodes, slot)) {
        spans.add(slot.span());
      }
    }
    List<Link> added = new ArrayList<>();
    for (Span span : spans) {
      describe(
          span,
          (slot, link) -> {
            if (!slot.written) {
              slot.written = true;
              added.add(link);
            } else if (isAt(alteredNodes, slot) || !link.equals(tables.link(slot.index))) {
              tables.put(link);
            }
          });
    }
    added.sort(Comparator.comparingInt(Link::index));
    added.forEach(link -> tables.put(withUniqueLabel(link)));
    touched = new ArrayList<>();
    vacated = new HashSet<>();
  }

  /** Each direction of a link names both addresses, and one copy of them will do. */
  private void shareAddresses(Claim claim, Span span) {
    LinkAdvert link = claim.link();
    LinkSlot newest = claim.slot == null ? slots.first(span) : null;
    if (newest != null
        && newest.claims.size() == 1
        && newest.claims.get(0).feed.equals(claim.feed)) {
      LinkEnds same = newest.claims.get(0).link().ends().reversed();
      if (same.equals(link.ends()) && !same.equals(LinkEnds.UNKNOWN)) {
        claim.advert =
            new LinkAdvert(link.from(), link.to(), same, link.attributes(), link.label());
      }
    }
  }

  private static boolean isAt(Set<Integer> nodes, LinkSlot slot) {
    return !nodes.isEmpty() && (nodes.contains(slot.from) || nodes.contains(slot.to));
  }

  private static Object portOf(LinkAdvert link, Node from) {
    LinkEnds ends = link.ends();
    InetAddress address = ends.localAddress();
    if (from.lan()) {
      return "";
    }
    // An unnumbered interface may show the router id as its address.
    if (address != null && (ends.localId() == 0 || !from.routerIds().contains(address))) {
      return address;
    }
    if (ends.localId() != 0) {
      return ends.localId();
    }
    return ends.equals(LinkEnds.UNKNOWN) ? link.label() : ends;
  }

  private void describe(Span span, BiConsumer<LinkSlot, Link> out) {
    List<HalfLink> halves = new ArrayList<>(2);
    for (LinkSlot slot = slots.first(span); slot != null; slot = slot.next) {
      if (!slot.claims.isEmpty()) {
        halves.add(HalfLink.of(slot));
        continue;
      }
      Link last = tables.link(slot.index);
      if (last.state() != Link.State.REPLACED) {
        Link.State state = vacated.contains(slot) ? Link.State.REPLACED : Link.State.WITHDRAWN;
        out.accept(slot, last.withState(state));
        slots.withdrawn(slot);
      }
    }
    halves.sort(Comparator.comparingInt(half -> half.slot().index));
    boolean onLan = tables.node(span.low()).lan() || tables.node(span.high()).lan();
    List<HalfLink> attached = new ArrayList<>(halves);
    attached.removeIf(half -> !half.attached());
    Map<LinkSlot, HalfLink> reverses = Pairing.pair(attached, onLan);
    halves.forEach(half -> out.accept(half.slot(), describe(half, reverses.get(half.slot()))));
  }

  private Link describe(HalfLink half, @Nullable HalfLink reverse) {
    LinkSlot slot = half.slot();
    Link before = slot.written ? tables.link(slot.index) : null;
    LinkEnds ends = half.ends();
    OptionalInt reverseIndex = OptionalInt.empty();
    if (reverse != null) {
      ends = facing(ends, reverse.ends());
      reverseIndex = OptionalInt.of(reverse.slot().index);
    } else if (before != null) {
      // Routes that were reported over the link must still be traced to it.
      ends = ends.orElse(before.ends());
      reverseIndex = before.reverse();
    }
    return new Link(
        slot.index,
        before != null ? before.label() : labelOf(half),
        slot.from,
        slot.to,
        ends,
        half.attributes(),
        half.igpMetrics(),
        reverseIndex,
        stateOf(half, reverse != null),
        half.stale());
  }

  /** The far end knows its own interface best. */
  private static LinkEnds facing(LinkEnds near, LinkEnds far) {
    LinkEnds own = new LinkEnds(near.localAddress(), null, near.localId(), 0);
    LinkEnds both = own.orElse(far.reversed()).orElse(near);
    return both.equals(near) ? near : both;
  }

  private static Link.State stateOf(HalfLink half, boolean paired) {
    if (!half.attached()) {
      return Link.State.NO_ROUTER;
    }
    if (!paired && !half.declared()) {
      return Link.State.UNPAIRED;
    }
    return half.attributes().hasBandwidth() ? Link.State.UP : Link.State.NO_TE_DATA;
  }

  /** Made of what the network says rather than of indexes, so that it holds over a restart. */
  private String labelOf(HalfLink half) {
    LinkSlot slot = half.slot();
    if (!half.label().isEmpty()) {
      return half.label();
    }
    if (slot.port instanceof InetAddress address) {
      return InetAddresses.toAddrString(address);
    }
    LinkAdvert link = Claim.believed(slot.claims).get(0).link();
    String from = SafeText.of(link.from().id());
    return slot.port instanceof Integer id
        ? from + "%" + Integer.toUnsignedString(id)
        : from + "~" + SafeText.of(link.to().id());
  }

  private Link withUniqueLabel(Link link) {
    String label = link.label();
    for (int copy = 2; tables.hasLabel(label); copy = Math.max(copy + 1, link.index())) {
      label = link.label() + "#" + copy;
    }
    return new Link(
        link.index(),
        label,
        link.from(),
        link.to(),
        link.ends(),
        link.attributes(),
        link.igpMetrics(),
        link.reverse(),
        link.state(),
        link.stale());
  }
}
