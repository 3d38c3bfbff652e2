package org.sheafpce.daemon.engine;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.sheafpce.daemon.demand.Pause;
import org.sheafpce.ted.SafeText;

/**
 * Pauses and resumes orders. A pause takes hold before it is stored, since it is for emergencies; a
 * resume only after.
 */
final class Controls {
  private final State state;

  /** The pause state once every write under way is durable. */
  private Pause wanted;

  private Pause durable;
  private long changes;

  /** The pause is that of {@code start-paused}, and not one that the store holds. */
  private boolean pausedFromStart;

  Controls(State state) {
    this.state = state;
    this.wanted = state.routers().pause;
    this.durable = wanted;
    this.pausedFromStart = state.turn().settings.startPaused();
  }

  void restore(Pause stored) {
    durable = stored;
    if (!pausedFromStart) {
      replicate(stored);
    }
  }

  /** A cluster that has a leader is past its start, and the pause that it has stored is the one. */
  void follow() {
    if (pausedFromStart) {
      replicate(durable);
    }
  }

  /** A cluster that starts paused stays so, whichever daemon leads next. */
  void lead() {
    if (pausedFromStart) {
      setPaused(new Command.SetPaused(null, true), Note.SHEAF, outcome -> {});
    }
  }

  /** Takes in what the leader has stored. */
  void replicate(Pause stored) {
    pausedFromStart = false;
    wanted = stored;
    durable = stored;
    if (!stored.equals(state.routers().pause)) {
      state.routers().pause = stored;
      wake();
    }
  }

  static Outcome notStored(String reason) {
    return new Outcome.Refused(
        Outcome.Why.UNAVAILABLE, "Nothing was changed, because it could not be stored: " + reason);
  }

  void setPaused(Command.SetPaused command, String user, Consumer<Outcome> reply) {
    String target = command.router() == null ? null : lastingName(command.router());
    UnaryOperator<Pause> change =
        pause ->
            target == null
                ? (command.paused() ? Pause.ALL : Pause.NONE)
                : pause.with(target, command.paused());
    String whom = command.router() == null ? "all routers" : SafeText.of(command.router());
    String what = (command.paused() ? "Paused " : "Resumed ") + whom;
    pausedFromStart = false;
    wanted = change.apply(wanted);
    long serial = ++changes;
    if (command.paused()) {
      state.routers().pause = change.apply(state.routers().pause);
    }
    Note note =
        state.turn().note("control", what).who(user).router(command.router() == null ? null : whom);
    Pause written = wanted;
    state
        .turn()
        .write(
            List.of(new Change.PutPause(written)),
            () -> {
              durable = written;
              // A later pause must not be undone by this resume.
              state.routers().pause = serial == changes ? wanted : state.routers().pause;
              note.log();
              wake();
              reply.accept(
                  new Outcome.Done(
                      what
                          + (command.paused()
                              ? ". 'show orders' lists what would be sent."
                              : ".")));
            },
            reason -> {
              // A pause that could not be stored can be ended without storing anything.
              boolean moot = !command.paused() && serial == changes && written.equals(durable);
              if (moot) {
                state.routers().pause = written;
                note.log();
                wake();
                reply.accept(new Outcome.Done(what + "."));
                return;
              }
              wanted = serial == changes ? state.routers().pause : wanted;
              if (command.paused()) {
                note.cause("not stored: " + reason).log();
              }
              reply.accept(
                  command.paused()
                      ? new Outcome.Refused(
                          Outcome.Why.UNAVAILABLE,
                          what
                              + ", but only until "
                              + (state.mandate().shared()
                                  ? "this daemon loses the lead"
                                  : "the next restart")
                              + ", because it could not be stored: "
                              + reason)
                      : notStored(reason));
            });
  }

  /** After a pause every plan is made afresh, and what had been given up is tried again. */
  private void wake() {
    for (Router router : state.routers().all()) {
      for (KnownLsp lsp :
          state.routers().paused(router) ? List.<KnownLsp>of() : router.lsps.values()) {
        lsp.failedDeletes = 0;
        lsp.failedHandovers = 0;
        state.agenda().sendable.add(lsp);
      }
    }
    state
        .bundles()
        .all()
        .filter(bundle -> !state.routers().paused(bundle.router(state.routers()), bundle.from))
        .forEach(state.agenda()::replan);
  }

  /** A router that is in no topology yet can be named by its session's address. */
  private String lastingName(String name) {
    Optional<Router> byAddress =
        state.routers().all().stream().filter(router -> router.id().equals(name)).findFirst();
    if (byAddress.isPresent()) {
      return byAddress.get().node == Router.UNTIED
          ? name
          : Terrain.lastingName(state.topology().node(byAddress.get().node));
    }
    return state.routers().pause.except().contains(name)
        ? name
        : Terrain.lastingName(Names.router(state.topology(), name));
  }
}
