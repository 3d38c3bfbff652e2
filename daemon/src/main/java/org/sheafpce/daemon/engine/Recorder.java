package org.sheafpce.daemon.engine;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.ledger.News;
import org.sheafpce.daemon.load.SetupMeter;
import org.sheafpce.daemon.placement.Placer;
import org.sheafpce.pcep.Attribute;
import org.sheafpce.pcep.Attributes;
import org.sheafpce.pcep.Lsp;
import org.sheafpce.pcep.Lspa;
import org.sheafpce.pcep.Report;
import org.sheafpce.pcep.SetupType;
import org.sheafpce.pcep.Tlv;
import org.sheafpce.solver.Path;

/** Takes what a report says into its LSP's instances and attributes. It judges nothing. */
final class Recorder {
  /** In order timeouts: how long an instance that a newer one has replaced may stay booked. */
  private static final int LINGER = 4;

  private final State state;
  private final Turn turn;
  private final Tracer tracer;

  Recorder(State state, Tracer tracer) {
    this.state = state;
    this.turn = state.turn();
    this.tracer = tracer;
  }

  static int instanceId(Report report) {
    return report.lsp().identifiers().map(Tlv.LspIdentifiers::lspId).orElse(0);
  }

  /**
   * Records a report. Returns whether it speaks for the LSP as it now is, not for a passing
   * instance.
   */
  boolean record(KnownLsp lsp, Report report) {
    Lsp told = report.lsp();
    int id = instanceId(report);
    if (told.removed()) {
      // RFC 8231 §7.3.1: R removes only the instance named.
      boolean all =
          told.identifiers().map(Tlv.LspIdentifiers::allZero).orElse(true)
              || !lsp.rsvp
              || (lsp.leaving() && lsp.order != null && report.srpId() == lsp.order.srpId);
      lsp.instances.removeIf(instance -> all || instance.id() == id);
      return false;
    }
    Instance before = lsp.instances.get(id);
    // Only the first report need carry an SRP, and with it the setup type.
    boolean segments = Routes.segmented(report.eros());
    lsp.rsvp =
        !segments
            && (report.srp().isPresent() ? report.setupType() == SetupType.RSVP_TE : lsp.rsvp);
    boolean created = lsp.order != null && lsp.order.action == Order.Action.CREATE;
    lsp.adoptedAt = told.delegated() && !lsp.delegated && !created ? turn.now() : lsp.adoptedAt;
    lsp.delegated = told.delegated();
    lsp.adminUp = told.adminUp();
    lsp.identifiers = told.identifiers().filter(ids -> !ids.allZero()).orElse(lsp.identifiers);
    boolean fell = before != null && lsp.order == null && (before.up() || lsp.failed);
    lsp.failed = !told.status().isUp() && (fell || Fault.of(told).isPresent());
    Instance after = instance(lsp, report, before);
    // LSP ID 0 stands for no instance in particular, so down with it and unasked is all down.
    boolean alone =
        !lsp.rsvp || (id == 0 && after.status() == Lsp.Status.DOWN && lsp.order == null);
    lsp.instances.removeIf(
        other -> alone || other.status() == Lsp.Status.DOWN || (other.id() == 0 && !other.up()));
    if (before != null
        && before.status() == Lsp.Status.GOING_DOWN
        && (after.rising() || !after.paths().equals(before.paths()))) {
      // The router is using an old LSP ID again.
      lsp.instances.removeIf(other -> other.id() == id);
    }
    lsp.instances.put(after);
    lsp.lastBps = after.bps();
    Instance up = lsp.up();
    if (up != null && lsp.instances.size() > 1) {
      lsp.instances.replaceAll(
          other ->
              other.up() && other.id() != up.id()
                  ? other.in(Lsp.Status.GOING_DOWN, turn.now())
                  : other);
    }
    tracer.review(lsp);
    expireLater(lsp, Lsp.Status.GOING_UP, 1);
    expireLater(lsp, Lsp.Status.GOING_DOWN, LINGER);
    if (!after.equals(Objects.requireNonNullElse(lsp.standing(), after))) {
      return false;
    }
    // RFC 8231 §6.1: the intended attributes are optional, so only a list with an LSPA is taken for
    // all of them.
    Attributes intended = report.intended().isEmpty() ? report.actual() : report.intended();
    lsp.intended =
        report.intended().lspa().isPresent()
            ? intended
            : over(lsp.intended, report.intendedLspa().map(intended::with).orElse(intended));
    lsp.associations = report.others().isEmpty() ? lsp.associations : report.others();
    Lspa reported = report.actualLspa().orElse(lsp.reportedLspa);
    lsp.agreedLspa = Objects.equals(reported, lsp.reportedLspa) ? lsp.agreedLspa : null;
    lsp.reportedLspa = reported;
    return true;
  }

  /** Meters the RSVP messages behind the change from these instances to the LSP's present ones. */
  void meter(KnownLsp lsp, List<Instance> before) {
    if (lsp.rsvp) {
      meter(lsp.instances.all(), before, SetupMeter.SETUP);
      meter(before, lsp.instances.all(), SetupMeter.TEARDOWN);
    }
  }

  private void meter(List<Instance> upHere, List<Instance> notHere, int perHop) {
    for (Instance instance : upHere) {
      if (instance.up()
          && notHere.stream().noneMatch(other -> other.id() == instance.id() && other.up())) {
        for (Path path : instance.paths()) {
          state
              .setups()
              .count(state.terrain().load().routers(path), perHop, turn.now())
              .ifPresent(turn::wakeAt);
        }
      }
    }
  }

  private static Attributes over(Attributes old, Attributes told) {
    Attributes all = old;
    for (Attribute attribute : told.all()) {
      all = all.with(attribute);
    }
    return all;
  }

  private Instance instance(KnownLsp lsp, Report report, @Nullable Instance before) {
    Lsp.Status status =
        report.lsp().status() == Lsp.Status.RESERVED ? Lsp.Status.DOWN : report.lsp().status();
    long bps = heldBps(lsp, report, before);
    long since = before != null && before.status() == status ? before.since() : turn.now();
    ReportedRoutes routes = ReportedRoutes.of(report);
    return before != null
            && lsp.order == null
            && before.bps() == bps
            && before.routes().equals(routes)
        ? before.in(status, since)
        : new Instance(
            instanceId(report),
            status,
            since,
            routes,
            bps,
            tracer.trace(lsp, report.eros(), routes, bps),
            false);
  }

  /** The ledger books what is actual, where the router tells it from what is intended. */
  private static long heldBps(KnownLsp lsp, Report report, @Nullable Instance before) {
    if (report
        .actual()
        .existingBandwidth()
        .or(report.actual()::bandwidth)
        .or(report.intended()::existingBandwidth)
        .isPresent()) {
      return report.actualBps();
    }
    if (report.intended().bandwidth().isEmpty()) {
      return lsp.order != null && !lsp.order.paths.isEmpty()
          ? Placer.sum(lsp.order.paths)
          : before == null ? lsp.lastBps : before.bps();
    }
    // A delegated LSP is resized only by its PCE, so a new bandwidth is asked for and not yet held.
    boolean asks =
        lsp.delegated
            && lsp.order == null
            && report.srpId() == 0
            && (!lsp.rsvp || report.lsp().status().isUp());
    return before != null && asks && (before.up() || !lsp.rsvp)
        ? before.bps()
        : report.intendedBps();
  }

  /** A router may never report the end of a passing state, and then its booking would never go. */
  private void expireLater(KnownLsp lsp, Lsp.Status status, int timeouts) {
    long since = turn.now();
    Predicate<Instance> over = instance -> instance.status() == status && instance.since() == since;
    if (!lsp.rsvp || !lsp.instances.any(over)) {
      return;
    }
    turn.after(
        timeouts * turn.timers().orderTimeout().toMillis() + 1,
        () -> {
          if (!lsp.router.holds(lsp) || !lsp.instances.any(over)) {
            return;
          }
          List<Path> expected = lsp.expected();
          lsp.instances.replaceAll(other -> over.test(other) ? other.down() : other);
          state.rebook(lsp, News.FORGOTTEN);
          Bundle bundle = state.bundles().of(lsp);
          if (bundle != null && !expected.equals(lsp.expected())) {
            state.agenda().replan(bundle, lsp.label() + " did not come up", lsp.router.name);
          }
        });
  }
}
