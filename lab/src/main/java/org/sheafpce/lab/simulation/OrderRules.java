package org.sheafpce.lab.simulation;

import static org.sheafpce.lab.simulation.Order.brief;
import static org.sheafpce.lab.simulation.Violation.require;

import com.google.common.primitives.Ints;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.sheafpce.daemon.policy.Budget;
import org.sheafpce.daemon.policy.Refresh;
import org.sheafpce.daemon.policy.RouterPolicy;
import org.sheafpce.lab.network.Layout;
import org.sheafpce.lab.network.Profile.Capability;
import org.sheafpce.lab.simulation.Order.Action;
import org.sheafpce.lab.simulation.Witness.Holding;
import org.sheafpce.lab.simulation.Witness.Known;

/** What every order must respect, judged by what the engine could know when it sent it. */
final class OrderRules {
  private final World world;
  private final Layout layout;
  private final Witness witness;

  /** The router and name of each LSP that any run of this PCE has asked for. */
  private final Set<List<String>> created = new HashSet<>();

  OrderRules(World world, Consumer<Order> listener) {
    this.world = world;
    layout = world.network().layout();
    witness = new Witness(layout, world.timeline(), listener.andThen(this::check));
  }

  Witness witness() {
    return witness;
  }

  boolean hasCreated(String router, String lsp) {
    return created.contains(List.of(router, lsp));
  }

  private void check(Order order) {
    waitsUntilInformed(order);
    touchesNothingForeign(order);
    if (order.action() == Action.CREATE || order.action() == Action.UPDATE) {
      followsLiveLinks(order);
      overbooksNothing(order);
      keepsBudgets(order);
    }
  }

  private void waitsUntilInformed(Order order) {
    String rule = "waits until informed";
    require(
        witness.isSynchronised(order.router()),
        rule,
        "%s has not synchronised",
        order.router().name());
    boolean changes = order.action() != Action.ADOPT && order.action() != Action.RETURN;
    require(!changes || witness.topology().complete(), rule, "the topology is not in");
    Capability offered = world.network().router(order.router().name()).profile().capability();
    require(
        offered == Capability.INSTANTIATION
            || order.action() == Action.UPDATE
            || order.action() == Action.RETURN,
        rule,
        "%s does not offer instantiation",
        order.router().name());
  }

  private void touchesNothingForeign(Order order) {
    String rule = "touches nothing foreign";
    require(!order.lsp().isEmpty(), rule, "the order names no LSP that was reported");
    switch (order.action()) {
      case CREATE -> created.add(List.of(order.router().name(), order.lsp()));
      case DELETE, ADOPT ->
          require(
              hasCreated(order.router().name(), order.lsp()),
              rule,
              "it never created %s",
              order.lsp());
      case UPDATE, RETURN ->
          require(witness.subjectOf(order).isDelegated(), rule, "%s is not delegated", order.lsp());
    }
  }

  private void followsLiveLinks(Order order) {
    String rule = "follows live links";
    require(order.route().length > 0, rule, "the route of %s leads nowhere", order.lsp());
    for (int link : order.route()) {
      require(witness.isUsable(link), rule, "%s is known to be down", layout.link(link).label());
    }
  }

  private void overbooksNothing(Order order) {
    Known own = witness.subjectOf(order);
    List<Known> all = witness.lsps();
    for (int link : order.route()) {
      long before = held(own, link, order.setupPriority());
      long others =
          all.stream()
              .filter(lsp -> lsp != own)
              .mapToLong(lsp -> held(lsp, link, order.setupPriority()))
              .sum();
      long capacity = layout.link(link).capacity();
      double bookable = capacity * (witness.settings().bookablePercent() / 100.0);
      require(
          order.bandwidth() <= before || others + order.bandwidth() <= Math.ceil(bookable),
          "overbooks nothing",
          "%s asks %s of %s, where others hold %s of %s",
          order.lsp(),
          brief(order.bandwidth()),
          layout.link(link).label(),
          brief(others),
          brief((long) bookable));
    }
  }

  private long held(Known lsp, int link, int priority) {
    long held = 0;
    for (Holding holding : lsp.holdings(world.timeline().now())) {
      if (holding.holdPriority() <= priority && Ints.contains(holding.route(), link)) {
        held = Math.max(held, holding.bandwidth());
      }
    }
    return held;
  }

  /** An LSP counts once at a router, however many of its instances cross it. */
  private void keepsBudgets(Order order) {
    Known own = witness.subjectOf(order);
    for (Layout.Node router : layout.routersOn(order.route())) {
      Budget budget = policy(router).budget();
      if (budget.equals(Budget.NONE)) {
        continue;
      }
      List<Known> others = witness.lsps().stream().filter(lsp -> lsp != own).toList();
      long states = 1 + others.stream().filter(lsp -> crosses(lsp, router)).count();
      require(
          budget.states() == null || states <= budget.states() || crosses(own, router),
          "keeps budgets",
          "%s would be state %d at %s",
          order.lsp(),
          states,
          router.name());
      double added = refreshRate(order.route(), router);
      double rate = added + others.stream().mapToDouble(lsp -> refreshRate(lsp, router)).sum();
      require(
          budget.refreshPerSecond() == null
              || rate <= budget.refreshPerSecond() * 1.000_001
              || added <= refreshRate(own, router),
          "keeps budgets",
          "%s would bring %s to %.3f refreshes a second",
          order.lsp(),
          router.name(),
          rate);
    }
  }

  private boolean crosses(Known lsp, Layout.Node router) {
    return lsp.holdings(world.timeline().now()).stream()
        .anyMatch(holding -> layout.routersOn(holding.route()).contains(router));
  }

  private double refreshRate(Known lsp, Layout.Node router) {
    return lsp.holdings(world.timeline().now()).stream()
        .mapToDouble(holding -> refreshRate(holding.route(), router))
        .max()
        .orElse(0);
  }

  /**
   * One message each way in each period, with each neighbour on the route that refreshes in full.
   */
  private double refreshRate(int[] route, Layout.Node router) {
    List<Layout.Node> routers = layout.routersOn(route);
    int place = routers.indexOf(router);
    double rate = 0;
    for (int next : new int[] {place - 1, place + 1}) {
      if (place >= 0 && next >= 0 && next < routers.size()) {
        Refresh mine = policy(router).refresh();
        Refresh theirs = policy(routers.get(next)).refresh();
        if (mine.mode() == Refresh.Mode.PLAIN || theirs.mode() == Refresh.Mode.PLAIN) {
          rate += 1000.0 / mine.interval().toMillis() + 1000.0 / theirs.interval().toMillis();
        }
      }
    }
    return rate;
  }

  private RouterPolicy policy(Layout.Node router) {
    return witness.settings().policyFor(List.of(router.name(), router.id().getHostAddress()));
  }
}
