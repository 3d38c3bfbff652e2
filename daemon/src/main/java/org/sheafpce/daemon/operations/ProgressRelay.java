package org.sheafpce.daemon.operations;

import org.sheafpce.daemon.engine.Command;

/**
 * Carries progress from a worker to a caller, so that a slow terminal never holds up the solver.
 */
final class ProgressRelay implements Command.Progress, AutoCloseable {
  private final Operations.Progress caller;
  private volatile int done;
  private volatile int total;
  private volatile boolean wanted = true;

  ProgressRelay(Operations.Progress caller) {
    this.caller = caller;
  }

  @Override
  public boolean reached(int done, int total) {
    this.total = total;
    this.done = done;
    return wanted;
  }

  void report() {
    if (total > 0) {
      caller.reached(done, total);
    }
  }

  /** The caller has its answer, or has left. */
  @Override
  public void close() {
    wanted = false;
  }
}
