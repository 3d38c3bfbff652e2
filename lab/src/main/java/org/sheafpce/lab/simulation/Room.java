package org.sheafpce.lab.simulation;

import static java.util.Objects.requireNonNullElse;
import static org.sheafpce.lab.simulation.Order.brief;
import static org.sheafpce.lab.simulation.Violation.require;

import com.google.common.base.Suppliers;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.sheafpce.daemon.demand.Drain;
import org.sheafpce.daemon.demand.Element;
import org.sheafpce.daemon.engine.Views;
import org.sheafpce.daemon.policy.Budget;
import org.sheafpce.daemon.policy.RouterPolicy;
import org.sheafpce.daemon.routing.TeGraph;
import org.sheafpce.daemon.view.DemandView;
import org.sheafpce.daemon.view.LinkView;
import org.sheafpce.daemon.view.LoadView;
import org.sheafpce.lab.network.Control;
import org.sheafpce.lab.network.Layout;
import org.sheafpce.lab.network.LspState;
import org.sheafpce.lab.network.Network;
import org.sheafpce.lab.network.Profile.Capability;
import org.sheafpce.lab.network.Router;
import org.sheafpce.solver.Constraints;
import org.sheafpce.solver.Problem;
import org.sheafpce.ted.Link;

/** What is really free in a network at rest, and whether a demand that is short would fit in it. */
final class Room {
  /** The most that one LSP adds to a router's refreshes a second, at a period of 30 s or more. */
  private static final double DEAREST_LSP = 4 / 30.0;

  private final World world;
  private final Network network;
  private final List<LspState> reported;
  private final Supplier<TeGraph> teGraph;

  Room(World world, List<LspState> reported) {
    this.world = world;
    this.reported = reported;
    network = world.network();
    teGraph = Suppliers.memoize(() -> TeGraph.of(world.pce().views().topology()));
  }

  /** Requires that neither the rest of a demand, nor a twentieth of it, fits beside its members. */
  void requireNoMoreFits(DemandView demand, List<LspState> members) {
    long carried = members.stream().mapToLong(LspState::bandwidth).sum();
    if (Referee.meets(carried, demand.bandwidthBps()) || (isProportioned(demand) && carried > 0)) {
      return;
    }
    long missing = demand.bandwidthBps() - carried;
    long part =
        Math.max(
            demand.bandwidthBps() / 20, requireNonNullElse(demand.constraints().minLspBps(), 0L));
    for (long more :
        isProportioned(demand) || part > missing ? List.of(missing) : List.of(missing, part)) {
      List<List<String>> paths = place(demand, more, morePaths(demand, members));
      require(
          paths.isEmpty(),
          "carries what fits",
          "%s carries %s of %s (%s), and %s more fits on %s",
          demand.name(),
          brief(carried),
          brief(demand.bandwidthBps()),
          demand.reason(),
          brief(more),
          paths);
    }
  }

  /** Requires that no member stays on something drained while another path has room for it. */
  void requireDrained(DemandView demand, List<LspState> members) {
    for (LspState member : members) {
      boolean drained =
          member.route().stream().anyMatch(this::isDrained)
              || network.routersOn(member).stream()
                  .filter(
                      router -> !router.equals(member.ingress()) && !router.equals(member.egress()))
                  .anyMatch(router -> drained(Element.Kind.ROUTER).contains(router.name()));
      if (drained && member.bandwidth() > 0 && !isProportioned(demand)) {
        List<List<String>> paths = place(demand, member.bandwidth(), 1);
        require(
            paths.isEmpty(),
            "a drain moves what can go",
            "%s would fit on %s",
            member.name(),
            paths);
      }
    }
  }

  /** Whether the members of a demand constrain each other's bandwidth. */
  private boolean isProportioned(DemandView demand) {
    return hasEqualShares(demand) || demand.constraints().maxShare() != null;
  }

  private boolean hasEqualShares(DemandView demand) {
    return demand.constraints().equalShares()
        || policy(network.layout().router(demand.from())).equalShares();
  }

  /**
   * The routers of the paths that would carry so much more of a demand; none if it does not fit.
   */
  private List<List<String>> place(DemandView demand, long bandwidth, int maxPaths) {

    TeGraph graph = teGraph.get();
    Constraints constraints =
        graph.knownConstraints(demand.constraints()).toBuilder()
            .maxPaths(Math.max(0, maxPaths))
            .equalShares(hasEqualShares(demand))
            .nodeLimits(budgetsLeft(graph))
            .noTransit(drainedRouters(graph))
            .build();
    int from = graph.topology().router(demand.from()).orElseThrow().index();
    int to = graph.topology().router(demand.to()).orElseThrow().index();
    Problem problem =
        Problem.of(graph.graph(), free(graph), from, to, bandwidth).withConstraints(constraints);
    return Pce.solver().solve(problem).paths().stream().map(graph::routers).toList();
  }

  /** How many more LSPs the demand may bring up. */
  private int morePaths(DemandView demand, List<LspState> members) {
    Router ingress = network.router(demand.from());
    RouterPolicy policy = policy(ingress.node());
    boolean delegated = demand.origin().equals("delegated");
    boolean creates = ingress.profile().capability() == Capability.INSTANTIATION;
    int up = (int) members.stream().filter(LspState::up).count();
    int idle =
        delegated && members.stream().anyMatch(lsp -> !lsp.up() && lsp.control() != Control.CREATED)
            ? 1
            : 0;
    if (!creates || (delegated && !policy.splitDelegated())) {
      return idle;
    }
    long toEgress =
        reported.stream()
            .filter(
                lsp ->
                    lsp.ingress().equals(ingress.node()) && lsp.egress().name().equals(demand.to()))
            .count();
    return (int)
        Math.min(
            requireNonNullElse(demand.constraints().maxLsps(), Integer.MAX_VALUE) - up,
            policy.maxLsps() - toEgress + idle);
  }

  private long[] free(TeGraph graph) {

    var free = new long[graph.topology().linkCount()];
    for (LinkView view : world.pce().views().links()) {
      Link known = graph.topology().link(view.label()).orElseThrow();
      Layout.Link link = network.layout().link(view.label());
      if (network.isUp(link) && !isDrained(link)) {
        long barred =
            link.capacity()
                - (long) (link.capacity() * (world.pce().settings().bookablePercent() / 100.0));
        long reserved = network.reserved(link);
        // What the engine takes unknown LSPs to hold has a rule of its own.
        long believed = view.bookedBps() + view.foreignBps();
        free[known.index()] = Math.max(0, link.capacity() - barred - Math.max(reserved, believed));
      }
    }
    return free;
  }

  private Map<Integer, Integer> budgetsLeft(TeGraph graph) {
    var left = new HashMap<Integer, Integer>();
    Views views = world.pce().views();
    for (LoadView.Router load : views.load().routers()) {
      // A demand keeps its room while its router is unable to take its orders.
      int promised =
          (int)
              views.orders().stream()
                  .flatMap(order -> order.paths().stream())
                  .filter(path -> path.nodes().contains(load.name()))
                  .count();
      Budget budget = policy(network.layout().router(load.name())).budget();
      graph
          .topology()
          .router(load.name())
          .ifPresent(
              node -> {
                if (budget.states() != null) {
                  left.put(node.index(), Math.max(0, budget.states() - load.states() - promised));
                }
                if (budget.refreshPerSecond() != null) {
                  int lsps =
                      (int) ((budget.refreshPerSecond() - load.refreshMsgsPerS()) / DEAREST_LSP);
                  left.merge(node.index(), Math.max(0, lsps - promised), Math::min);
                }
              });
    }
    return left;
  }

  private boolean isDrained(Layout.Link link) {
    Set<String> drained = drained(Element.Kind.LINK);
    return drained.contains(link.label())
        || drained.contains(network.layout().link(link.reverse()).label());
  }

  private List<Integer> drainedRouters(TeGraph graph) {
    return drained(Element.Kind.ROUTER).stream()
        .flatMap(name -> graph.topology().router(name).stream())
        .map(node -> node.index())
        .toList();
  }

  private Set<String> drained(Element.Kind kind) {
    Instant now = Instant.ofEpochMilli(world.timeline().now());
    var names = new HashSet<String>();
    for (Drain drain : world.pce().stored().drains()) {
      boolean begun = drain.from() == null || !drain.from().isAfter(now);
      if (drain.element().kind() == kind
          && begun
          && (drain.until() == null || drain.until().isAfter(now))) {
        names.add(drain.element().name());
      }
    }
    return names;
  }

  private RouterPolicy policy(Layout.Node router) {
    return world.pce().settings().policyFor(List.of(router.name(), router.id().getHostAddress()));
  }
}
