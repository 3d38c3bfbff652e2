package org.sheafpce.lab.network;

/** One direction of a connection: it delays what it carries, but never reorders it. */
public final class Pipe {
  private final Timeline timeline;
  private long lastArrival;
  private boolean cut;

  public Pipe(Timeline timeline) {
    this.timeline = timeline;
  }

  /** Runs {@code arrival} after {@code millis}, or later if something sent earlier is slower. */
  public void send(long millis, Runnable arrival) {
    stall(millis);
    timeline.after(
        lastArrival - timeline.now(),
        () -> {
          if (!cut) {
            arrival.run();
          }
        });
  }

  /** Holds back for {@code millis} whatever is sent from now on. */
  public void stall(long millis) {
    lastArrival = Math.max(lastArrival, timeline.now() + millis);
  }

  /** Loses everything in flight, and everything sent later. */
  public void cut() {
    cut = true;
  }
}
