package org.sheafpce.daemon.engine;

import java.util.List;
import org.sheafpce.daemon.ledger.News;
import org.sheafpce.pcep.ErrorCode;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.Notification;
import org.sheafpce.pcep.PcErr;
import org.sheafpce.pcep.PcNtf;
import org.sheafpce.pcep.PcReq;
import org.sheafpce.pcep.PcRpt;
import org.sheafpce.pcep.Report;
import org.sheafpce.pcep.SetupType;

/**
 * A PCEP session's life in the engine: opening, synchronising, its messages, and what is left when
 * it ends.
 */
final class Sessions {
  /** The most instances of one LSP; make-before-break needs two. */
  private static final int MOST_INSTANCES = 16;

  private final State state;
  private final Turn turn;
  private final Routers routers;
  private final Reports reports;
  private final Orders orders;
  private final Requests requests;
  private final Tracer tracer;

  Sessions(State state, Reports reports, Orders orders, Requests requests, Tracer tracer) {
    this.state = state;
    this.turn = state.turn();
    this.routers = state.routers();
    this.reports = reports;
    this.orders = orders;
    this.requests = requests;
    this.tracer = tracer;
  }

  void opened(Event.SessionUp event) {
    Router router = routers.at(event.router());
    if (router.session != null) {
      disconnect(router.session, "the router opened another session");
    }
    Router.Session session = new Router.Session(event.session(), event.open());
    routers.opened(router, session);
    routers.tie(router);
    state.bundles().of(router).forEach(state.agenda()::touch);
    turn.note("session", "opened from " + router.id()).router(router.name).who(router.name).log();
    if (!event.open().stateful()) {
      synchronised(router, session, List.of());
    }
  }

  void received(long id, Message message) {
    Router router = routers.of(id);
    Router.Session session = router == null ? null : router.session;
    if (router == null || session == null) {
      return;
    }
    if (message instanceof PcRpt report) {
      for (Report each : report.reports()) {
        if (session.equals(router.session)) {
          reported(router, session, each);
        }
      }
    } else if (message instanceof PcReq request) {
      requests.add(router, session, request);
    } else if (message instanceof PcNtf notification) {
      requests.cancel(session, notification.cancelledRequests());
    } else if (message instanceof PcErr error) {
      if (error.entries().stream().allMatch(entry -> entry.orders().isEmpty())) {
        turn.note("refusal", "the router reports an error: " + error.code())
            .router(router.name)
            .who(router.name)
            .log();
      }
      orders.error(session, error);
    }
  }

  void closed(long id, String reason) {
    Router router = routers.of(id);
    Router.Session session = router == null ? null : router.session;
    if (router == null || session == null) {
      return;
    }
    List.copyOf(session.orders.values()).forEach(orders::sessionLost);
    requests.closed(session);
    routers.closed(router, session);
    router.pacer.waiting.clear();
    turn.note("session", "ended").router(router.name).cause(reason).log();
    // The router may be back already, from another of its addresses.
    for (Router other : routers.aliases(router)) {
      if (other.session != null) {
        forget(router);
        routers.tie(other);
        state.bundles().of(other).forEach(state.agenda()::replan);
        return;
      }
    }
    // The LSPs are most likely still up, so they stay booked.
    long since = router.since;
    turn.after(
        turn.timers().forgetAfter().toMillis(),
        () -> {
          if (router.session == null && router.since == since) {
            forget(router);
          }
        });
  }

  private void reported(Router router, Router.Session session, Report report) {
    List<Report> waiting = session.unsynchronised;
    if (waiting != null && report.endsSync()) {
      synchronised(router, session, waiting);
    } else if (waiting != null) {
      waiting.add(report);
    } else if (mismatched(session, report)) {
      // RFC 8408 §5.
      turn.send(session, PcErr.of(ErrorCode.MISMATCHED_SETUP_TYPE));
      disconnect(session, "it answered an order with another path setup type");
    } else {
      reports.apply(router, session, report);
    }
    // During synchronisation each LSP may come as two instances.
    int limit = turn.settings.limits().lspsPerRouter();
    KnownLsp lsp = session.byPlspId.get(report.lsp().plspId());
    boolean tooMany =
        session.unsynchronised != null
            ? session.unsynchronised.size() > 2L * limit
            : router.lsps.size() > limit;
    if (tooMany || (lsp != null && lsp.instances.size() > MOST_INSTANCES)) {
      // RFC 8231 §5.6, §6.1.
      turn.send(session, PcNtf.of(Notification.RESOURCE_LIMIT));
      disconnect(
          session,
          tooMany
              ? "it reports more than the limit of " + limit + " LSPs"
              : "it reports too many instances of one LSP");
    }
  }

  private static boolean mismatched(Router.Session session, Report report) {
    Order order = session.orders.get(report.srpId());
    return order != null
        && !order.paths.isEmpty()
        && order.lsp.rsvp != (report.setupType() == SetupType.RSVP_TE);
  }

  private void synchronised(Router router, Router.Session session, List<Report> all) {
    session.unsynchronised = null;
    router.since = turn.now();
    // A router that comes back from another of its addresses has just reported the same LSPs again.
    for (Router other : routers.aliases(router)) {
      if (other.session == null) {
        forget(other);
      }
    }
    reports.synchronise(router, session, all);
    turn.note("session", "synchronised, with " + count(router))
        .router(router.name)
        .who(router.name)
        .log();
    for (Bundle bundle : state.bundles().of(router)) {
      state.agenda().replan(bundle, router.name + " synchronised", Note.SHEAF);
    }
  }

  private void disconnect(Router.Session session, String reason) {
    turn.emit(new Effect.Disconnect(session.id, reason));
    closed(session.id, reason);
  }

  /** What is still up of a forgotten router's LSPs now counts as foreign, as the floods show it. */
  private void forget(Router router) {
    if (!router.lsps.isEmpty()) {
      turn.note("session", "forgot its " + count(router))
          .router(router.name)
          .cause("it has no session")
          .log();
    }
    for (KnownLsp lsp : List.copyOf(router.lsps.values())) {
      state.drop(lsp, News.FORGOTTEN);
      tracer.forget(lsp);
    }
    routers.forget(router);
  }

  private static String count(Router router) {
    return router.lsps.size() + (router.lsps.size() == 1 ? " LSP" : " LSPs");
  }
}
