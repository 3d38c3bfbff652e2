package org.sheafpce.daemon.engine;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sheafpce.solver.Solver;

/** A {@link Job}, and what the engine does with its result. */
final class Work<T> implements Job {
  private final Function<Solver, T> task;
  private final Consumer<T> done;
  private final Consumer<String> failed;
  private @Nullable T result;
  private @Nullable RuntimeException failure;

  /**
   * Only {@code task} runs on the worker, so it must touch nothing that the engine changes.
   *
   * @param failed hears of a fault in the task, which must not take the other demands down with it
   */
  Work(Function<Solver, T> task, Consumer<T> done, Consumer<String> failed) {
    this.task = task;
    this.done = done;
    this.failed = failed;
  }

  @Override
  public void run(Solver solver) {
    try {
      result = task.apply(solver);
    } catch (RuntimeException e) {
      failure = e;
    }
  }

  void finish(Turn turn) {
    if (failure == null) {
      done.accept(Objects.requireNonNull(result, "the job was handed back before it ran"));
      return;
    }
    String where =
        Stream.of(failure.getStackTrace())
            .limit(6)
            .map(String::valueOf)
            .collect(Collectors.joining(", ", " at ", ""));
    turn.note("alarm", "internal error in the solver").cause(failure + where).log();
    failed.accept("internal error in the solver: " + failure.getMessage());
  }
}
