package org.sheafpce.ted;

import com.google.common.net.InetAddresses;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Decides which claims are one link, keeps each link at its index, and writes the links. */
final class LinkMerger {
  private final Tables tables;
  private final Function<NodeKey, Vertex> vertices;

  /** For each two nodes, the newest of the chain of slots between them. */
  private final Map<Span, LinkSlot> spans = new HashMap<>();

  private Set<Span> touched = new HashSet<>();
  private Set<LinkSlot> vacated = new HashSet<>();
  private int slotCount;

  private record Span(int low, int high) {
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

  LinkMerger(Tables tables, Function<NodeKey, Vertex> vertices) {
    this.tables = tables;
    this.vertices = vertices;
  }

  /** Takes a claim off its link; the next {@link #merge} writes the result. */
  void remove(Claim claim) {
    LinkSlot slot = claim.slot;
    if (slot != null) {
      slot.remove(claim);
      touched.add(Span.of(slot.from, slot.to));
    }
  }

  /** Writes the links of these claims, and anew those at altered nodes even if they are equal. */
  void merge(Collection<Claim> changed, Set<Integer> alteredNodes) {
    changed.forEach(this::place);
    List<Link> added = new ArrayList<>();
    for (Span span : touched) {
      boolean forced = alteredNodes.contains(span.low()) || alteredNodes.contains(span.high());
      for (Link link : describe(span)) {
        if (link.index() >= tables.linkCount()) {
          added.add(link);
        } else if (forced || !link.equals(tables.link(link.index()))) {
          tables.put(link);
        }
      }
    }
    added.sort(Comparator.comparingInt(Link::index));
    added.forEach(link -> tables.put(withUniqueLabel(link)));
    // A cleared set would keep the size of the first, large merge, and be walked each time.
    touched = new HashSet<>();
    vacated = new HashSet<>();
  }

  private void place(Claim claim) {
    LinkAdvert link = claim.link();
    int from = nodeOf(link.from());
    int to = nodeOf(link.to());
    Object port = portOf(link, tables.node(from));
    Span span = Span.of(from, to);
    touched.add(span);
    LinkSlot slot = spans.get(span);
    while (slot != null && !(slot.from == from && slot.port.equals(port))) {
      slot = slot.next;
    }
    if (slot == null) {
      slot = new LinkSlot(slotCount++, from, to, port, spans.get(span));
      spans.put(span, slot);
    }
    if (!slot.equals(claim.slot)) {
      if (claim.slot != null) {
        vacated.add(claim.slot);
        remove(claim);
      }
      slot.add(claim);
      slot.withdrawnBy = null;
    }
    // Peers that tell the same network share one copy of it.
    for (Claim other : slot.claims) {
      if (!other.equals(claim) && other.advert.equals(link)) {
        claim.advert = other.advert;
      }
    }
  }

  private int nodeOf(NodeKey key) {
    return Objects.requireNonNull(vertices.apply(key).slot).index;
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

  private List<Link> describe(Span span) {
    List<Link> links = new ArrayList<>();
    List<HalfLink> halves = new ArrayList<>();
    for (LinkSlot slot = spans.get(span); slot != null; slot = slot.next) {
      if (!slot.claims.isEmpty()) {
        List<Claim> attached = slot.claims.stream().filter(this::isAttached).toList();
        halves.add(
            HalfLink.of(slot, attached.isEmpty() ? slot.claims : attached, !attached.isEmpty()));
      } else if (tables.link(slot.index).state() != Link.State.REPLACED) {
        Link.State state = vacated.contains(slot) ? Link.State.REPLACED : Link.State.WITHDRAWN;
        links.add(tables.link(slot.index).withState(state));
      }
    }
    halves.sort(Comparator.comparingInt(half -> half.slot().index));
    boolean onLan = tables.node(span.low()).lan() || tables.node(span.high()).lan();
    Map<LinkSlot, HalfLink> reverses =
        Pairing.pair(halves.stream().filter(HalfLink::attached).toList(), onLan);
    halves.forEach(half -> links.add(describe(half, reverses.get(half.slot()))));
    return links;
  }

  private boolean isAttached(Claim claim) {
    return vertices.apply(claim.link().from()).advertised()
        && vertices.apply(claim.link().to()).advertised();
  }

  private Link describe(HalfLink half, @Nullable HalfLink reverse) {
    LinkSlot slot = half.slot();
    Link before = slot.index < tables.linkCount() ? tables.link(slot.index) : null;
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
