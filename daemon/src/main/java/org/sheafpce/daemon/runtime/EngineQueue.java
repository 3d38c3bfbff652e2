package org.sheafpce.daemon.runtime;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What waits for the engine's thread, in two lanes that take turns. When every router synchronises
 * at once, their messages are seconds of work, and a failure or an operator must not wait for that.
 */
final class EngineQueue {
  private final Queue<Runnable> fromRouters = new ArrayDeque<>();
  private final Queue<Runnable> others = new ArrayDeque<>();
  private boolean routersTurn;

  synchronized void addFromRouter(Runnable task) {
    fromRouters.add(task);
    notifyAll();
  }

  synchronized void add(Runnable task) {
    others.add(task);
    notifyAll();
  }

  synchronized int size() {
    return fromRouters.size() + others.size();
  }

  /** The next task; null if there is none after a wait of this long, or perhaps less. */
  synchronized @Nullable Runnable poll(long millis) throws InterruptedException {
    if (size() == 0) {
      TimeUnit.MILLISECONDS.timedWait(this, millis);
    }
    routersTurn = others.isEmpty() || (!routersTurn && !fromRouters.isEmpty());
    return (routersTurn ? fromRouters : others).poll();
  }
}
