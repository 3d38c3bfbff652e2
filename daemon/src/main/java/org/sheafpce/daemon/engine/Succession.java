package org.sheafpce.daemon.engine;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.demand.Demand;

/**
 * Takes the lead and gives it up, and keeps a standby's demands in step with the leader's.
 *
 * <p>There is no hand-over. A new leader is a daemon that has just restarted, but knows the network
 * already: it adopts what the routers hold, and orders the difference. That also undoes whatever a
 * deposed leader has ordered too late.
 */
final class Succession {
  /** Well within the State Timeout of any router that is fit to have a standby. */
  private static final long TEND_MILLIS = 20_000;

  private final State state;
  private final Turn turn;
  private final Mandate mandate;
  private final Controls controls;
  private final Drains drains;
  private final Delegations delegations;

  /** Tells one spell without a leader from the next; null while there is a leader. */
  private @Nullable Object interregnum;

  Succession(State state, Controls controls, Drains drains, Delegations delegations) {
    this.state = state;
    this.turn = state.turn();
    this.mandate = state.mandate();
    this.controls = controls;
    this.drains = drains;
    this.delegations = delegations;
  }

  void lead() {
    interregnum = null;
    boolean led = mandate.leads();
    mandate.take();
    if (!led) {
      turn.note("control", "This daemon leads").log();
      controls.lead();
      drains.apply(Note.SHEAF);
      startAfresh("this daemon took the lead");
      state.routers().all().stream()
          .filter(router -> router.synchronised() != null)
          .forEach(delegations::synchronised);
    }
  }

  void follow(String why, boolean leaderless) {
    boolean led = mandate.leads();
    mandate.giveUp(why);
    if (led) {
      turn.note("control", "This daemon stands by").cause(why).log();
      startAfresh("this daemon stands by");
    }
    if (!leaderless) {
      controls.follow();
      interregnum = null;
    } else if (interregnum == null) {
      interregnum = new Object();
      tendLater(interregnum);
    }
  }

  /** Replaces all that is wanted. */
  void restore(Stored stored) {
    requireStandby();
    if (!stored.tag().equals(mandate.tag)) {
      mandate.tag = stored.tag();
      state.routers().all().forEach(router -> router.readNames(stored.tag()));
      state.routers().lsps().forEach(state.agenda().sendable::add);
    }
    Set<String> names = stored.demands().stream().map(Demand::name).collect(Collectors.toSet());
    state.bundles().demands().stream()
        .filter(bundle -> !names.contains(bundle.key))
        .toList()
        .forEach(state.bundles()::remove);
    stored.demands().forEach(this::want);
    controls.restore(stored.pause());
    drains.restore(stored.drains());
    delegations.restore(stored.asks());
  }

  /** Takes in what the leader has stored. */
  void replicate(List<Change> changes) {
    requireStandby();
    for (Change change : changes) {
      if (change instanceof Change.PutDemand put) {
        want(put.demand());
      } else if (change instanceof Change.RemoveDemand remove) {
        Optional.ofNullable(state.bundles().named(remove.name()))
            .ifPresent(state.bundles()::remove);
      } else if (change instanceof Change.PutPause put) {
        controls.replicate(put.pause());
      } else if (change instanceof Change.PutDrain put) {
        drains.replicate(put.drain().element(), put.drain());
      } else if (change instanceof Change.RemoveDrain remove) {
        drains.replicate(remove.element(), null);
      } else if (change instanceof Change.PutAsk put) {
        delegations.replicate(put.ask().router(), put.ask().lsp(), put.ask().bandwidthBps());
      } else if (change instanceof Change.RemoveAsk remove) {
        delegations.replicate(remove.router(), remove.lsp(), null);
      }
    }
  }

  private void want(Demand demand) {
    DemandBundle old = state.bundles().named(demand.name());
    if (old != null && old.demand.equals(demand)) {
      return;
    }
    if (old != null) {
      state.bundles().remove(old);
    }
    DemandBundle bundle = new DemandBundle(demand);
    state.bundles().add(bundle);
    state.agenda().replan(bundle);
  }

  /** Forgets every plan, and every grudge: they belong to a leader. */
  private void startAfresh(String cause) {
    for (KnownLsp lsp : state.routers().lsps().toList()) {
      lsp.forgetOrders();
      lsp.adoptedAt = turn.now();
      delegations.review(lsp);
      state.agenda().sendable.add(lsp);
    }
    state.agenda().hit.clear();
    for (Bundle bundle : state.bundles().all().toList()) {
      bundle.forgetPlan(cause);
      state.books().book(bundle);
      state.agenda().replan(bundle);
    }
  }

  /**
   * RFC 8281 §6: a router deletes an LSP that no PCE has held for its State Timeout. To keep the
   * delegations would shut out a leader that this daemon cannot see, so it takes each one and hands
   * it straight back, which starts the timeout anew.
   */
  private void tendLater(Object spell) {
    turn.after(
        TEND_MILLIS,
        () -> {
          if (spell.equals(interregnum)) {
            state
                .routers()
                .lsps()
                .filter(KnownLsp::ours)
                .forEach(
                    lsp -> {
                      lsp.needsTending = true;
                      state.agenda().sendable.add(lsp);
                    });
            tendLater(spell);
          }
        });
  }

  private void requireStandby() {
    if (mandate.leads()) {
      throw new IllegalStateException("a leader was told what to want");
    }
  }
}
