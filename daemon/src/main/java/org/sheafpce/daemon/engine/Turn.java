package org.sheafpce.daemon.engine;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.daemon.policy.Timers;
import org.sheafpce.pcep.Message;

/**
 * The engine's only window on the world: the time, the timers, and the effects of the event in
 * hand.
 */
final class Turn {
  private record Timer(long due, long order, Runnable action) {}

  private record Pending(Runnable durable, Consumer<String> failed) {}

  private final RandomGenerator random;
  private final Queue<Timer> timers =
      new PriorityQueue<>(Comparator.comparingLong(Timer::due).thenComparingLong(Timer::order));
  private final Map<Long, Pending> writes = new HashMap<>();
  private List<Effect> effects = new ArrayList<>();
  private long serial;
  private long now;
  Settings settings;

  Turn(Settings settings, RandomGenerator random) {
    this.settings = settings;
    this.random = random;
  }

  long now() {
    return now;
  }

  Timers timers() {
    return settings.timers();
  }

  /** Moves the clock, and runs the timers that are due. */
  void begin(long millis) {
    now = Math.max(now, millis);
    while (nextWake() <= now) {
      timers.remove().action.run();
    }
  }

  boolean hasEffects() {
    return !effects.isEmpty();
  }

  List<Effect> end() {
    List<Effect> done = effects;
    effects = new ArrayList<>();
    return done;
  }

  long nextWake() {
    return timers.isEmpty() ? Long.MAX_VALUE : timers.element().due;
  }

  /** Timers are never cancelled: an action first checks that it is still wanted. */
  void at(long due, Runnable action) {
    timers.add(new Timer(Math.max(due, now + 1), serial++, action));
  }

  /** Has the engine run at that time, with nothing more to do than look at the clock. */
  void wakeAt(long due) {
    at(due, () -> {});
  }

  void after(long millis, Runnable action) {
    at(now + millis, action);
  }

  /** The wait after so many failures in a row. Jitter keeps many bundles from retrying as one. */
  long backOff(int failures) {
    long wait = doubled(timers().firstRetry(), failures - 1, timers().longestRetry());
    return wait - random.nextLong(wait / 4 + 1);
  }

  static long doubled(Duration first, int times, Duration most) {
    return (long)
        Math.min(
            Math.scalb((double) first.toMillis(), Math.max(0, times)), (double) most.toMillis());
  }

  void emit(Effect effect) {
    effects.add(effect);
  }

  void send(Router.Session session, Message message) {
    emit(new Effect.Send(session.id, message));
  }

  void write(List<Change> changes, Runnable durable, Consumer<String> failed) {
    writes.put(serial, new Pending(durable, failed));
    emit(new Effect.Write(serial++, changes));
  }

  void written(long id, @Nullable String failure) {
    Pending write = writes.remove(id);
    if (write != null && failure == null) {
      write.durable.run();
    } else if (write != null && failure != null) {
      write.failed.accept(failure);
    }
  }

  Note note(String kind, String what) {
    return new Note(this, kind, what);
  }
}
