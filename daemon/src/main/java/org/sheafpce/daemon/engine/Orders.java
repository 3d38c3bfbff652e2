package org.sheafpce.daemon.engine;

import java.time.Duration;
import java.util.List;
import org.sheafpce.daemon.engine.Order.Action;
import org.sheafpce.daemon.ledger.News;
import org.sheafpce.daemon.placement.Placer;
import org.sheafpce.pcep.ErrorCode;
import org.sheafpce.pcep.PcErr;
import org.sheafpce.pcep.Srp;
import org.sheafpce.solver.Path;

/**
 * Sends orders, and sees that every one ends: confirmed, refused or timed out, with its booking
 * settled.
 */
final class Orders {
  /** How long the IGP gets to explain an LSP that went down, before Sheaf guesses. */
  private static final long IGP_GRACE_MILLIS = 200;

  /**
   * Where the router names the link: time enough to hear of its other LSPs, and repair by priority.
   */
  private static final long GATHER_MILLIS = 50;

  /** An orphan's state timeout is running, so it is asked for at least this often. */
  private static final long ADOPT_MILLIS = 10_000;

  /** What a standby holds, the leader cannot have; but a router may offer it again at once. */
  private static final long RETURN_MILLIS = 1000;

  private final State state;
  private final Turn turn;

  Orders(State state) {
    this.state = state;
    this.turn = state.turn();
  }

  void send(Order order, Router.Session session) {
    KnownLsp lsp = order.lsp;
    String before = state.describe(lsp.expected());
    turn.send(session, OrderMessages.of(order, state));
    lsp.order = order;
    lsp.unconfirmedBps = order.paths.isEmpty() ? lsp.unconfirmedBps : Placer.sum(order.paths);
    session.orders.put(order.srpId, order);
    if (order.action.shapes()) {
      lsp.router.pacer.take();
    }
    lsp.needsTending = false;
    state.rebook(lsp, News.CAUSED);
    Note note =
        state
            .note("order", order.action.label(), lsp)
            .cause(order.cause)
            .who(order.bundle == null ? Note.SHEAF : order.bundle.who);
    if (order.action.shapes()) {
      note.change(before, state.describe(order.paths)).log();
    } else if (!routine(order)) {
      note.log();
    }
    Duration timeout = turn.timers().orderTimeout();
    turn.after(
        timeout.toMillis(),
        () -> {
          if (order.equals(lsp.order)) {
            String what = order.acknowledged ? "accepted, but not up within " : "no answer within ";
            refuse(order, Fault.of(what + timeout.toSeconds() + " s", order.acknowledged));
          }
        });
  }

  void confirm(Order order) {
    KnownLsp lsp = order.lsp;
    lsp.lastError = null;
    lsp.unconfirmedBps = -1;
    if (order.action == Action.RETURN && !(lsp.ours() && state.mandate().leads())) {
      // A router may offer the LSP again at once, for ever.
      countFailure(order);
    } else {
      lsp.failedHandovers = 0;
    }
    if (order.action.shapes()) {
      lsp.agreedLspa = order.acknowledged || lsp.reportedLspa == null ? order.lspa : null;
      lsp.evicted = false;
      lsp.steered = true;
    }
    if (!order.paths.isEmpty()) {
      state
          .note("lsp", lsp.up() != null ? "up" : "accepted, but not up", lsp)
          .who(lsp.router.name)
          .cause(order.cause)
          .change(null, state.describe(order.paths))
          .log();
    }
    end(order, News.CAUSED);
  }

  void error(Router.Session session, PcErr message) {
    for (PcErr.Entry entry : message.entries()) {
      for (Srp srp : entry.orders()) {
        Order order = session.orders.get(srp.id());
        if (order == null) {
          continue;
        }
        ErrorCode code = entry.errors().get(0).code();
        refuse(order, Fault.of(entry.errors().get(0)));
        learn(order, code);
      }
    }
  }

  void refuse(Order order, Fault fault) {
    KnownLsp lsp = order.lsp;
    lsp.lastError = order.action.label() + " failed: " + fault.describe(state.topology());
    if (routine(order)) {
      countFailure(order);
      end(order, News.CAUSED);
      return;
    }
    state
        .note("refusal", lsp.lastError, lsp)
        .who(lsp.router.name)
        .cause(order.cause)
        .change(null, order.paths.isEmpty() ? null : state.describe(order.paths))
        .log();
    lsp.instances.replaceAll(
        instance -> lsp.rsvp && instance.rising() ? instance.down() : instance);
    fail(order, fault);
  }

  /** The session has ended. Whether the router obeyed will show when it synchronises again. */
  void sessionLost(Order order) {
    if (order.action == Action.DELETE) {
      order.lsp.lastError = "delete failed: the session ended";
      countFailure(order);
    }
    giveBackStep(order);
    end(order, News.FORGOTTEN);
  }

  /** Stops waiting for an order that a new one is about to replace (RFC 8231 §6.2). */
  void supersede(Order order) {
    end(order, News.CAUSED);
  }

  /** A member has gone down, or gone, unasked. */
  void lost(Bundle bundle, List<Path> paths, Fault fault, String router) {
    bundle.settling = false;
    state.agenda().hit.add(bundle);
    if (paths.stream().noneMatch(state.terrain()::cuts)) {
      if (fault.signalling()) {
        suspect(bundle, paths, fault);
      }
      int losses = bundle.suspects.lost(turn.now(), turn.timers().longestRetry().toMillis());
      boolean vague = fault.signalling() && fault.blame(state.topology(), paths).isEmpty();
      state.delay(
          bundle, losses > 2 ? turn.backOff(losses - 2) : vague ? IGP_GRACE_MILLIS : GATHER_MILLIS);
    }
    state
        .agenda()
        .replan(bundle, "a member went down: " + fault.describe(state.topology()), router);
  }

  private void fail(Order order, Fault fault) {
    countFailure(order);
    giveBackStep(order);
    end(order, News.CAUSED);
    Bundle bundle = order.bundle != null ? order.bundle : state.bundles().of(order.lsp);
    if (bundle == null || !state.bundles().holds(bundle)) {
      return;
    }
    bundle.lastError = order.lsp.lastError;
    if (order.action.shapes()) {
      bundle.settling = false;
      if (fault.mayLackBandwidth()) {
        fault
            .suspects(state.topology(), order.paths)
            .forEach(
                link ->
                    state
                        .books()
                        .ledger
                        .refused(link, fault.blame(state.topology(), order.paths).isPresent()));
      }
      if (order.paths.stream().noneMatch(state.terrain()::cuts)) {
        state.delay(
            bundle,
            turn.backOff(
                fault.signalling()
                    ? suspect(bundle, order.paths, fault)
                    : bundle.suspects.failed()));
      }
    }
    state.agenda().replan(bundle, "retry after: " + order.lsp.lastError, Note.SHEAF);
  }

  /**
   * In a cluster every LSP may be asked for again and again, until its router's timers have run.
   * Only a leader's first try is news.
   */
  private boolean routine(Order order) {
    return state.mandate().shared()
        && !order.action.shapes()
        && (order.lsp.failedHandovers > 0 || (order.lsp.ours() && !state.mandate().leads()));
  }

  /** Some refusals say that Sheaf's picture of the LSP is wrong. */
  private void learn(Order order, ErrorCode code) {
    KnownLsp lsp = order.lsp;
    if (order.plspId != lsp.plspId) {
      return;
    }
    if (code.equals(ErrorCode.UNKNOWN_PLSP_ID) && lsp.router.holds(lsp)) {
      state.drop(lsp, News.REPORTED);
    } else if (code.equals(ErrorCode.NOT_PCE_INITIATED)) {
      lsp.failedDeletes = Action.DELETE.mostTries();
    } else if (code.equals(ErrorCode.NOT_DELEGATED)) {
      lsp.delegated = false;
      if (lsp.leads != null) {
        state.bundles().remove(lsp.leads);
      }
    }
  }

  private int suspect(Bundle bundle, List<Path> paths, Fault fault) {
    if (state.agenda().hit.contains(bundle)) {
      state.agenda().guessing.add(bundle);
    }
    return bundle.suspects.failed(
        fault.suspects(state.topology(), paths), fault.blame(state.topology(), paths).isPresent());
  }

  private void countFailure(Order order) {
    KnownLsp lsp = order.lsp;
    if (order.action == Action.CREATE || order.action == Action.UPDATE) {
      return;
    }
    int failures = order.action == Action.DELETE ? ++lsp.failedDeletes : ++lsp.failedHandovers;
    lsp.notBefore = turn.now() + Math.min(turn.backOff(failures), longestWait(order.action));
    turn.at(lsp.notBefore, () -> state.agenda().sendable.add(lsp));
    if (failures == state.mandate().mostTries(order.action)) {
      state
          .note("alarm", "gave up trying to " + order.action.label() + " it", lsp)
          .cause(lsp.lastError)
          .log();
    }
  }

  private long longestWait(Action action) {
    if (action == Action.RETURN && !state.mandate().leads()) {
      return RETURN_MILLIS;
    }
    return action == Action.ADOPT ? ADOPT_MILLIS : Long.MAX_VALUE;
  }

  /** The step's claim keeps the demand's room until there is a new plan. */
  private void giveBackStep(Order order) {
    if (order.bundle != null
        && order.step != null
        && state.bundles().holds(order.bundle)
        && state.mandate().leads()) {
      order.bundle.steps.addFirst(order.step);
      order.bundle.stale = true;
    }
  }

  private void end(Order order, News news) {
    KnownLsp lsp = order.lsp;
    lsp.order = null;
    if (lsp.router.session != null) {
      lsp.router.session.orders.remove(order.srpId);
    }
    state.agenda().receptive.add(lsp.router);
    if (lsp.instances.isEmpty()) {
      state.drop(lsp, news);
    } else {
      state.rebook(lsp, news);
    }
  }
}
