package org.sheafpce.daemon.runtime;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;

/** Those who wait for an answer from the engine: never too many, and none for ever. */
final class Callers {
  static final int MAX_WAITING = 10_000;

  private final Map<Long, CompletableFuture<?>> waiting = new HashMap<>();
  private long admitted;
  private boolean closed;

  /** The future of a new caller's answer; it has already failed if the caller is turned away. */
  @SuppressWarnings("FutureReturnValueIgnored") // The caller sees any failure of the answer itself.
  synchronized <T> CompletableFuture<T> admit() {
    if (closed || waiting.size() >= MAX_WAITING) {
      String why =
          closed
              ? "Sheaf is stopping."
              : "Sheaf has " + MAX_WAITING + " requests waiting; try again shortly.";
      return CompletableFuture.failedFuture(new RejectedExecutionException(why));
    }
    var answer = new CompletableFuture<T>();
    long number = ++admitted;
    waiting.put(number, answer);
    answer.whenComplete((value, failure) -> forget(number));
    return answer;
  }

  synchronized void dismissAll() {
    closed = true;
    var stopped =
        new RejectedExecutionException(
            "Sheaf stopped before it could answer. If this was a change, check whether it was made.");
    List.copyOf(waiting.values()).forEach(answer -> answer.completeExceptionally(stopped));
  }

  private synchronized void forget(long number) {
    waiting.remove(number);
  }
}
