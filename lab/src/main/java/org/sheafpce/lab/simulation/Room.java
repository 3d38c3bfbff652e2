package org.sheafpce.lab.simulation;

import static org.sheafpce.lab.simulation.Order.brief;
import static org.sheafpce.lab.simulation.Violation.require;

import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sheafpce.daemon.demand.Drain;
import org.sheafpce.daemon.demand.Element;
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
import org.sheafpce.solver.Solution;
import org.sheafpce.ted.Link;

/** What is really free in a network at rest, and whether a demand that is short would fit in it. */
final class Room {
  /** The most that one LSP adds to a router's refreshes a second, at a period of 30 s or more. */
  private static final double DEAREST_LSP = 4 / 30.0;

  private final World world;
  private final Network network;
  private final List<LspState> reported;

  Room(World world, List<LspState> reported) {
    this.world = world;
    this.reported = reported;
    network = world.network();
  }

  /** Requires that neither the rest of a demand, nor a twentieth of it, fits beside its members. */
  void requireNoMoreFits(DemandView demand, List<LspState> members) {
    long carried = members.stream().mapToLong(LspState::bandwidth).sum();
    long missing = demand.bandwidthBps() - carried;
    if (Referee.meets(carried, demand.bandwidthBps()) || !network.router(demand.from()).isAlive()) {
      return;
    }
    TeGraph graph = TeGraph.of(world.pce().views().topology());
    Constraints own = graph.knownConstraints(demand.constraints());
    boolean equal =
        own.equalShares() || policy(network.layout().router(demand.from())).equalShares();
    boolean proportioned = equal || own.maxShare() < 1;
    var ends =
        List.of(demand.from(), demand.to()).stream()
            .flatMap(name -> graph.topology().router(name).stream())
            .toList();
    if (ends.size() < 2 || (proportioned && carried > 0)) {
      return;
    }
    Constraints constraints =
        own.toBuilder()
            .maxPaths(Math.max(0, morePaths(demand, members, own)))
            .equalShares(equal)
            .nodeLimits(budgetsLeft(graph))
            .noTransit(drainedRouters(graph))
            .build();
    Problem problem =
        Problem.of(graph.graph(), free(graph), ends.get(0).index(), ends.get(1).index(), missing)
            .withConstraints(constraints);
    long part = Math.max(demand.bandwidthBps() / 20, own.minPathBandwidth());
    for (long more : proportioned || part > missing ? List.of(missing) : List.of(missing, part)) {
      Solution solution = Pce.solver().solve(problem.withBandwidth(more));
      require(
          solution.status() != Solution.Status.OK,
          "carries what fits",
          "%s carries %s of %s (%s), and %s more fits on %s",
          demand.name(),
          brief(carried),
          brief(demand.bandwidthBps()),
          demand.reason(),
          brief(more),
          solution.paths().stream().map(graph::routers).toList());
    }
  }

  /** How many more LSPs the demand may bring up. */
  private int morePaths(DemandView demand, List<LspState> members, Constraints own) {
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
    return (int) Math.min(own.maxPaths() - up, policy.maxLsps() - toEgress + idle);
  }

  private long[] free(TeGraph graph) {
    Set<String> drained = drained(Element.Kind.LINK);
    var free = new long[graph.topology().linkCount()];
    for (LinkView view : world.pce().views().links()) {
      Link known = graph.topology().link(view.label()).orElseThrow();
      Layout.Link link = network.layout().link(view.label());
      if (network.isUp(link)
          && !drained.contains(link.label())
          && !drained.contains(network.layout().link(link.reverse()).label())) {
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
    for (LoadView.Router load : world.pce().views().load().routers()) {
      Budget budget = policy(network.layout().router(load.name())).budget();
      graph
          .topology()
          .router(load.name())
          .ifPresent(
              node -> {
                if (budget.states() != null) {
                  left.put(node.index(), Math.max(0, budget.states() - load.states()));
                }
                if (budget.refreshPerSecond() != null) {
                  int lsps =
                      (int) ((budget.refreshPerSecond() - load.refreshMsgsPerS()) / DEAREST_LSP);
                  left.merge(node.index(), Math.max(0, lsps), Math::min);
                }
              });
    }
    return left;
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
