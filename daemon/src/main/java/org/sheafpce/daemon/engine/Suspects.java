package org.sheafpce.daemon.engine;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.sheafpce.daemon.plan.Brief;

/**
 * A bundle's run of failures, and the links that may be to blame. It is forgotten once the bundle
 * is whole.
 */
final class Suspects {
  private static final int MOST = 16;

  private final Deque<Integer> links = new ArrayDeque<>();
  private int failures;
  private boolean named;

  /** Counts a failure that no link can be blamed for, and returns the length of the run. */
  int failed() {
    return ++failures;
  }

  /**
   * Counts a failure on one of these links, and returns the length of the run.
   *
   * @param named the router said which
   */
  int failed(List<Integer> suspects, boolean named) {
    this.named = named;
    for (int link : suspects) {
      links.remove(link);
      links.addFirst(link);
    }
    while (links.size() > MOST) {
      links.removeLast();
    }
    return failed();
  }

  boolean any() {
    return !links.isEmpty();
  }

  boolean include(int link) {
    return links.contains(link);
  }

  int failures() {
    return failures;
  }

  /** Gives the links another chance. The run goes on, so that the waits between chances grow. */
  void pardon() {
    links.clear();
  }

  Brief.Suspicion suspicion() {
    int grounds = Math.max(0, failures - (named ? 0 : 1));
    Brief.Suspicion.Strength strength =
        switch (grounds) {
          case 0 -> Brief.Suspicion.Strength.SLIGHT;
          case 1 -> Brief.Suspicion.Strength.FIRM;
          default -> Brief.Suspicion.Strength.GRAVE;
        };
    return new Brief.Suspicion(List.copyOf(links), strength);
  }

  void clear() {
    links.clear();
    failures = 0;
  }
}
