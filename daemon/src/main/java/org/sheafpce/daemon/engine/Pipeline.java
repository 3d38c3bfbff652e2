package org.sheafpce.daemon.engine;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sheafpce.solver.Solver;

/**
 * Keeps the solver's workers busy, and takes their answers in the order in which the work was
 * begun, so that a lower priority cannot win room by being quicker to solve.
 */
final class Pipeline {
  /** One try at a piece of work, on a snapshot taken when it was made. */
  interface Attempt<T> {
    T solve(Solver solver);

    /** Acts on the answer, unless the network has moved on so that it no longer holds. */
    boolean commit(T answer);

    /** Asks to be tried again. */
    void requeue();

    void fail(String reason);
  }

  private static final class Running {
    final Attempt<?> attempt;
    @Nullable BooleanSupplier commit;
    boolean overtaken;

    Running(Attempt<?> attempt) {
      this.attempt = attempt;
    }
  }

  private final Turn turn;
  private final Deque<Running> running = new ArrayDeque<>();

  Pipeline(Turn turn) {
    this.turn = turn;
  }

  /** Begins work from a source until it or the workers run out. */
  void fill(Supplier<Optional<Attempt<?>>> source) {
    while (running.size() < turn.settings.solverJobs()) {
      Optional<Attempt<?>> next = source.get();
      if (next.isEmpty()) {
        return;
      }
      begin(next.get());
    }
  }

  private <T> void begin(Attempt<T> attempt) {
    Running job = new Running(attempt);
    running.add(job);
    turn.emit(
        new Effect.Run(
            new Work<>(
                attempt::solve,
                answer -> returned(job, () -> attempt.commit(answer)),
                reason ->
                    returned(
                        job,
                        () -> {
                          attempt.fail(reason);
                          return true;
                        }))));
  }

  private void returned(Running job, BooleanSupplier commit) {
    job.commit = commit;
    while (!running.isEmpty() && running.element().commit != null) {
      Running first = running.remove();
      if (first.overtaken) {
        first.attempt.requeue();
      } else if (!Objects.requireNonNull(first.commit).getAsBoolean()) {
        first.attempt.requeue();
        running.forEach(later -> later.overtaken = true);
      }
    }
  }
}
