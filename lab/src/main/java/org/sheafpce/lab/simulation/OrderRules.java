package org.sheafpce.lab.simulation;

import static org.sheafpce.lab.simulation.Violation.require;

import com.google.common.primitives.Ints;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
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

  /** The router and name of each LSP that any run of any daemon has asked for. */
  private final Set<List<String>> created;

  OrderRules(World world, Set<List<String>> created, Consumer<Order> listener) {
    this.created = created;
    this.world = world;
    layout = world.network().layout();
    witness = new Witness(layout, world.timeline(), listener.andThen(this::check));
  }

  Witness witness() {
    return witness;
  }

  private void check(Order order) {
    waitsUntilInformed(order);
    touchesNothingForeign(order);
    if (order.action() == Action.CREATE || order.action() == Action.UPDATE) {
      followsLiveLinks(order);
      long now = world.timeline().now();
      Known subject = witness.subjectOf(order);
      List<List<Holding>> others =
          witness.lsps().stream()
              .filter(lsp -> lsp != subject)
              .map(lsp -> lsp.holdings(now))
              .toList();
      overbooksNothing(order, subject.credit(now), others);
      keepsBudgets(order, subject.credit(now), others);
    }
  }

  private void waitsUntilInformed(Order order) {
    String rule = "waits until informed";
    require(
        witness.isSynchronised(order.router()),
        rule,
        "%s has not synchronised",
        order.router().name());
    require(!order.changes() || witness.topology().complete(), rule, "the topology is not in");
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
              created.contains(List.of(order.router().name(), order.lsp())),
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

  private void overbooksNothing(Order order, List<Holding> own, List<List<Holding>> others) {
    int priority = order.setupPriority();
    for (int index : order.route()) {
      Layout.Link link = layout.link(index);
      long taken = others.stream().mapToLong(lsp -> held(lsp, index, priority)).sum();
      long bookable =
          (long) Math.ceil(link.capacity() * (witness.settings().bookablePercent() / 100.0));
      require(
          order.bandwidth() <= held(own, index, priority) || taken + order.bandwidth() <= bookable,
          "overbooks nothing",
          "%s asks %d of %s, where others hold %d of %d",
          order.lsp(),
          order.bandwidth(),
          link.label(),
          taken,
          bookable);
    }
  }

  private static long held(List<Holding> lsp, int link, int priority) {
    long held = 0;
    for (Holding holding : lsp) {
      if (holding.holdPriority() <= priority && Ints.contains(holding.route(), link)) {
        held = Math.max(held, holding.bandwidth());
      }
    }
    return held;
  }

  private void keepsBudgets(Order order, List<Holding> own, List<List<Holding>> others) {
    for (Layout.Node router : layout.routersOn(order.route())) {
      Budget budget = policy(router).budget();
      if (budget.states() != null) {
        keeps(
            budget.states(),
            "states",
            route -> layout.routersOn(route).contains(router) ? 1 : 0,
            order,
            own,
            others);
      }
      if (budget.refreshPerSecond() != null) {
        keeps(
            budget.refreshPerSecond(),
            "refreshes a second",
            route -> refreshRate(route, router),
            order,
            own,
            others);
      }
    }
  }

  /** An LSP costs a router what the dearest of its instances does. */
  private static void keeps(
      double budget,
      String unit,
      ToDoubleFunction<int[]> price,
      Order order,
      List<Holding> own,
      List<List<Holding>> others) {
    ToDoubleFunction<List<Holding>> cost =
        lsp -> lsp.stream().map(Holding::route).mapToDouble(price).max().orElse(0);
    double added = price.applyAsDouble(order.route());
    double total = added + others.stream().mapToDouble(cost).sum();
    require(
        total <= budget * 1.000_001 || added <= cost.applyAsDouble(own),
        "keeps budgets",
        "%s would bring a router to %.2f %s, of %.2f",
        order.lsp(),
        total,
        unit,
        budget);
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
