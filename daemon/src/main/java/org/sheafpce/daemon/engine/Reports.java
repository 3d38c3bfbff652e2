package org.sheafpce.daemon.engine;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.engine.Order.Action;
import org.sheafpce.daemon.ledger.News;
import org.sheafpce.daemon.load.SetupMeter;
import org.sheafpce.daemon.placement.Placer;
import org.sheafpce.pcep.Attributes;
import org.sheafpce.pcep.BandwidthObject;
import org.sheafpce.pcep.ErrorCode;
import org.sheafpce.pcep.Hop;
import org.sheafpce.pcep.Lsp;
import org.sheafpce.pcep.PcErr;
import org.sheafpce.pcep.Report;
import org.sheafpce.pcep.SetupType;
import org.sheafpce.pcep.Tlv;
import org.sheafpce.solver.Path;

/**
 * Applies a router's state reports: what each LSP now is, and what that means for its order and its
 * bundle.
 */
final class Reports {
  /** In order timeouts: how long an instance that a newer one has replaced may stay booked. */
  private static final int LINGER = 4;

  private final State state;
  private final Turn turn;
  private final Orders orders;
  private final Tracer tracer;
  private final Delegations delegations;
  private final Requests requests;

  Reports(State state, Orders orders, Tracer tracer, Delegations delegations, Requests requests) {
    this.state = state;
    this.turn = state.turn();
    this.orders = orders;
    this.tracer = tracer;
    this.delegations = delegations;
    this.requests = requests;
  }

  /** Applies a report on a synchronised session. */
  void apply(Router router, Router.Session session, Report report) {
    KnownLsp lsp = identify(router, session, report);
    Order answered = session.orders.get(report.srpId());
    if (answered != null && answered.action == Action.CREATE && !answered.lsp.equals(lsp)) {
      // FRR keeps one created policy per egress, and answers a second create with a report on the
      // first.
      orders.refuse(
          answered,
          Fault.of(
              "the router answered with another LSP; it may hold only one created path to this egress",
              false));
    }
    if (lsp == null) {
      return;
    }
    Bundle bundle = state.bundles().of(lsp);
    Order order = lsp.order;
    List<Path> expected = lsp.expected();
    boolean frozen = lsp.frozen();
    if (lsp.ours() && lsp.delegated && !report.lsp().delegated() && !report.lsp().removed()) {
      turn.send(session, PcErr.of(ErrorCode.CANNOT_REVOKE));
    }
    Instance before = lsp.instances.get(instanceId(report));
    Optional<BandwidthObject> wantedBefore = lsp.intended.bandwidth();
    boolean current = record(lsp, report, true);
    if (order != null) {
      order.acknowledged |= report.srpId() == order.srpId;
      judge(order, report, before);
    } else if (lsp.instances.isEmpty()) {
      state.drop(lsp, News.REPORTED);
    } else {
      // One of ours that appears unasked is the late fruit of an order, which a flood may long have
      // shown.
      state.rebook(lsp, lsp.ours() && expected.isEmpty() ? News.DISCOVERED : News.REPORTED);
    }
    if (!router.holds(lsp)) {
      tracer.forget(lsp);
    }
    requests.reported(lsp);
    delegations.review(lsp);
    if (current) {
      delegations.heard(lsp, report, wantedBefore, order);
    }
    bundle = bundle != null ? bundle : state.bundles().of(lsp);
    if (bundle == null || !state.bundles().holds(bundle)) {
      return;
    }
    if (order == null && !expected.isEmpty() && lsp.expected().isEmpty()) {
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
        || (order == null && !router.holds(lsp))) {
      state.agenda().replan(bundle, "the router reported a change to " + lsp.label(), router.name);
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
    for (Report report : reports) {
      KnownLsp lsp = identify(router, session, report);
      if (lsp != null) {
        Optional<BandwidthObject> wantedBefore = lsp.intended.bandwidth();
        if (record(lsp, report, false)) {
          delegations.heard(lsp, report, wantedBefore, null);
        }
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
    } else {
      String name = report.lsp().name().orElse("plsp-id " + plspId);
      lsp = router.lsps.get(name);
      if (lsp != null && lsp.plspId != 0) {
        name += " (plsp-id " + plspId + ")";
        lsp = router.lsps.get(name);
      }
      if (lsp == null && report.lsp().removed()) {
        return null;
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

  /** Takes a report into the LSP. Returns whether it speaks for the LSP as it now is. */
  private boolean record(KnownLsp lsp, Report report, boolean live) {
    Lsp told = report.lsp();
    int id = instanceId(report);
    Instance before = lsp.instances.get(id);
    if (told.removed()) {
      boolean all = told.identifiers().map(Tlv.LspIdentifiers::allZero).orElse(true) || !lsp.rsvp;
      lsp.instances
          .values()
          .removeIf(
              instance ->
                  (all || instance.id() == id || (lsp.leaving() && !instance.up()))
                      && signalled(lsp, instance, null, live));
      return false;
    }
    // Only the first report need carry an SRP, and with it the setup type.
    boolean segments = report.ero().stream().anyMatch(Hop.Segment.class::isInstance);
    lsp.rsvp =
        !segments
            && (report.srp().isPresent() ? report.setupType() == SetupType.RSVP_TE : lsp.rsvp);
    lsp.delegated = told.delegated();
    lsp.adminUp = told.adminUp();
    lsp.identifiers = told.identifiers().filter(ids -> !ids.allZero()).orElse(lsp.identifiers);
    lsp.failed =
        Fault.of(told).isPresent()
            ? !told.status().isUp()
            : before != null
                && !told.status().isUp()
                && lsp.order == null
                && (before.up() || lsp.failed);
    Instance after = instance(lsp, report, before);
    // LSP ID 0 stands for no instance in particular, so down with it and unasked is all down.
    boolean allDown = id == 0 && after.status() == Lsp.Status.DOWN && lsp.order == null;
    lsp.instances
        .values()
        .removeIf(
            other ->
                other.id() != id
                    && (!lsp.rsvp
                        || allDown
                        || other.status() == Lsp.Status.DOWN
                        || (other.id() == 0 && !other.up()))
                    && signalled(lsp, other, null, live));
    lsp.instances.put(id, after);
    signalled(lsp, before, after, live);
    tracer.review(lsp);
    watch(lsp, after);
    if (!after.equals(Objects.requireNonNullElse(lsp.standing(), after))) {
      return false;
    }
    Attributes intended = report.intended().isEmpty() ? report.actual() : report.intended();
    lsp.intended =
        report
            .intendedLspa()
            .map(intended::with)
            .orElse(intended.isEmpty() ? lsp.intended : intended);
    lsp.associations = report.others();
    lsp.lspa =
        lsp.lspa != null && lsp.ours() && live ? lsp.lspa : report.actualLspa().orElse(lsp.lspa);
    return true;
  }

  private Instance instance(KnownLsp lsp, Report report, @Nullable Instance before) {
    Lsp.Status status =
        report.lsp().status() == Lsp.Status.RESERVED ? Lsp.Status.DOWN : report.lsp().status();
    boolean saysHeld =
        report
            .actual()
            .existingBandwidth()
            .or(report.actual()::bandwidth)
            .or(report.intended()::existingBandwidth)
            .isPresent();
    long bps = report.actualBps();
    if (!saysHeld && report.intended().bandwidth().isEmpty()) {
      bps =
          lsp.order != null && lsp.order.action.shapes()
              ? Placer.sum(lsp.order.paths)
              : before == null ? 0 : before.bps();
    } else if (!saysHeld
        && before != null
        && before.up()
        && status.isUp()
        && lsp.delegated
        && lsp.order == null
        && report.srpId() == 0) {
      // A delegated LSP is resized only by its PCE, so this bandwidth is asked for and not yet
      // held.
      bps = before.bps();
    }
    boolean sameRoutes =
        before != null
            && before.eros().equals(report.eros())
            && before.rros().equals(report.rros())
            && before.bps() == bps;
    List<Path> paths =
        before != null && sameRoutes && lsp.order == null
            ? before.paths()
            : tracer.trace(lsp, report.eros(), report.rros(), bps);
    long since = before != null && before.status() == status ? before.since() : turn.now();
    return new Instance(
        instanceId(report),
        status,
        since,
        report.eros(),
        report.rros(),
        bps,
        paths,
        before != null && sameRoutes && lsp.order == null && before.strayed());
  }

  /** Ends an order if this report is its outcome. */
  private void judge(Order order, Report report, @Nullable Instance before) {
    KnownLsp lsp = order.lsp;
    Optional<Fault> fault = Fault.of(report.lsp());
    Instance after = lsp.instances.get(instanceId(report));
    boolean ofOld =
        order.replaces != null
            && order.replaces.id() == instanceId(report)
            && (after == null || !after.up());
    boolean answers =
        report.srpId() == order.srpId || (report.srpId() == 0 && order.acknowledged && !ofOld);
    boolean done =
        switch (order.action) {
          case DELETE -> lsp.instances.isEmpty();
          case ADOPT -> lsp.delegated || lsp.instances.isEmpty();
          case RETURN -> !lsp.delegated || lsp.instances.isEmpty();
          case CREATE, UPDATE ->
              after != null
                  && order.isMetBy(after)
                  && (after.up() || (!lsp.rsvp && fault.isEmpty()))
                  && (order.acknowledged
                      ? fault.isEmpty() || !answers
                      : after.up() && (order.replaces == null || !order.isMetBy(order.replaces)));
        };
    boolean collapsed =
        after == null || (before != null && before.rising() && after.status() == Lsp.Status.DOWN);
    if (done) {
      orders.confirm(order);
    } else if (answers && fault.isPresent()) {
      orders.refuse(order, fault.get());
    } else if (answers && collapsed && order.action != Action.DELETE) {
      orders.refuse(order, Fault.of("the router could not signal it", true));
    } else if (order.action == Action.UPDATE && !lsp.delegated) {
      orders.refuse(order, Fault.of("the router took its delegation back", false));
    } else {
      state.rebook(lsp, News.CAUSED);
    }
  }

  /** A router may never report the end of a passing state, and then its booking would never go. */
  private void watch(KnownLsp lsp, Instance instance) {
    boolean passing = instance.rising() || instance.status() == Lsp.Status.GOING_DOWN;
    if (!lsp.rsvp || (!passing && lsp.instances.size() == 1)) {
      return;
    }
    long timeout = turn.timers().orderTimeout().toMillis();
    long since = turn.now();
    turn.after(
        passing ? timeout + 1 : LINGER * timeout,
        () -> {
          Instance up = lsp.up();
          List<Path> expected = lsp.expected();
          List<Instance> before = List.copyOf(lsp.instances.values());
          lsp.instances.replaceAll(
              (id, other) ->
                  other.since() <= since
                          && (passing
                              ? !other.up()
                              : up != null && up.since() <= since && !other.equals(up))
                      ? other.down()
                      : other);
          if (lsp.router.holds(lsp) && !before.equals(List.copyOf(lsp.instances.values()))) {
            state.rebook(lsp, News.FORGOTTEN);
            Bundle bundle = state.bundles().of(lsp);
            if (bundle != null && !expected.equals(lsp.expected())) {
              state.agenda().replan(bundle, lsp.label() + " did not come up", lsp.router.name);
            }
          }
        });
  }

  /**
   * Meters the RSVP messages behind a change of one instance. Always true, for use in a removal.
   */
  private boolean signalled(
      KnownLsp lsp, @Nullable Instance before, @Nullable Instance after, boolean live) {
    boolean wasUp = before != null && before.up();
    boolean isUp = after != null && after.up();
    Instance changed = isUp ? after : before;
    if (live && lsp.rsvp && wasUp != isUp && changed != null) {
      changed
          .paths()
          .forEach(
              path ->
                  state
                      .setups()
                      .count(
                          state.terrain().load().routers(path),
                          isUp ? SetupMeter.SETUP : SetupMeter.TEARDOWN,
                          turn.now()));
    }
    return true;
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

  private static int instanceId(Report report) {
    return report.lsp().identifiers().map(Tlv.LspIdentifiers::lspId).orElse(0);
  }
}
