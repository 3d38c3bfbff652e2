package org.sheafpce.daemon.engine;

import java.util.List;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.sheafpce.daemon.policy.Settings;

/**
 * Sheaf's state machine: events in, effects out. It never blocks, reads no clock and touches no
 * socket or disk, so the same events and seed replay the same run. Not thread-safe.
 *
 * <p>An event's handler only records what is now true. {@link #reconcile} then works towards what
 * is wanted, whatever the event was.
 */
public final class Engine {
  /** How often budgets and drains are looked at, while anything is happening. */
  private static final long WATCH_MILLIS = 500;

  private final State state;
  private final Turn turn;
  private final Pipeline pipeline;
  private final Requests requests;
  private final Sessions sessions;
  private final Plans plans;
  private final Reconciler reconciler;
  private final Dispatcher dispatcher;
  private final Admissions admissions;
  private final Controls controls;
  private final Drains drains;
  private final Studies studies;
  private final Succession succession;
  private final TopologyWatch topology;
  private final Census census;
  private final Scoreboard scoreboard;
  private final Views views;
  private boolean watchDue;

  /** An engine that wants what is stored, and knows nothing of the network yet. */
  public Engine(Settings settings, Stored stored, RandomGenerator random) {
    state = State.of(settings, stored, random);
    turn = state.turn();
    pipeline = new Pipeline(turn);
    requests = new Requests(state);
    Orders orders = new Orders(state);
    Tracer tracer = new Tracer(state);
    Briefs briefs = new Briefs(state);
    Delegations delegations = new Delegations(state, stored.asks());
    sessions =
        new Sessions(
            state,
            new Reports(state, orders, tracer, delegations, requests),
            orders,
            requests,
            tracer);
    Chores chores = new Chores(state, delegations);
    plans = new Plans(state, delegations);
    reconciler = new Reconciler(state, briefs, plans);
    dispatcher = new Dispatcher(state, orders, delegations, chores);
    admissions = new Admissions(state, briefs, reconciler, plans);
    controls = new Controls(state);
    drains = new Drains(state, stored.drains());
    studies = new Studies(state, briefs);
    succession = new Succession(state, controls, drains, delegations);
    topology = new TopologyWatch(state, tracer, drains, delegations);
    census = new Census(state, requests);
    scoreboard = new Scoreboard(state);
    views = new Views(state, scoreboard, census, drains, chores);
    stored.demands().forEach(demand -> state.bundles().add(new DemandBundle(demand)));
    scoreboard.update();
  }

  /**
   * Handles one event, and any timers that are due before it.
   *
   * @param nowMillis since the epoch; a time earlier than the last counts as the last
   */
  public List<Effect> handle(long nowMillis, Event event) {
    turn.begin(nowMillis);
    state.books().ledger.review(turn.now());
    if (event instanceof Event.Received received) {
      sessions.received(received.session(), received.message());
    } else if (event instanceof Event.JobDone done) {
      ((Work<?>) done.job()).finish(turn);
    } else if (event instanceof Event.TopologyChanged changed) {
      topology.changed(changed.topology());
    } else if (event instanceof Event.SessionUp up) {
      sessions.opened(up);
    } else if (event instanceof Event.SessionDown down) {
      sessions.closed(down.session(), down.reason());
    } else if (event instanceof Event.Commanded commanded) {
      commanded(commanded);
    } else if (event instanceof Event.Written written) {
      turn.written(written.id(), null);
    } else if (event instanceof Event.WriteFailed failed) {
      turn.written(failed.id(), failed.reason());
    } else if (event instanceof Event.Reconfigured reconfigured) {
      topology.reconfigured(reconfigured.settings());
    } else if (event instanceof Event.Leads) {
      succession.lead();
    } else if (event instanceof Event.Follows follows) {
      succession.follow(follows.why(), false);
    } else if (event instanceof Event.Leaderless leaderless) {
      succession.follow(leaderless.why(), true);
    } else if (event instanceof Event.Restored restored) {
      succession.restore(restored.stored());
    } else if (event instanceof Event.Replicated replicated) {
      succession.replicate(replicated.changes());
    }
    reconcile();
    if (!(event instanceof Event.Tick) || turn.hasEffects()) {
      watchSoon();
    }
    return turn.end();
  }

  /** When the engine next wants an {@link Event.Tick}; {@link Long#MAX_VALUE} for never. */
  public long nextWake() {
    return Math.min(turn.nextWake(), state.books().ledger.nextReview());
  }

  public Views views() {
    return views;
  }

  private void reconcile() {
    Agenda agenda = state.agenda();
    reconciler.watch();
    // Planning can make steps to send, and sending can call for plans.
    do {
      dispatcher.run();
      pipeline.fill(
          () ->
              reconciler
                  .next(agenda.urgent)
                  .or(requests::next)
                  .or(() -> reconciler.next(agenda.hopeful)));
      admissions.run();
    } while (!agenda.sendable.isEmpty());
    studies.run();
    plans.watch();
    reconciler.dropStalledRepairs();
    scoreboard.update();
  }

  private void commanded(Event.Commanded event) {
    Consumer<Outcome> reply = outcome -> turn.emit(new Effect.Reply(event.id(), outcome));
    Command command = event.command();
    try {
      if (command.changes()) {
        state.mandate().require();
      }
      if (command instanceof Command.PutDemands
          || command instanceof Command.EditDemand
          || command instanceof Command.RemoveDemand) {
        admissions.add(event);
      } else if (command instanceof Command.SetPaused pause) {
        controls.setPaused(pause, event.user(), reply);
      } else if (command instanceof Command.StartDrain start) {
        drains.start(start.drain(), event.user(), reply);
      } else if (command instanceof Command.EndDrain end) {
        drains.end(end.element(), event.user(), reply);
      } else {
        studies.add(command, event.user(), reply);
      }
    } catch (Rejected e) {
      reply.accept(e.outcome());
    }
  }

  private void watchSoon() {
    if (!watchDue) {
      watchDue = true;
      turn.after(
          WATCH_MILLIS,
          () -> {
            watchDue = false;
            census.watch();
            drains.watch();
          });
    }
  }
}
