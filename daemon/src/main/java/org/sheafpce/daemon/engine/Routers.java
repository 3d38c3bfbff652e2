package org.sheafpce.daemon.engine;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Multimap;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.demand.Pause;
import org.sheafpce.daemon.policy.RouterPolicy;
import org.sheafpce.ted.Node;

/** Every PCC that has a session or is still remembered, and its place in the topology. */
final class Routers {
  private final Turn turn;
  private final Terrain terrain;
  private final Map<InetAddress, Router> byAddress = new LinkedHashMap<>();
  private final Map<Long, Router> bySession = new HashMap<>();
  private final Map<Integer, Router> byNode = new HashMap<>();
  private final Multimap<Integer, Router> tied = LinkedHashMultimap.create();

  Pause pause;

  Routers(Turn turn, Terrain terrain, Pause pause) {
    this.turn = turn;
    this.terrain = terrain;
    this.pause = pause;
  }

  List<Router> all() {
    return List.copyOf(byAddress.values());
  }

  Stream<KnownLsp> lsps() {
    return byAddress.values().stream().flatMap(router -> router.lsps.values().stream());
  }

  @Nullable Router at(int node) {
    return byNode.get(node);
  }

  /** The same router as it is known from its other addresses. */
  List<Router> aliases(Router router) {
    return tied.get(router.node).stream().filter(other -> !other.equals(router)).toList();
  }

  @Nullable Router of(long session) {
    return bySession.get(session);
  }

  Router at(InetAddress address) {
    return byAddress.computeIfAbsent(address, Router::new);
  }

  void opened(Router router, Router.Session session) {
    router.session = session;
    router.since = turn.now();
    bySession.put(session.id, router);
  }

  void closed(Router router, Router.Session session) {
    router.session = null;
    router.since = turn.now();
    bySession.remove(session.id);
  }

  void forget(Router router) {
    byAddress.remove(router.address, router);
    byNode.remove(router.node, router);
    tied.remove(router.node, router);
  }

  /**
   * Ties a router to its node, by the settings or else by its address. Returns whether that
   * changed.
   */
  boolean tie(Router router) {
    String configured = turn.settings.sessionRouters().get(router.address);
    Optional<Node> node =
        configured != null
            ? terrain.topology().router(configured)
            : terrain.topology().router(router.address);
    int before = router.node;
    byNode.remove(before, router);
    tied.remove(before, router);
    router.node = node.map(Node::index).orElse(Router.UNTIED);
    router.name = node.map(Node::name).orElse(router.id());
    node.ifPresent(found -> tied.put(found.index(), router));
    Router rival = byNode.get(router.node);
    if (node.isPresent() && (rival == null || rival.session == null)) {
      byNode.put(router.node, router);
    }
    return router.node != before;
  }

  RouterPolicy policy(Router router) {
    return router.node == Router.UNTIED
        ? turn.settings.policyFor(List.of(router.id()))
        : terrain.load().policy(router.node);
  }

  boolean paused(@Nullable Router router, int node) {
    if (pause.except().isEmpty()) {
      return pause.all();
    }
    boolean excepted =
        (router != null && pause.except().contains(router.id()))
            || (node != Router.UNTIED
                && pause.except().stream().anyMatch(name -> terrain.node(name) == node));
    return pause.all() != excepted;
  }

  boolean paused(Router router) {
    return paused(router, router.node);
  }
}
