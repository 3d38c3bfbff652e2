package org.sheafpce.lab.simulation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.engine.Command;
import org.sheafpce.daemon.engine.Effect;
import org.sheafpce.daemon.engine.Engine;
import org.sheafpce.daemon.engine.Event;
import org.sheafpce.daemon.engine.Outcome;
import org.sheafpce.daemon.engine.Stored;
import org.sheafpce.daemon.engine.Views;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.lab.network.Pipe;
import org.sheafpce.lab.network.Timeline;
import org.sheafpce.lab.network.Timeline.Timer;
import org.sheafpce.solver.Solver;

/**
 * The daemon without its I/O: the real engine, a store in memory, and solver jobs that run inline
 * after a drawn delay. A crash loses everything but the store.
 */
public final class Pce {
  private static final int MAX_EVENTS_AT_ONCE = 100_000;
  private static final int MAX_JOBS_IN_A_ROW = 2_000;
  private static final ThreadLocal<Solver> SOLVER = ThreadLocal.withInitial(Solver::new);

  private final Store store;
  private final Timeline timeline;
  private final RandomGenerator random;
  private final Delays delays;
  private final Consumer<Effect> wire;
  private final Runnable onCrash;
  private final List<Watcher> watchers = new ArrayList<>();
  private Settings settings;
  private Stored vouched;
  private @Nullable Life life;
  private long lastCommand;
  private int writesToFail;
  private int effectsUntilCrash;

  /** {@code wire} takes the effects on sessions. */
  Pce(
      Settings settings,
      Store store,
      Timeline timeline,
      RandomGenerator random,
      Delays delays,
      Consumer<Effect> wire,
      Runnable onCrash) {
    this.settings = settings;
    this.store = store;
    vouched = store.contents();
    this.timeline = timeline;
    this.random = random;
    this.delays = delays;
    this.wire = wire;
    this.onCrash = onCrash;
  }

  /** Watchers hear of each thing in the order in which they were added. */
  public void watch(Watcher watcher) {
    watchers.add(watcher);
  }

  public boolean isRunning() {
    return life != null;
  }

  public Views views() {
    return running().engine.views();
  }

  /** What is durable. */
  public Stored stored() {
    return store.contents();
  }

  /** The store as this daemon last read or wrote it. Another may have written since. */
  Stored vouched() {
    return vouched;
  }

  boolean isAwake() {
    return life != null && !life.frozen;
  }

  /** Whether the engine still waits for the answer to a write. */
  boolean isWriting() {
    return life != null && life.writes > 0;
  }

  /** Events wait for {@link #wake}. */
  void freeze() {
    running().frozen = true;
  }

  void wake() {
    Life woken = life;
    if (woken != null) {
      woken.frozen = false;
      while (!woken.backlog.isEmpty()) {
        woken.tell(woken.backlog.remove());
      }
    }
  }

  public Settings settings() {
    return settings;
  }

  /** Reloads the configuration, or sets it for the next start. */
  public void configure(Settings newSettings) {
    settings = newSettings;
    tell(new Event.Reconfigured(newSettings));
  }

  /** Gives an operator's command. A crash may leave it without an answer. */
  public void command(Command command, Consumer<Outcome> answer) {
    running().callers.put(++lastCommand, answer);
    tell(new Event.Commanded(lastCommand, "noc", command));
  }

  /** The commands that this run of the daemon has yet to answer. */
  public int unansweredCommands() {
    return running().callers.size();
  }

  /** Has the next so many writes fail, as on a full disk. */
  public void failWrites(int count) {
    writesToFail = count;
  }

  /** Crashes in place of the n-th effect from now; 0 calls that off. */
  public void crashAtEffect(int n) {
    effectsUntilCrash = n;
  }

  /** Stops dead, if it is running. A write under way may or may not have reached the store. */
  public void crash() {
    if (life != null) {
      life.disk.cut();
      life.alarm.cancel();
      life = null;
      effectsUntilCrash = 0;
      onCrash.run();
      watchers.forEach(Watcher::crashed);
    }
  }

  /** This thread's solver. */
  static Solver solver() {
    return SOLVER.get();
  }

  void start() {
    life = new Life(new Engine(settings, store.atStart(), new SplittableRandom(random.nextLong())));
    watchers.forEach(watcher -> watcher.started(settings));
    store.opened();
  }

  /** Hands the engine an event, if it is running. */
  void tell(Event event) {
    if (life != null) {
      life.tell(event);
    }
  }

  private Life running() {
    if (life == null) {
      throw new IllegalStateException("the PCE is not running");
    }
    return life;
  }

  /** One run of the daemon, from its start to its crash. */
  private final class Life {
    private final Engine engine;
    private final Pipe disk = new Pipe(timeline);
    private final Pipe diskAnswers = new Pipe(timeline);
    private final Map<Long, Consumer<Outcome>> callers = new HashMap<>();
    private final Deque<Event> backlog = new ArrayDeque<>();
    private boolean frozen;
    private int writes;
    private Timer alarm = Timer.IDLE;
    private long alarmTime = Long.MAX_VALUE;
    private long instant;
    private int eventsAtInstant;
    private int jobsInARow;

    Life(Engine engine) {
      this.engine = engine;
    }

    void tell(Event event) {
      if (life != this) {
        return;
      }
      if (frozen) {
        backlog.add(event);
        return;
      }
      if (event instanceof Event.Written || event instanceof Event.WriteFailed) {
        writes--;
      } else if (event instanceof Event.Restored restored) {
        vouched = restored.stored();
      }
      eventsAtInstant = instant == timeline.now() ? eventsAtInstant + 1 : 0;
      instant = timeline.now();
      if (!(event instanceof Event.Tick)) {
        jobsInARow = event instanceof Event.JobDone ? jobsInARow + 1 : 0;
      }
      if (eventsAtInstant > MAX_EVENTS_AT_ONCE || jobsInARow > MAX_JOBS_IN_A_ROW) {
        throw new Violation("spins", "the engine keeps itself busy with no news to act on");
      }
      for (Watcher watcher : watchers) {
        watcher.told(event);
      }
      for (Effect effect : engine.handle(timeline.now(), event)) {
        if (effectsUntilCrash > 0 && --effectsUntilCrash == 0) {
          crash();
          return;
        }
        for (Watcher watcher : watchers) {
          watcher.did(effect);
        }
        perform(effect);
      }
      setAlarm();
    }

    private void perform(Effect effect) {
      if (effect instanceof Effect.Run run) {
        timeline.after(
            delays.job(random),
            () -> {
              run.job().run(solver());
              tell(new Event.JobDone(run.job()));
            });
      } else if (effect instanceof Effect.Write write) {
        writes++;
        disk.send(delays.write(random), () -> write(write));
      } else if (effect instanceof Effect.Reply reply) {
        Consumer<Outcome> caller = callers.remove(reply.id());
        if (caller == null) {
          throw new Violation("answers once", "command %d has a second answer", reply.id());
        }
        caller.accept(reply.outcome());
      } else {
        wire.accept(effect);
      }
    }

    private void write(Effect.Write write) {
      Event result;
      if (writesToFail > 0) {
        writesToFail--;
        result = new Event.WriteFailed(write.id(), "the disk is full");
      } else {
        result = store.write(write);
      }
      if (result instanceof Event.Written) {
        vouched = store.contents();
      }
      diskAnswers.send(delays.write(random), () -> tell(result));
    }

    private void setAlarm() {
      long wake = engine.nextWake();
      if (wake != alarmTime) {
        alarm.cancel();
        alarmTime = wake;
        alarm =
            wake == Long.MAX_VALUE ? Timer.IDLE : timeline.after(wake - timeline.now(), this::ring);
      }
    }

    private void ring() {
      alarmTime = Long.MAX_VALUE;
      tell(new Event.Tick());
    }
  }
}
