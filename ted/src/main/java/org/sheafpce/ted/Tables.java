package org.sheafpce.ted;

import com.google.common.primitives.Ints;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** The next snapshot in the making: nodes and links, with their counts and look-ups. */
final class Tables {
  private final Table.Editor<Node> nodes = new Table.Editor<>();
  private final Table.Editor<Link> links = new Table.Editor<>();
  private final Table.Editor<int[]> outgoing = new Table.Editor<>();
  private SlotIndex nodeIndex = new SlotIndex();
  private SlotIndex linkIndex = new SlotIndex();
  private int indexLimit;
  private int routers;
  private int usableLinks;
  private boolean changed;

  int nodeCount() {
    return nodes.size();
  }

  int linkCount() {
    return links.size();
  }

  Node node(int index) {
    return nodes.get(index);
  }

  Link link(int index) {
    return links.get(index);
  }

  /** Whether anything was written since the last {@link #freeze}. */
  boolean changed() {
    return changed;
  }

  boolean hasLabel(String label) {
    for (int index : linkIndex.candidates(label.hashCode())) {
      if (link(index).label().equals(label)) {
        return true;
      }
    }
    return false;
  }

  void put(Node node) {
    if (node.index() == nodes.size()) {
      outgoing.set(node.index(), new int[0]);
    } else {
      routers -= countAsRouter(node(node.index()));
    }
    routers += countAsRouter(node);
    nodes.set(node.index(), node);
    indexNode(node.index());
    changed = true;
  }

  void put(Link link) {
    int index = link.index();
    Link old = index < links.size() ? link(index) : null;
    if (old != null && old.from() != link.from()) {
      outgoing.set(
          old.from(), IntStream.of(outgoing.get(old.from())).filter(i -> i != index).toArray());
    }
    if (old == null || old.from() != link.from()) {
      int[] after = Ints.concat(outgoing.get(link.from()), new int[] {index});
      Arrays.sort(after);
      outgoing.set(link.from(), after);
    }
    usableLinks += (link.usable() ? 1 : 0) - (old != null && old.usable() ? 1 : 0);
    links.set(index, link);
    if (old == null || !link.sameLinkAs(old) || !link.ends().equals(old.ends())) {
      indexLink(index);
    }
    changed = true;
  }

  Topology freeze(boolean complete, boolean stale) {
    dropOldKeys();
    changed = false;
    return new Topology(
        nodes.freeze(),
        links.freeze(),
        outgoing.freeze(),
        nodeIndex,
        linkIndex,
        new Topology.Summary(routers, usableLinks, complete, stale));
  }

  /** Renaming and renumbering leave dead keys behind, so the indexes start afresh now and then. */
  private void dropOldKeys() {
    int allowance = 4 * (nodes.size() + links.size());
    if (nodeIndex.size() + linkIndex.size() > Math.max(indexLimit, allowance)) {
      nodeIndex = new SlotIndex();
      linkIndex = new SlotIndex();
      forEach(nodes.size(), this::indexNode);
      forEach(links.size(), this::indexLink);
      indexLimit = 2 * (nodeIndex.size() + linkIndex.size());
    }
  }

  private static void forEach(int count, IntConsumer action) {
    IntStream.range(0, count).forEach(action);
  }

  private void indexNode(int index) {
    Node node = node(index);
    nodeIndex.add(Topology.fold(node.name()).hashCode(), index);
    node.routerIds().forEach(id -> nodeIndex.add(id.hashCode(), index));
    node.nodeSids().forEach(sid -> nodeIndex.add(sid.hashCode(), index));
  }

  private void indexLink(int index) {
    Link link = link(index);
    linkIndex.add(link.label().hashCode(), index);
    if (link.localAddress() != null) {
      linkIndex.add(link.localAddress().hashCode(), index);
    }
    if (link.remoteAddress() != null) {
      linkIndex.add(remoteHash(link.remoteAddress()), index);
    }
  }

  /** Not the hash under which the link back is found by the same address, as its local one. */
  static int remoteHash(InetAddress address) {
    return ~address.hashCode();
  }

  private static int countAsRouter(Node node) {
    return node.usable() && !node.lan() ? 1 : 0;
  }
}
