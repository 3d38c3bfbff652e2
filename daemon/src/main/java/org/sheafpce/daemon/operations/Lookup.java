package org.sheafpce.daemon.operations;

import static java.util.Objects.requireNonNullElse;

import com.google.common.net.InetAddresses;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.engine.Views;
import org.sheafpce.daemon.view.DemandView;
import org.sheafpce.daemon.view.LspView;
import org.sheafpce.daemon.view.OrderView;
import org.sheafpce.daemon.view.SessionView;
import org.sheafpce.ted.Link;
import org.sheafpce.ted.Node;
import org.sheafpce.ted.Topology;
import org.sheafpce.ted.file.Printable;

/** Finds things by the names that operators give them. Runs on the engine's thread. */
final class Lookup {
  private final Views views;
  private final Topology topology;

  Lookup(Views views) {
    this.views = views;
    this.topology = views.topology();
  }

  static List<String> routerNames(Topology topology) {
    return topology.nodes().filter(node -> !node.lan()).map(Node::name).distinct().toList();
  }

  /** Every word by which views and the event log may speak of a router. */
  List<String> namesOf(String router) {
    List<String> names = new ArrayList<>(List.of(router));
    for (Node node : topology.routers(router)) {
      names.add(node.name());
      names.addAll(ids(node));
    }
    for (SessionView session : views.sessions()) {
      if (names.contains(session.address()) || names.contains(session.router())) {
        names.add(session.address());
        names.add(requireNonNullElse(session.router(), session.address()));
      }
    }
    return names.stream().distinct().toList();
  }

  DemandView demand(String name) {
    return views
        .demand(name)
        .orElseThrow(
            () ->
                Refusal.notFound(
                    "demand", name, views.demands().stream().map(DemandView::name).toList()));
  }

  Details.Router router(String nameOrId) {
    List<Node> found = topology.routers(nameOrId);
    if (found.isEmpty()) {
      throw Refusal.notFound("router", nameOrId, routerNames(topology));
    }
    Node node = only(found, nameOrId, "routers", "give a router id");
    List<String> ids = ids(node);
    var labels =
        IntStream.of(topology.linksFrom(node.index()))
            .mapToObj(i -> topology.link(i).label())
            .toList();
    String id = ids.isEmpty() ? node.name() : ids.get(0);
    return new Details.Router(
        node.name(),
        ids,
        node.state().reason(),
        node.overloaded(),
        node.nodeSids(),
        findSession(nameOrId).orElse(null),
        views.load().routers().stream()
            .filter(load -> load.routerId().equals(id))
            .findFirst()
            .orElse(null),
        views.links().stream().filter(link -> labels.contains(link.label())).toList(),
        views.lsps().stream().filter(lsp -> lsp.nodes().contains(node.name())).toList());
  }

  Details.Link link(String name) {
    Link link = topology.link(name).orElseGet(() -> between(name));
    String label = link.label();
    return new Details.Link(
        link.label(),
        topology.node(link.from()).name(),
        topology.node(link.to()).name(),
        link.state().reason(),
        text(link.localAddress()),
        text(link.remoteAddress()),
        link.teMetric(),
        link.igpMetric(),
        link.delayMicros(),
        BitSet.valueOf(new long[] {link.colours()}).stream().boxed().toList(),
        link.srlgs(),
        IntStream.range(0, 8)
            .mapToObj(link::unreserved)
            .flatMap(bps -> bps.stream().boxed())
            .toList(),
        views.links().stream()
            .filter(books -> books.label().equals(label))
            .findFirst()
            .orElse(null),
        views.lsps().stream().filter(lsp -> lsp.links().contains(label)).toList());
  }

  Details.Lsp lsp(String name, @Nullable String router) {
    List<LspView> all = lspsOf(router);
    List<LspView> found = all.stream().filter(lsp -> lsp.name().equals(name)).toList();
    if (found.isEmpty()) {
      throw Refusal.notFound("LSP", name, all.stream().map(LspView::name).toList());
    }
    LspView lsp = only(found, name, "LSPs", "name the ingress too");
    return new Details.Lsp(
        lsp, ordersOf(lsp.router()).filter(order -> order.lsp().equals(name)).toList());
  }

  Details.Session session(String router) {
    SessionView session =
        findSession(router)
            .orElseThrow(
                () ->
                    new Refusal(
                        Refusal.Reason.NOT_FOUND,
                        "There is no session with " + Printable.quote(router) + "."));
    return new Details.Session(session, lspsOf(router), ordersOf(router).toList());
  }

  /** The LSPs that start at a router; all of them for null. */
  List<LspView> lspsOf(@Nullable String router) {
    if (router == null) {
      return views.lsps();
    }
    List<String> names = namesOf(router);
    return views.lsps().stream().filter(lsp -> names.contains(lsp.router())).toList();
  }

  /** The link from A to B, written {@code A:B}. */
  private Link between(String pair) {
    List<Link> found =
        topology
            .links()
            .filter(
                link ->
                    words(link.from())
                        .anyMatch(
                            from ->
                                words(link.to())
                                    .anyMatch(to -> pair.equalsIgnoreCase(from + ":" + to))))
            .toList();
    if (found.isEmpty()) {
      throw Refusal.notFound("link", pair, topology.links().map(Link::label).toList());
    }
    return only(
        found, pair, "links", "give one of the labels " + found.stream().map(Link::label).toList());
  }

  private Stream<String> words(int node) {
    return Stream.concat(Stream.of(topology.node(node).name()), ids(topology.node(node)).stream());
  }

  private Stream<OrderView> ordersOf(String router) {
    List<String> names = namesOf(router);
    return views.orders().stream().filter(order -> names.contains(order.router()));
  }

  private Optional<SessionView> findSession(String router) {
    List<String> names = namesOf(router);
    return views.sessions().stream()
        .filter(session -> names.contains(session.address()))
        .findFirst();
  }

  private static <T> T only(List<T> found, String name, String kind, String remedy) {
    if (found.size() > 1) {
      throw new Refusal(
          Refusal.Reason.INVALID,
          "%d %s are named %s; %s.".formatted(found.size(), kind, Printable.quote(name), remedy));
    }
    return found.get(0);
  }

  private static List<String> ids(Node node) {
    return node.routerIds().stream().map(InetAddresses::toAddrString).toList();
  }

  private static @Nullable String text(@Nullable InetAddress address) {
    return address == null ? null : InetAddresses.toAddrString(address);
  }
}
