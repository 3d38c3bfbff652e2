package org.sheafpce.lab.network;

import java.util.PriorityQueue;

/**
 * A clock in milliseconds that moves only when told to, and the work that waits on it. Work that is
 * due at the same instant runs in the order it was scheduled, so every run repeats exactly.
 */
public final class Timeline {
  private final PriorityQueue<Timer> timers = new PriorityQueue<>();
  private long now;
  private long scheduled;

  /** Starts the clock at {@code now}. */
  public Timeline(long now) {
    this.now = now;
  }

  public long now() {
    return now;
  }

  /** Runs {@code work} once {@code millis} have passed. */
  public Timer after(long millis, Runnable work) {
    var timer = new Timer(now + Math.max(0, millis), scheduled++, work);
    timers.add(timer);
    return timer;
  }

  /** When the next work is due; {@link Long#MAX_VALUE} if there is none. */
  public long next() {
    while (!timers.isEmpty() && timers.peek().cancelled) {
      timers.remove();
    }
    return timers.isEmpty() ? Long.MAX_VALUE : timers.peek().due;
  }

  /** Runs the next piece of work if it is due by {@code limit}, and says whether there was one. */
  public boolean step(long limit) {
    if (next() > limit || timers.isEmpty()) {
      return false;
    }
    Timer timer = timers.remove();
    now = timer.due;
    timer.work.run();
    return true;
  }

  /** Moves the clock to {@code time}, running all that falls due on the way. */
  public void runUntil(long time) {
    boolean more = true;
    while (more) {
      more = step(time);
    }
    now = Math.max(now, time);
  }

  /** Work that has been scheduled. */
  public static final class Timer implements Comparable<Timer> {
    /** Stands for a timer that is not running. */
    public static final Timer IDLE = new Timer(0, 0, () -> {});

    private final long due;
    private final long sequence;
    private final Runnable work;
    private boolean cancelled;

    private Timer(long due, long sequence, Runnable work) {
      this.due = due;
      this.sequence = sequence;
      this.work = work;
    }

    /** Does nothing if the work has already run. */
    public void cancel() {
      cancelled = true;
    }

    @Override
    public int compareTo(Timer other) {
      return due != other.due
          ? Long.compare(due, other.due)
          : Long.compare(sequence, other.sequence);
    }
  }
}
