package org.sheafpce.daemon.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.engine.Order.Action;
import org.sheafpce.daemon.ledger.News;
import org.sheafpce.pcep.BandwidthObject;
import org.sheafpce.pcep.ErrorCode;
import org.sheafpce.pcep.Lsp;
import org.sheafpce.pcep.Lspa;
import org.sheafpce.pcep.PcErr;
import org.sheafpce.pcep.Report;
import org.sheafpce.solver.Path;

/**
 * Applies a router's state reports: what each LSP now is, and what that means for its order and its
 * bundle.
 */
final class Reports {
  private final State state;
  private final Turn turn;
  private final Orders orders;
  private final Tracer tracer;
  private final Recorder recorder;
  private final Delegations delegations;
  private final Requests requests;

  Reports(State state, Orders orders, Tracer tracer, Delegations delegations, Requests requests) {
    this.state = state;
    this.turn = state.turn();
    this.orders = orders;
    this.tracer = tracer;
    this.recorder = new Recorder(state, tracer);
    this.delegations = delegations;
    this.requests = requests;
  }

  /** Applies a report on a synchronised session. */
  void apply(Router router, Router.Session session, Report report) {
    KnownLsp lsp = identify(router, session, report);
    Order answered = session.orders.get(report.srpId());
    if (answered != null && answered.action == Action.CREATE && !answered.lsp.equals(lsp)) {
      // FRR keeps one created policy per egress, and answers a second create with the first.
      orders.refuse(
          answered,
          Fault.of(
              "the router answered with another LSP; it may hold only one created path to this egress",
              false));
    }
    if (lsp == null) {
      return;
    }
    boolean returned = !state.mandate().leads() || lsp.returning();
    if (lsp.ours()
        && lsp.delegated
        && !report.lsp().delegated()
        && !report.lsp().removed()
        && !returned) {
      turn.send(session, PcErr.of(ErrorCode.CANNOT_REVOKE));
    }
    Bundle bundle = state.bundles().of(lsp);
    Order order = lsp.order;
    List<Path> expected = lsp.expected();
    boolean frozen = lsp.frozen();
    Lspa lspa = order == null || order.lspa == null ? lsp.reportedLspa : order.lspa;
    take(lsp, session, report, report.srpId() != 0 && answered == null);
    bundle = bundle != null ? bundle : state.bundles().of(lsp);
    if (bundle == null || !state.bundles().holds(bundle)) {
      return;
    }
    if (!state.mandate().leads()) {
      // What changes is the leader's doing, or for the leader to mend.
      bundle.settling &= !lsp.failed;
    } else if (order == null && !expected.isEmpty() && lsp.expected().isEmpty()) {
      Fault fault =
          Fault.of(report.lsp())
              .orElse(
                  report.lsp().removed()
                      ? Fault.of("the router removed it", false)
                      : Fault.of("no reason given", true));
      lsp.lastError = fault.describe(state.topology());
      state
          .note("lsp", "down", lsp)
          .who(router.name)
          .cause(lsp.lastError)
          .change(state.describe(expected), "none")
          .log();
      orders.lost(bundle, expected, fault, router.name);
    } else if (!alike(expected, lsp.expected())
        || frozen != lsp.frozen()
        || (lsp.order == null && lsp.agreedLspa == null && !Objects.equals(lspa, lsp.reportedLspa))
        || (order == null && !router.holds(lsp))) {
      state.agenda().replan(bundle, "the router reported a change to " + lsp.label(), router.name);
    }
  }

  /**
   * Records a report, and brings the LSP's order, booking and delegation into line with it.
   *
   * @param late it answers an order that Sheaf no longer waits for
   */
  private void take(KnownLsp lsp, Router.Session session, Report report, boolean late) {
    Order order = lsp.order;
    List<Instance> instances = lsp.instances.all();
    Instance before = lsp.instances.get(Recorder.instanceId(report));
    boolean wasDown =
        before != null
            ? before.status() == Lsp.Status.DOWN
            : lsp.ours() && lsp.expected().isEmpty();
    Optional<BandwidthObject> wantedBefore = lsp.intended.bandwidth();
    boolean current = recorder.record(lsp, report);
    recorder.meter(lsp, instances);
    // What Sheaf had written off, the floods may long have shown as foreign.
    if (late || (order == null && wasDown)) {
      state.books().book(lsp, News.DISCOVERED);
    }
    if (order != null) {
      order.acknowledged |= report.srpId() == order.srpId;
      judge(order, report, before);
    } else if (lsp.instances.isEmpty()) {
      state.drop(lsp, News.REPORTED);
    } else {
      state.rebook(lsp, News.REPORTED);
    }
    if (lsp.instances.isEmpty() && lsp.order != null && lsp.order.action == Action.CREATE) {
      // An earlier LSP of this name has gone, and the new one will have another PLSP-ID.
      session.byPlspId.remove(lsp.plspId);
      lsp.plspId = 0;
    }
    if (!lsp.router.holds(lsp)) {
      tracer.forget(lsp);
    }
    requests.promises().reported(lsp);
    delegations.review(lsp);
    if (current) {
      delegations.heard(lsp, report, wantedBefore, order);
    }
  }

  /** Replaces all that is known of a router with the reports of its synchronisation. */
  void synchronise(Router router, Router.Session session, List<Report> reports) {
    List<KnownLsp> known = List.copyOf(router.lsps.values());
    for (KnownLsp lsp : known) {
      lsp.plspId = 0;
      lsp.failedHandovers = 0;

      lsp.instances.clear();
    }
    record Told(KnownLsp lsp, Report report, int instanceId) {}
    List<Told> told = new ArrayList<>(reports.size());
    for (Report report : reports) {
      KnownLsp lsp = identify(router, session, report);
      if (lsp != null) {
        told.add(new Told(lsp, report, Recorder.instanceId(report)));
      }
    }
    // Only the LSP IDs hint at which of two instances is the newer.
    told.sort(Comparator.comparingInt(Told::instanceId));
    for (Told entry : told) {
      KnownLsp lsp = entry.lsp();
      Optional<BandwidthObject> wantedBefore = lsp.intended.bandwidth();
      if (recorder.record(lsp, entry.report())) {
        delegations.heard(lsp, entry.report(), wantedBefore, null);
      }
    }
    for (KnownLsp lsp : List.copyOf(router.lsps.values())) {
      if (lsp.instances.isEmpty()) {
        state.drop(lsp, News.REPORTED);
        tracer.forget(lsp);
      } else {
        state.rebook(lsp, News.DISCOVERED);
      }
      delegations.review(lsp);
    }
    delegations.synchronised(router);
  }

  /**
   * RFC 8231 §7.3.2: a PLSP-ID lasts for one session, and only the first report need carry the
   * name.
   */
  private @Nullable KnownLsp identify(Router router, Router.Session session, Report report) {
    int plspId = report.lsp().plspId();
    KnownLsp lsp = session.byPlspId.get(plspId);
    if (lsp != null || plspId == 0) {
      return lsp;
    }
    Order order = session.orders.get(report.srpId());
    if (order != null
        && order.action == Action.CREATE
        && order.lsp.plspId == 0
        && report.lsp().name().map(order.lsp.name::equals).orElse(true)) {
      lsp = order.lsp;
    } else if (report.lsp().removed()) {
      return null;
    } else {
      String name =
          report
              .lsp()
              .name()
              .orElseGet(() -> session.formerNames.getOrDefault(plspId, "plsp-id " + plspId));
      lsp = router.lsps.get(name);
      if (lsp != null && lsp.instances.isEmpty() && lsp.order != null) {
        // The LSP of this name has gone under an order, and another has taken its place.
        session.byPlspId.remove(lsp.plspId);
      } else if (lsp != null && lsp.plspId != 0) {
        name += " (plsp-id " + plspId + ")";
        lsp = router.lsps.get(name);
      }

      if (lsp == null) {
        lsp = new KnownLsp(router, name, MemberName.parse(state.tag(), name).orElse(null));
        router.add(lsp);
      }
      lsp.pceInitiated = report.lsp().created();
    }
    lsp.plspId = plspId;
    session.byPlspId.put(plspId, lsp);
    return lsp;
  }

  /** Ends an order if this report is its outcome. */
  private void judge(Order order, Report report, @Nullable Instance before) {
    KnownLsp lsp = order.lsp;
    Optional<Fault> fault = Fault.of(report.lsp());
    Instance after = lsp.instances.get(Recorder.instanceId(report));
    // The old instance may end before the new one begins: make-before-break is only a MAY.
    boolean ofOld =
        order.replaces != null
            && order.replaces.id() == Recorder.instanceId(report)
            && (after == null || !after.up())
            && (before == null || !before.rising());
    boolean answers =
        report.srpId() == order.srpId || (report.srpId() == 0 && order.acknowledged && !ofOld);
    boolean done =
        switch (order.action) {
          case DELETE -> lsp.instances.isEmpty();
          case ADOPT -> lsp.delegated || lsp.instances.isEmpty();
          case RETURN -> !lsp.delegated || lsp.instances.isEmpty();
          case CREATE, UPDATE ->
              after != null && (fault.isEmpty() || !answers) && order.isFulfilledBy(after, report);
        };
    boolean collapsed =
        !ofOld
            && (after == null
                || (before != null && before.rising() && after.status() == Lsp.Status.DOWN));
    if (done) {
      // A route that cannot be traced is taken to be the one that was ordered.
      if (after != null && after.paths().isEmpty()) {
        lsp.instances.put(after.on(order.paths, false));
      }
      orders.confirm(order);
    } else if (answers && fault.isPresent()) {
      orders.refuse(order, fault.get());
    } else if (answers && collapsed && order.action != Action.DELETE) {
      orders.refuse(order, Fault.of("the router could not signal it", true));
    } else {
      state.rebook(lsp, News.CAUSED);
    }
  }

  private static boolean alike(List<Path> one, List<Path> other) {
    return one.size() == other.size()
        && one.stream()
            .allMatch(
                path ->
                    other.stream()
                        .anyMatch(
                            twin ->
                                twin.sameRoute(path)
                                    && DelegatedBundle.alike(twin.bandwidth(), path.bandwidth())));
  }
}
