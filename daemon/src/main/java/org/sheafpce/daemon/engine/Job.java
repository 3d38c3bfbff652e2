package org.sheafpce.daemon.engine;

import org.sheafpce.solver.Solver;

/** Solver work on an immutable snapshot. It keeps its own result, and may run on any thread. */
public interface Job {
  /** Does the work, once, with the calling thread's own solver. */
  void run(Solver solver);
}
