package org.sheafpce.daemon.operations;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.sheafpce.daemon.engine.Command;
import org.sheafpce.daemon.engine.Outcome;
import org.sheafpce.daemon.engine.Views;
import org.sheafpce.daemon.operations.Operations.Progress;
import org.sheafpce.daemon.operations.Refusal.Reason;
import org.sheafpce.daemon.runtime.EngineLoop;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The way to the engine: waits for each answer, and turns a no into a {@link Refusal}. */
final class Gateway {
  private static final Duration PROGRESS_EVERY = Duration.ofSeconds(1);

  /** Under the name that operators know from the log. */
  private static final Logger log = LoggerFactory.getLogger(Operations.class);

  private final EngineLoop loop;

  Gateway(EngineLoop loop) {
    this.loop = loop;
  }

  /** Looks at the engine, on its thread. */
  <T> T view(Function<Views, T> look) throws InterruptedException {
    return await(loop.view(look), () -> {});
  }

  <T> T ask(User user, Command command, Class<T> answer) throws InterruptedException {
    return ask(user, command, () -> {}, answer);
  }

  /** Asks for long work, which is given up if the caller leaves. */
  <T> T askAtLength(
      User user, Function<Command.Progress, Command> command, Progress progress, Class<T> answer)
      throws InterruptedException {
    try (var relay = new ProgressRelay(progress)) {
      return ask(user, command.apply(relay), relay::report, answer);
    }
  }

  /** The one way in for every command, and so the one place where roles count. */
  private <T> T ask(User user, Command command, Runnable whileWaiting, Class<T> answer)
      throws InterruptedException {
    if (user.role() != Role.ADMIN && command.changes()) {
      log.warn(
          "refused {} for {}, who is read-only", command.getClass().getSimpleName(), user.name());
      throw new Refusal(
          Reason.FORBIDDEN, user.name() + " is read-only, and may not change anything.");
    }
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    Outcome outcome = await(loop.command(user.name(), command), whileWaiting);
    if (outcome instanceof Outcome.Refused refused) {
      boolean naming =
          refused.why() == Outcome.Why.NOT_FOUND || refused.why() == Outcome.Why.INVALID;
      throw new Refusal(
          reason(refused.why()),
          naming ? Hints.explain(command, refused.message(), this) : refused.message());
    }
    return answer.cast(outcome);
  }

  private static Reason reason(Outcome.Why why) {
    return switch (why) {
      case NOT_FOUND -> Reason.NOT_FOUND;
      case EXISTS -> Reason.EXISTS;
      case INVALID -> Reason.INVALID;
      case DOES_NOT_FIT -> Reason.DOES_NOT_FIT;
      case UNAVAILABLE -> Reason.UNAVAILABLE;
    };
  }

  private static <T> T await(Future<T> answer, Runnable whileWaiting) throws InterruptedException {
    while (true) {
      try {
        return answer.get(PROGRESS_EVERY.toMillis(), MILLISECONDS);
      } catch (TimeoutException e) {
        whileWaiting.run();
      } catch (ExecutionException e) {
        if (e.getCause() instanceof Refusal refusal) {
          throw refusal;
        }
        if (e.getCause() instanceof RejectedExecutionException rejected) {
          throw new Refusal(Reason.UNAVAILABLE, String.valueOf(rejected.getMessage()));
        }
        throw new IllegalStateException(e);
      }
    }
  }
}
