package org.sheafpce.daemon.engine;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.placement.Placer;
import org.sheafpce.daemon.plan.Brief;
import org.sheafpce.daemon.plan.Step;
import org.sheafpce.pcep.Hop;
import org.sheafpce.pcep.Lspa;
import org.sheafpce.pcep.Report;
import org.sheafpce.pcep.Route;
import org.sheafpce.solver.Path;

/** A PCInitiate or PCUpd that a router has not yet brought to an end. */
final class Order {
  /** What an order asks. */
  enum Action {
    CREATE,
    UPDATE,
    DELETE,
    /** Take back an orphan (RFC 8281 §6). */
    ADOPT,
    /** Give back a delegation (RFC 8231 §5.7.3). */
    RETURN;

    /** Whether it says what paths the LSP is to have. */
    boolean shapes() {
      return this == CREATE || this == UPDATE || this == DELETE;
    }

    /** How often a chore or a delete is tried before it is left to an operator. */
    int mostTries() {
      return this == ADOPT ? 30 : 5;
    }

    String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  final Action action;
  final KnownLsp lsp;
  final long srpId;

  /** The LSP may have another by the time that the answer comes. */
  final int plspId;

  final String cause;
  final List<Path> paths;

  /** The step that it carries out, and for whom; both null for a chore. */
  final @Nullable Step step;

  final @Nullable Bundle bundle;

  /** The instance that was up when it was sent. */
  final @Nullable Instance replaces;

  List<Route> routes = List.of();
  @Nullable Lspa lspa;

  /** A report has echoed its id. That is no success (RFC 8231 §6.2). */
  boolean acknowledged;

  Order(
      Action action,
      KnownLsp lsp,
      long srpId,
      String cause,
      @Nullable Bundle bundle,
      @Nullable Step step) {
    this.action = action;
    this.lsp = lsp;
    this.srpId = srpId;
    this.plspId = lsp.plspId;
    this.cause = cause;
    this.bundle = bundle;
    this.step = step;
    this.paths = step == null ? List.of() : step.paths();
    this.replaces = lsp.up();
  }

  /** Whether a report on an instance says that this create or update has succeeded. */
  boolean isFulfilledBy(Instance instance, Report report) {
    // An SR router may never report a path up, so there it is enough that it holds the path.
    boolean holds =
        instance.up() || (!lsp.rsvp && acknowledged && Fault.of(report.lsp()).isEmpty());
    // Where only attributes were to change, the old instance would pass for the new one.
    boolean asBefore = replaces != null && replaces.id() == instance.id() && describes(replaces);
    return holds
        && describes(instance)
        && (!asBefore
            || (acknowledged
                && report
                    .actualLspa()
                    .map(has -> lspa == null || signalsAlike(has, lspa))
                    .orElse(true)));
  }

  /** Whether two LSPAs have the same priorities and protection. */
  static boolean signalsAlike(Lspa one, Lspa other) {
    return one.setupPriority() == other.setupPriority()
        && one.holdPriority() == other.holdPriority()
        && one.localProtection() == other.localProtection();
  }

  private boolean describes(Instance instance) {
    long bps = Placer.sum(paths);
    boolean sameLinks =
        instance.paths().size() == paths.size()
            && paths.stream().allMatch(path -> instance.paths().stream().anyMatch(path::sameRoute));
    return Math.abs(instance.bps() - bps) <= Brief.tolerance(bps, 1)
        && (sameLinks
            || instance.paths().isEmpty()
            || hops(instance.routes().eros()).equals(hops(routes)));
  }

  private static List<List<Hop>> hops(List<Route> routes) {
    return routes.stream().map(Route::hops).toList();
  }
}
