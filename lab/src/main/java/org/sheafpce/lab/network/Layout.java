package org.sheafpce.lab.network;

import com.google.common.net.InetAddresses;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sheafpce.ted.Topology;

/**
 * The routers and the cables between them. A layout gives out its own addresses: router ids in a
 * row, from which the routers open their sessions, and interfaces from 10.0.0.1.
 */
public final class Layout {
  /** The first router id, unless another is given. Linux answers to all of 127.0.0.0/8. */
  public static final Inet4Address LOOPBACK_IDS = InetAddresses.fromInteger(0x7F01_0001);

  /** The most nodes: what a /16 has addresses for. */
  public static final int MAX_NODES = 65_534;

  private static final int FIRST_INTERFACE = 0x0A00_0001;

  private final int firstId;
  private final List<Node> nodes = new ArrayList<>();
  private final List<Link> links = new ArrayList<>();
  private final List<List<Link>> linksFrom = new ArrayList<>();

  /** A router, or a LAN. */
  public record Node(int index, String name, Inet4Address id, boolean lan) {}

  /**
   * One direction of a cable.
   *
   * @param address of the interface that it leaves by; null if that is unnumbered, or a LAN's
   * @param capacity the bits per second that may be reserved, as a flood's float says them
   */
  public record Link(
      int index,
      String label,
      int from,
      int to,
      @Nullable Inet4Address address,
      long capacity,
      long teMetric,
      long igpMetric,
      long delayMicros,
      long colours,
      List<Long> srlgs) {

    /** The index of the opposite direction. */
    public int reverse() {
      return index ^ 1;
    }

    /** The near end's number for an unnumbered interface. */
    public int interfaceId() {
      return index + 1;
    }
  }

  private Layout(Inet4Address firstId) {
    this.firstId = InetAddresses.coerceToInteger(firstId);
  }

  /** A layout whose routers have loopback addresses. */
  public static Layout of(Topology topology) {
    return of(topology, LOOPBACK_IDS);
  }

  /** Takes a topology's nodes, and those of its links that are usable in both directions. */
  public static Layout of(Topology topology, Inet4Address firstId) {
    var layout = new Layout(firstId);
    var places = new HashMap<Integer, Integer>();
    topology
        .nodes()
        .filter(node -> node.usable())
        .forEach(node -> places.put(node.index(), layout.addNode(node.name(), node.lan())));
    for (var link : topology.links().toList()) {
      var reverse = topology.link(link.reverse().orElse(link.index()));
      if (link.index() < reverse.index() && link.usable() && reverse.usable()) {
        layout.addLink(link, places);
        layout.addLink(reverse, places);
      }
    }
    return layout;
  }

  private int addNode(String name, boolean lan) {
    int index = nodes.size();
    if (index == MAX_NODES) {
      throw new IllegalArgumentException("an emulated network has at most " + MAX_NODES + " nodes");
    }
    nodes.add(new Node(index, name, InetAddresses.fromInteger(firstId + index), lan));
    linksFrom.add(new ArrayList<>());
    return index;
  }

  private void addLink(org.sheafpce.ted.Link model, Map<Integer, Integer> places) {
    int index = links.size();
    Node from = node(places.getOrDefault(model.from(), -1));
    Node to = node(places.getOrDefault(model.to(), -1));
    boolean unnumbered = model.localAddress() == null && model.localId() != 0 && !to.lan();
    int address = FIRST_INTERFACE + 4 * (index / 2) + index % 2;
    var link =
        new Link(
            index,
            model.label(),
            from.index(),
            to.index(),
            unnumbered || from.lan() ? null : InetAddresses.fromInteger(address),
            (long) ((float) (model.reservable() / 8.0) * 8.0),
            from.lan() ? 0 : model.teMetric(),
            from.lan() ? 0 : model.igpMetric(),
            model.delayMicros(),
            model.colours(),
            model.srlgs());
    links.add(link);
    linksFrom.get(from.index()).add(link);
  }

  public List<Node> nodes() {
    return List.copyOf(nodes);
  }

  public List<Link> links() {
    return List.copyOf(links);
  }

  public Node node(int index) {
    return nodes.get(index);
  }

  public Link link(int index) {
    return links.get(index);
  }

  /** The router with this name or router id. */
  public Node router(String name) {
    return nodes.stream()
        .filter(node -> !node.lan())
        .filter(node -> node.name().equals(name) || node.id().getHostAddress().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("no router is called " + name));
  }

  /**
   * The link with this label, or the first between two nodes written {@code a-b} or {@code a:b}.
   */
  public Link link(String name) {
    return links.stream()
        .filter(link -> link.label().equals(name))
        .findFirst()
        .or(() -> links.stream().filter(link -> joins(link, name)).findFirst())
        .orElseThrow(() -> new IllegalArgumentException("no link is called " + name));
  }

  private boolean joins(Link link, String name) {
    String from = node(link.from()).name();
    String to = node(link.to()).name();
    return name.equals(from + "-" + to) || name.equals(from + ":" + to);
  }

  /** The routers that a route crosses, both ends included. */
  public List<Node> routersOn(int[] route) {
    var routers = new ArrayList<Node>();
    if (route.length > 0) {
      routers.add(node(link(route[0]).from()));
    }
    Arrays.stream(route)
        .mapToObj(link -> node(link(link).to()))
        .filter(node -> !node.lan())
        .forEach(routers::add);
    return routers;
  }

  /** The node that has this router id. */
  public Optional<Node> nodeWithId(InetAddress id) {
    int index = id instanceof Inet4Address ? InetAddresses.coerceToInteger(id) - firstId : -1;
    return index >= 0 && index < nodes.size() ? Optional.of(node(index)) : Optional.empty();
  }

  List<Link> linksFrom(int node) {
    return linksFrom.get(node);
  }
}
