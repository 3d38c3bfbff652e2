package org.sheafpce.lab.simulation;

import static org.sheafpce.lab.simulation.Violation.require;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.sheafpce.daemon.engine.Views;
import org.sheafpce.daemon.view.DemandView;
import org.sheafpce.daemon.view.OrderView;
import org.sheafpce.daemon.view.StatusView;

/** The counts of {@code show status}, which the engine keeps as it goes, equal a recount. */
final class StatusRule {
  private StatusRule() {}

  /** It holds at any moment, for every daemon that runs. */
  static void check(World world) {
    for (Host host : world.hosts()) {
      if (host.pce.isRunning()) {
        check(host.pce.views());
      }
    }
  }

  private static void check(Views views) {
    StatusView status = views.status();
    List<DemandView> demands = views.demands();
    List<OrderView> orders = views.orders();
    Set<String> names = demands.stream().map(DemandView::name).collect(Collectors.toSet());
    same("demands up", status.demandsUp(), count(demands, "up"));
    same("demands pending", status.demandsPending(), count(demands, "pending"));
    same("demands degraded", status.demandsDegraded(), count(demands, "degraded"));
    same("demands down", status.demandsDown(), count(demands, "down"));
    same("LSPs", status.lsps(), views.lsps().size());
    same(
        "orders in flight",
        status.ordersInFlight(),
        orders.stream().filter(order -> order.state().equals("sent")).count());
    same(
        "orders waiting",
        status.ordersWaiting(),
        orders.stream()
            .filter(order -> !order.state().equals("sent") && names.contains(order.demand()))
            .filter(order -> !order.action().equals("adopt") && !order.action().equals("return"))
            .count());
  }

  private static long count(List<DemandView> demands, String state) {
    return demands.stream()
        .filter(demand -> demand.origin().equals("operator") && demand.state().equals(state))
        .count();
  }

  private static void same(String what, long shown, long counted) {
    require(shown == counted, "the status adds up", "%d %s, not %d", counted, what, shown);
  }
}
