package org.sheafpce.daemon.engine;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.sheafpce.daemon.plan.Brief;

/**
 * A bundle's run of failures, and the links that may be to blame. It is forgotten once the bundle
 * is whole.
 */
final class Suspects {
  private static final int MOST = 16;

  private final Deque<Integer> links = new ArrayDeque<>(0);
  private int failures;
  private boolean named;
  private int losses;
  private long lostAt = Long.MIN_VALUE / 2;
  private boolean mended;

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

  /**
   * Counts the loss of a member that was up. Returns how many such times have come close on each
   * other.
   */
  int lost(long now, long calm) {
    // Members that go in one failure are one loss.
    losses = now - lostAt > calm ? 1 : mended ? losses + 1 : losses;
    lostAt = now;
    mended = false;
    return losses;
  }

  /** The topology has explained the failures, so they say nothing of what comes next. */
  void explained() {
    clear();
    losses = 0;
  }

  boolean any() {
    return !links.isEmpty();
  }

  Optional<Integer> among(Set<Integer> failed) {
    return links.stream().filter(failed::contains).findFirst();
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
    mended = true;
  }
}
