package org.sheafpce.ted;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.net.InetAddresses;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Decides which vertices are one node, keeps each node at its index, and writes the nodes. */
final class NodeMerger {
  private final Tables tables;
  private final ListMultimap<Object, Vertex> holders = ArrayListMultimap.create(16, 1);

  /** The slot that last had each identity, so that a node that returns finds its index. */
  private final Map<Object, Slot> homes = new HashMap<>();

  private int slotCount;

  /** One node index, and the vertices that are in it. */
  static final class Slot {
    final int index;
    final List<Vertex> members = new ArrayList<>(1);
    private List<Object> identities = List.of();
    private boolean lostMemberToAnother;

    private Slot(int index) {
      this.index = index;
    }
  }

  /**
   * What a merge means for links.
   *
   * @param vertices those whose links need another look
   * @param altered the nodes whose state or overload bit changed
   */
  record Outcome(Set<Vertex> vertices, Set<Integer> altered) {}

  NodeMerger(Tables tables) {
    this.tables = tables;
  }

  Outcome merge(Collection<Vertex> changed) {
    Set<Vertex> affected = new LinkedHashSet<>(changed);
    Set<Slot> touched = new HashSet<>();
    for (Vertex vertex : changed) {
      vertex.mergedAs.forEach(identity -> holders.remove(identity, vertex));
      vertex.mergedAs = vertex.identities();
      vertex.mergedAs.forEach(identity -> holders.put(identity, vertex));
      if (vertex.slot != null && touched.add(vertex.slot)) {
        affected.addAll(vertex.slot.members);
      }
    }
    regroup(affected, touched);
    Set<Integer> altered = new HashSet<>();
    touched.stream()
        .sorted(Comparator.comparingInt(slot -> slot.index))
        .forEach(slot -> write(slot, altered));
    return new Outcome(affected, altered);
  }

  private void regroup(Set<Vertex> affected, Set<Slot> touched) {
    // Those with a slot choose first, so that a newcomer cannot take it from them.
    List<Vertex> seeds = new ArrayList<>(affected);
    seeds.sort(Comparator.comparing(vertex -> vertex.slot == null));
    Set<Vertex> placed = new HashSet<>();
    Set<Slot> taken = new HashSet<>();
    for (Vertex seed : seeds) {
      if (seed.advertised() && placed.add(seed)) {
        List<Vertex> group = groupOf(seed, placed);
        Slot slot = choose(group, taken);
        taken.add(slot);
        group.forEach(vertex -> move(vertex, slot, touched));
        affected.addAll(group);
        remember(slot, group.stream().flatMap(vertex -> vertex.mergedAs.stream()).toList());
      }
    }
    for (Vertex vertex : seeds) {
      if (vertex.slot == null && !vertex.isEmpty()) {
        Slot home = homes.get(vertex.igpIdentity());
        if (home == null) {
          home = new Slot(slotCount++);
          remember(home, List.of(vertex.igpIdentity()));
        }
        move(vertex, home, touched);
      }
    }
  }

  private List<Vertex> groupOf(Vertex seed, Set<Vertex> placed) {
    List<Vertex> group = new ArrayList<>(List.of(seed));
    Set<Object> followed = new HashSet<>();
    for (int i = 0; i < group.size(); i++) {
      for (Object identity : group.get(i).mergedAs) {
        if (followed.add(identity)) {
          holders.get(identity).stream().filter(placed::add).forEach(group::add);
        }
      }
    }
    return group;
  }

  /** A slot in which the group is up, or else the oldest that it has had, or else a new one. */
  private Slot choose(List<Vertex> group, Set<Slot> taken) {
    List<Slot> held = group.stream().flatMap(vertex -> Stream.ofNullable(vertex.slot)).toList();
    Stream<Slot> former =
        group.stream()
            .flatMap(vertex -> vertex.mergedAs.stream())
            .flatMap(identity -> Stream.ofNullable(homes.get(identity)));
    return Stream.concat(held.stream(), former)
        .filter(slot -> !taken.contains(slot))
        .min(
            Comparator.comparing((Slot slot) -> !(held.contains(slot) && isUp(slot)))
                .thenComparingInt(slot -> slot.index))
        .orElseGet(() -> new Slot(slotCount++));
  }

  private boolean isUp(Slot slot) {
    return slot.index < tables.nodeCount() && tables.node(slot.index).usable();
  }

  private static void move(Vertex vertex, Slot slot, Set<Slot> touched) {
    Slot old = vertex.slot;
    touched.add(slot);
    if (!slot.equals(old)) {
      if (old != null) {
        old.members.remove(vertex);
        old.lostMemberToAnother = true;
        touched.add(old);
      }
      slot.members.add(vertex);
      vertex.slot = slot;
    }
  }

  private void remember(Slot slot, List<Object> identities) {
    slot.identities.forEach(identity -> homes.remove(identity, slot));
    slot.identities = identities;
    identities.forEach(identity -> homes.put(identity, slot));
  }

  private void write(Slot slot, Set<Integer> altered) {
    slot.members.removeIf(Vertex::isEmpty);
    Node before = slot.index < tables.nodeCount() ? tables.node(slot.index) : null;
    Node after;
    if (slot.members.stream().anyMatch(Vertex::advertised)) {
      after = describe(slot.index, slot.members.stream().filter(Vertex::advertised).toList());
    } else if (before == null) {
      after = describe(slot.index, slot.members).withState(Node.State.UNADVERTISED);
    } else if (slot.members.isEmpty()) {
      after =
          before.withState(slot.lostMemberToAnother ? Node.State.REPLACED : Node.State.WITHDRAWN);
    } else {
      after = before.usable() ? before.withState(Node.State.WITHDRAWN) : before;
    }
    slot.lostMemberToAnother = false;
    if (!after.equals(before)) {
      tables.put(after);
    }
    if (before != null
        && (before.state() != after.state() || before.overloaded() != after.overloaded())) {
      altered.add(slot.index);
    }
  }

  private static Node describe(int index, List<Vertex> members) {
    List<NodeKey> keys = members.stream().map(vertex -> vertex.key).sorted().toList();
    boolean lan = keys.get(0).lan();
    List<NodeAdvert> adverts = believed(members, vertex -> vertex.nodes, NodeAdvert.class);
    List<InetAddress> ids =
        lan
            ? List.of()
            : adverts.stream().flatMap(advert -> advert.routerIds().stream()).distinct().toList();
    String fallback =
        ids.isEmpty() ? SafeText.of(keys.get(0).id()) : InetAddresses.toAddrString(ids.get(0));
    InetAddress teId = ids.isEmpty() ? null : ids.get(0);
    List<NodeSidAdvert> sids =
        believed(members, vertex -> vertex.sids, NodeSidAdvert.class).stream()
            .sorted(Comparator.comparing(sid -> !Objects.equals(sid.address(), teId)))
            .distinct()
            .toList();
    return new Node(
        index,
        adverts.stream()
            .map(NodeAdvert::name)
            .filter(n -> !n.isEmpty())
            .findFirst()
            .orElse(fallback),
        ids,
        lan,
        !lan && adverts.stream().anyMatch(NodeAdvert::overloaded),
        keys,
        adverts.stream()
            .map(NodeAdvert::srgb)
            .filter(b -> !b.isEmpty())
            .findFirst()
            .orElse(List.of()),
        sids,
        adverts.stream().mapToInt(NodeAdvert::maxSidDepth).filter(depth -> depth > 0).min(),
        Node.State.UP);
  }

  private static <T> List<T> believed(
      List<Vertex> members, Function<Vertex, List<Claim>> claims, Class<T> type) {
    return Claim.believed(members.stream().map(claims).flatMap(List::stream).toList()).stream()
        .map(claim -> type.cast(claim.advert))
        .toList();
  }
}
