package org.sheafpce.ted;

import com.google.common.net.InetAddresses;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The network at one moment; immutable and safe for any thread.
 *
 * <p>Nodes and links have dense indexes that hold for the life of their {@link Ted}. One that is
 * withdrawn keeps its index and its last attributes, and has the same index when it returns.
 * Look-ups find such ones too, but prefer those that are up. {@link Ted#reusingIndexes} has the one
 * exception.
 */
public final class Topology {
  public static final Topology EMPTY = new Ted().snapshot();

  private final Table<Node> nodes;
  private final Table<Link> links;
  private final Table<int[]> outgoing;
  private final SlotIndex nodeIndex;
  private final SlotIndex linkIndex;
  private final Summary summary;

  record Summary(int routers, int usableLinks, boolean complete, boolean stale) {}

  Topology(
      Table<Node> nodes,
      Table<Link> links,
      Table<int[]> outgoing,
      SlotIndex nodeIndex,
      SlotIndex linkIndex,
      Summary summary) {
    this.nodes = nodes;
    this.links = links;
    this.outgoing = outgoing;
    this.nodeIndex = nodeIndex;
    this.linkIndex = linkIndex;
    this.summary = summary;
  }

  /** The complete topology that these advertisements describe; indexes follow their order. */
  public static Topology of(List<? extends Advert> adverts) {
    Ted ted = new Ted();
    Feed feed = ted.feed("fixed");
    adverts.forEach(feed::advertise);
    feed.complete();
    return ted.snapshot();
  }

  /** The number of node indexes, including LANs and nodes that are gone. */
  public int nodeCount() {
    return nodes.size();
  }

  /** The number of link indexes, including links that are not usable. */
  public int linkCount() {
    return links.size();
  }

  public Node node(int index) {
    return nodes.get(index);
  }

  public Link link(int index) {
    return links.get(index);
  }

  /** The nodes to list: all but the replaced. */
  public Stream<Node> nodes() {
    return IntStream.range(0, nodeCount())
        .mapToObj(this::node)
        .filter(node -> node.state() != Node.State.REPLACED);
  }

  /** The links to list: all but the replaced. */
  public Stream<Link> links() {
    return IntStream.range(0, linkCount())
        .mapToObj(this::link)
        .filter(link -> link.state() != Link.State.REPLACED);
  }

  /** The number of routers that are up. */
  public int routerCount() {
    return summary.routers();
  }

  /** The number of usable directed links; each router on a LAN adds two. */
  public int usableLinkCount() {
    return summary.usableLinks();
  }

  /** Whether the first full picture is in. Once true, it stays so. */
  public boolean complete() {
    return summary.complete();
  }

  /** Whether a part of the picture is the last word of a feed that is lost. */
  public boolean stale() {
    return summary.stale();
  }

  /** The indexes of the links that leave a node, usable or not, ascending. */
  public int[] linksFrom(int node) {
    return outgoing.get(node).clone();
  }

  /**
   * The links that are new or differ since an older snapshot of the same TED, or since {@link
   * #EMPTY}, and the advertised links at a node whose state or overload bit changed. Ascending.
   */
  public int[] linksChangedSince(Topology older) {
    IntStream.Builder changed = IntStream.builder();
    links.forEachChange(older.links, changed);
    return changed.build().toArray();
  }

  /** The nodes that are new or differ since an older snapshot of the same TED. Ascending. */
  public int[] nodesChangedSince(Topology older) {
    IntStream.Builder changed = IntStream.builder();
    nodes.forEachChange(older.nodes, changed);
    return changed.build().toArray();
  }

  /** The router with this router id or host name; empty if there is none, or several. */
  public Optional<Node> router(String nameOrId) {
    List<Node> found = routers(nameOrId);
    return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
  }

  /**
   * The routers that a word may mean: the one with that router id, or else those of that name, or
   * else those of that name in another letter case. So no host name can stand in for a router id.
   */
  public List<Node> routers(String nameOrId) {
    Optional<Node> byId =
        !nameOrId.contains("%") && InetAddresses.isInetAddress(nameOrId)
            ? router(InetAddresses.forString(nameOrId))
            : Optional.empty();
    if (byId.isPresent()) {
      return List.of(byId.get());
    }
    String folded = fold(nameOrId);
    List<Node> named = findRouters(folded, node -> fold(node.name()).equals(folded));
    return prefer(prefer(named, node -> node.name().equals(nameOrId)), Node::usable);
  }

  public Optional<Node> router(InetAddress routerId) {
    List<Node> found =
        prefer(findRouters(routerId, node -> node.routerIds().contains(routerId)), Node::usable);
    return found.isEmpty() ? Optional.empty() : Optional.of(found.get(0));
  }

  /** The routers that advertise a node SID index: one, unless it is anycast or in conflict. */
  public List<Node> routersWithSid(int index) {
    return prefer(findRouters(index, node -> node.nodeSids().contains(index)), Node::usable);
  }

  public Optional<Link> link(String label) {
    return best(linkIndex.candidates(label.hashCode()), link -> link.label().equals(label));
  }

  /** The link that leaves by the interface with this address. */
  public Optional<Link> linkByLocalAddress(InetAddress address) {
    return best(
        linkIndex.candidates(address.hashCode()), link -> address.equals(link.localAddress()));
  }

  /** The link that arrives at the interface with this address. */
  public Optional<Link> linkByRemoteAddress(InetAddress address) {
    return best(
        linkIndex.candidates(Tables.remoteHash(address)),
        link -> address.equals(link.remoteAddress()));
  }

  /** The link that leaves a router by the interface to which that router gave this id. */
  public Optional<Link> linkByInterface(InetAddress routerId, int interfaceId) {
    return router(routerId)
        .flatMap(
            router ->
                best(
                    outgoing.get(router.index()),
                    link -> interfaceId != 0 && link.localId() == interfaceId));
  }

  static String fold(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  private List<Node> findRouters(Object key, Predicate<Node> matches) {
    List<Node> found = new ArrayList<>(1);
    for (int index : nodeIndex.candidates(key.hashCode())) {
      Node node = index < nodeCount() ? node(index) : null;
      if (node != null
          && !node.lan()
          && node.state() != Node.State.REPLACED
          && matches.test(node)) {
        found.add(node);
      }
    }
    return List.copyOf(found);
  }

  /** Of the candidates that match, the first in the best state. */
  private Optional<Link> best(int[] candidates, Predicate<Link> matches) {
    Link best = null;
    for (int index : candidates) {
      Link link = index < linkCount() ? link(index) : null;
      if (link != null
          && matches.test(link)
          && (best == null || link.state().compareTo(best.state()) < 0)) {
        best = link;
      }
    }
    return Optional.ofNullable(best);
  }

  private static List<Node> prefer(List<Node> nodes, Predicate<Node> better) {
    List<Node> preferred = nodes.size() < 2 ? nodes : nodes.stream().filter(better).toList();
    return preferred.isEmpty() ? nodes : preferred;
  }
}
