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
import org.sheafpce.daemon.engine.Survey;
import org.sheafpce.daemon.engine.Views;
import org.sheafpce.daemon.view.DemandView;
import org.sheafpce.daemon.view.LspView;
import org.sheafpce.daemon.view.OrderView;
import org.sheafpce.daemon.view.SessionView;
import org.sheafpce.ted.Link;
import org.sheafpce.ted.Node;
import org.sheafpce.ted.Topology;
import org.sheafpce.ted.file.Printable;

/**
 * Finds things by the names that operators give them. It asks the engine for lists and searches
 * them itself, so that a search holds up no order.
 */
final class Lookup {
  private final Gateway engine;
  private final Topology topology;

  Lookup(Gateway engine) throws InterruptedException {
    this.engine = engine;
    this.topology = engine.view(Views::topology);
  }

  static List<String> routerNames(Topology topology) {
    return topology.nodes().filter(node -> !node.lan()).map(Node::name).distinct().toList();
  }

  static DemandView demand(Gateway engine, String name) throws InterruptedException {
    Optional<DemandView> found = engine.view(views -> views.demand(name));
    if (found.isEmpty()) {
      throw Refusal.notFound("demand", name, engine.view(Views::demandNames));
    }
    return found.get();
  }

  /** Every word by which views and the event log may speak of a router. */
  List<String> namesOf(String router) throws InterruptedException {
    List<String> names = new ArrayList<>(List.of(router));
    for (Node node : topology.routers(router)) {
      names.add(node.name());
      names.addAll(ids(node));
    }
    for (SessionView session : engine.view(Views::sessions)) {
      if (names.contains(session.address()) || names.contains(session.router())) {
        names.add(session.address());
        names.add(requireNonNullElse(session.router(), session.address()));
      }
    }
    return names.stream().distinct().toList();
  }

  Details.Router router(String nameOrId) throws InterruptedException {
    List<Node> found = topology.routers(nameOrId);
    if (found.isEmpty()) {
      throw Refusal.notFound("router", nameOrId, routerNames(topology));
    }
    Node node = only(found, nameOrId, "routers", "give a router id");
    List<String> ids = ids(node);
    Survey survey = engine.view(Views::survey);
    String id = ids.isEmpty() ? node.name() : ids.get(0);
    return new Details.Router(
        node.name(),
        ids,
        node.state().reason(),
        node.overloaded(),
        node.nodeSids(),
        findSession(nameOrId).orElse(null),
        survey.load().routers().stream()
            .filter(load -> load.routerId().equals(id))
            .findFirst()
            .orElse(null),
        survey.links(topology.linksFrom(node.index())),
        engine.view(Views::lsps).stream()
            .filter(lsp -> lsp.nodes().contains(node.name()))
            .toList());
  }

  Details.Link link(String name) throws InterruptedException {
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
        engine.view(Views::survey).links(link.index()).stream().findFirst().orElse(null),
        engine.view(Views::lsps).stream().filter(lsp -> lsp.links().contains(label)).toList());
  }

  Details.Lsp lsp(String name, @Nullable String router) throws InterruptedException {
    List<LspView> all = lspsOf(router);
    List<LspView> found = all.stream().filter(lsp -> lsp.name().equals(name)).toList();
    if (found.isEmpty()) {
      throw Refusal.notFound("LSP", name, all.stream().map(LspView::name).toList());
    }
    LspView lsp = only(found, name, "LSPs", "name the ingress too");
    return new Details.Lsp(
        lsp, ordersOf(lsp.router()).filter(order -> order.lsp().equals(name)).toList());
  }

  Details.Session session(String router) throws InterruptedException {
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
  List<LspView> lspsOf(@Nullable String router) throws InterruptedException {
    if (router == null) {
      return engine.view(Views::lsps);
    }
    List<String> names = namesOf(router);
    return engine.view(Views::lsps).stream().filter(lsp -> names.contains(lsp.router())).toList();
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

  private Stream<OrderView> ordersOf(String router) throws InterruptedException {
    List<String> names = namesOf(router);
    return engine.view(Views::orders).stream().filter(order -> names.contains(order.router()));
  }

  private Optional<SessionView> findSession(String router) throws InterruptedException {
    List<String> names = namesOf(router);
    return engine.view(Views::sessions).stream()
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
