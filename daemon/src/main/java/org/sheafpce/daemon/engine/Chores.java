package org.sheafpce.daemon.engine;

import java.util.Objects;
import java.util.Optional;
import org.sheafpce.daemon.engine.Order.Action;

/**
 * The orders that are no part of a plan: taking back orphans, deleting strays, and returning
 * delegations.
 */
final class Chores {
  /**
   * A router may delegate an LSP again only some time after it synchronises, or after its helpers
   * have come to a new leader. They wait for that.
   */
  private static final long REDELEGATION_MILLIS = 60_000;

  private final State state;
  private final Turn turn;
  private final Delegations delegations;

  Chores(State state, Delegations delegations) {
    this.state = state;
    this.turn = state.turn();
    this.delegations = delegations;
  }

  /** A helper with no parent becomes a stray by the mere passing of time. */
  void lookAgainLater(KnownLsp lsp) {
    long due = parentDue(lsp);
    if (lsp.member != null
        && lsp.member.helpsDelegated()
        && turn.now() < due
        && lsp.router.holds(lsp)
        && state.bundles().of(lsp) == null) {
      turn.at(due, () -> state.agenda().sendable.add(lsp));
    }
  }

  /** The chore that an LSP needs, if any. */
  Optional<Action> due(KnownLsp lsp) {
    if (lsp.order != null
        || lsp.plspId == 0
        || !lsp.router.holds(lsp)
        || lsp.failedHandovers
            >= state.mandate().mostTries(lsp.ours() ? Action.ADOPT : Action.RETURN)) {
      return Optional.empty();
    }
    if (!state.mandate().leads()) {
      return lsp.delegated
          ? Optional.of(Action.RETURN)
          : Optional.of(Action.ADOPT).filter(unused -> lsp.needsTending);
    }
    if (!lsp.ours()) {
      return lsp.delegated && !delegations.accepts(lsp)
          ? Optional.of(Action.RETURN)
          : Optional.empty();
    }
    // Routers delete orphans within a minute or so, so this does not wait for the topology.
    if (!lsp.delegated) {
      return Optional.of(Action.ADOPT);
    }
    return !lsp.undeletable() && stray(lsp) ? Optional.of(Action.DELETE) : Optional.empty();
  }

  /**
   * Whether an LSP's chore is done even during a pause. One that only moves its delegation among
   * the daemons of a cluster is, since the LSP would not survive a fail-over otherwise.
   */
  boolean outlastsPause(KnownLsp lsp) {
    return state.mandate().shared()
        && due(lsp).filter(chore -> chore == Action.ADOPT || !state.mandate().leads()).isPresent();
  }

  /** Whether an LSP of ours is certainly in no bundle. In doubt it stays. */
  private boolean stray(KnownLsp lsp) {
    MemberName member = Objects.requireNonNull(lsp.member);
    if (!state.topology().complete() || state.bundles().of(lsp) != null) {
      return false;
    }
    if (member.helpsDelegated()) {
      return turn.now() >= parentDue(lsp);
    }
    Bundle namesake = state.bundles().named(member.bundle());
    return namesake == null
        || (!namesake.locked
            && namesake.from != Router.UNTIED
            && lsp.router.node != Router.UNTIED
            && (namesake.from != lsp.router.node || !namesake.takes(lsp)));
  }

  private static long parentDue(KnownLsp helper) {
    return Math.max(helper.router.since, helper.adoptedAt) + REDELEGATION_MILLIS;
  }

  String cause(Action action) {
    boolean leads = state.mandate().leads();
    return switch (action) {
      case ADOPT -> leads ? "it is an orphan" : "no daemon leads, and its router would delete it";
      case RETURN ->
          leads ? "delegations from this router are not accepted" : "this daemon is a standby";
      default -> "no demand has it as a member";
    };
  }
}
