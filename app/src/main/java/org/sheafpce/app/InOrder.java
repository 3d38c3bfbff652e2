package org.sheafpce.app;

import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.Predicate;

/** Work on every core, with its results in the order of its inputs. */
final class InOrder {
  /** Enough to keep cores busy behind one slow input, without holding every result. */
  private static final int AHEAD_PER_CORE = 256;

  private InOrder() {}

  /** Hands each result to {@code next} on the caller's thread, until that returns false. */
  static <T, R> void map(List<T> inputs, Function<T, R> work, Predicate<R> next) {
    int cores = Runtime.getRuntime().availableProcessors();
    ExecutorService workers = Executors.newFixedThreadPool(cores);
    Queue<CompletableFuture<R>> started = new ArrayDeque<>();
    Iterator<T> waiting = inputs.iterator();
    try {
      do {
        while (waiting.hasNext() && started.size() < cores * AHEAD_PER_CORE) {
          T input = waiting.next();
          started.add(CompletableFuture.supplyAsync(() -> work.apply(input), workers));
        }
      } while (!started.isEmpty() && next.test(started.remove().join()));
    } finally {
      workers.shutdownNow();
    }
  }
}
