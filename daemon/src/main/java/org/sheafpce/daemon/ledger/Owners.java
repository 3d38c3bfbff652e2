package org.sheafpce.daemon.ledger;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The owners whose bookings cross one link. A core link has thousands, and a set for each would be
 * most of the ledger's time and memory. So one that leaves is only counted, and the list is swept
 * when it is read, or when half of it has left.
 */
final class Owners<T> {
  private final ArrayList<T> listed = new ArrayList<>(0);
  private int left;

  void add(T owner) {
    listed.add(owner);
  }

  /** One has left; {@code stays} tells the others from it. */
  void remove(Predicate<T> stays) {
    if (++left > listed.size() / 2) {
      sweep(stays);
    }
  }

  /** In the order in which they came. */
  List<T> list(Predicate<T> stays) {
    if (left > 0) {
      sweep(stays);
    }
    return List.copyOf(listed);
  }

  private void sweep(Predicate<T> stays) {
    // One that has left and come back is listed twice.
    Set<T> seen = new HashSet<>();
    listed.removeIf(owner -> !stays.test(owner) || !seen.add(owner));
    listed.trimToSize();
    left = 0;
  }
}
