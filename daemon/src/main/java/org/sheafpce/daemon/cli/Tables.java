package org.sheafpce.daemon.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.view.DemandCostView;
import org.sheafpce.daemon.view.DemandView;
import org.sheafpce.daemon.view.LinkView;
import org.sheafpce.daemon.view.LoadView;
import org.sheafpce.daemon.view.LspView;
import org.sheafpce.daemon.view.MemberView;
import org.sheafpce.daemon.view.OrderView;
import org.sheafpce.daemon.view.SessionView;
import org.sheafpce.ted.Link;

/** The tables that several commands print, so that a kind of thing looks the same everywhere. */
final class Tables {
  static final Table<SessionView> SESSIONS =
      new Table<SessionView>()
          .text("Router", SessionView::router)
          .text("Address", SessionView::address)
          .state(SessionView::state)
          .text("Since", SessionView::since)
          .number("LSPs", SessionView::lsps)
          .number("Delegated", SessionView::delegated)
          .number("Orders", SessionView::ordersInFlight)
          .text("Paused", SessionView::paused);

  static final Table<DemandView> DEMANDS =
      new Table<DemandView>()
          .text("Demand", DemandView::name)
          .text("From", DemandView::from)
          .text("To", DemandView::to)
          .state(DemandView::state)
          .rate("Bandwidth", DemandView::bandwidthBps)
          .rate("Carried", DemandView::carriedBps)
          .number("Members", demand -> demand.members().size())
          .number("States", DemandView::routerStates);

  static final Table<MemberView> MEMBERS =
      new Table<MemberView>()
          .text("LSP", MemberView::lsp)
          .state(MemberView::state)
          .rate("Bandwidth", MemberView::bandwidthBps)
          .text("Route", member -> Cells.route(member.nodes()));

  static final Table<LspView> LSPS =
      new Table<LspView>()
          .text("Router", LspView::router)
          .text("LSP", LspView::name)
          .text("Control", LspView::control)
          .state(lsp -> lsp.stale() ? lsp.state() + ",stale" : lsp.state())
          .rate("Bandwidth", LspView::bandwidthBps)
          .text("Route", lsp -> Cells.route(lsp.nodes()));

  static final Table<OrderView> ORDERS =
      new Table<OrderView>()
          .text("Router", OrderView::router)
          .text("LSP", OrderView::lsp)
          .text("Action", OrderView::action)
          .state(OrderView::state)
          .text("Becomes", order -> paths(order.paths()))
          .text("Cause", OrderView::cause);

  static final Table<LinkView> LINKS =
      new Table<LinkView>()
          .text("Link", LinkView::label)
          .text("From", LinkView::from)
          .text("To", LinkView::to)
          .state(LinkView::state)
          .number("Reservable", link -> room(link.reservableBps(), link.reservableBps()))
          .rate("Booked", LinkView::bookedBps)
          .rate("Foreign", LinkView::foreignBps)
          .number("Free", link -> room(link.reservableBps(), link.freeBps()))
          .number("LSPs", LinkView::lsps)
          .number("Refresh/s", LinkView::refreshMsgsPerS);

  static final Table<LoadView.Router> LOAD =
      new Table<LoadView.Router>()
          .text("Router", LoadView.Router::name)
          .number("States", LoadView.Router::states)
          .number("Ingress", LoadView.Router::ingress)
          .number("Transit", LoadView.Router::transit)
          .number("Egress", LoadView.Router::egress)
          .number("Unconfirmed", LoadView.Router::unconfirmed)
          .number("Refresh/s", LoadView.Router::refreshMsgsPerS)
          .number("Bytes/s", router -> Math.round(router.refreshBytesPerS()))
          .number("Set-up", LoadView.Router::recentSetupMsgs)
          .text(
              "Budget",
              router ->
                  router.overBudget() ? Cells.alert("over " + budget(router)) : budget(router));

  private Tables() {}

  static List<String> paths(List<MemberView> members) {
    return members.stream()
        .map(path -> Cells.rate(path.bandwidthBps()) + " via " + Cells.route(path.nodes()))
        .toList();
  }

  /** The way out of a LAN has no limit, so no figure. */
  static @Nullable String room(long reservable, long bps) {
    return reservable >= Link.UNLIMITED ? null : Cells.rate(bps);
  }

  static String budget(LoadView.Router router) {
    String states = router.stateBudget() == null ? "" : router.stateBudget() + " states ";
    String refresh = router.refreshBudget() == null ? "" : Cells.of(router.refreshBudget()) + "/s";
    return (states + refresh).strip();
  }

  static @Nullable String cost(DemandCostView.@Nullable Cost cost) {
    return cost == null
        ? null
        : "%s, %s, %s/s"
            .formatted(
                Cells.count(cost.lsps(), "LSP"),
                Cells.count(cost.routerStates(), "state"),
                Cells.of(cost.refreshMsgsPerS()));
  }
}
