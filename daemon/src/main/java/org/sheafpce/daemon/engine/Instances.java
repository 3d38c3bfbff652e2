package org.sheafpce.daemon.engine;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The instances of one LSP, the oldest first. There is mostly one, and at most one is up. */
final class Instances {
  private List<Instance> all = List.of();

  /** As they are now, whatever becomes of them. */
  List<Instance> all() {
    return all;
  }

  boolean isEmpty() {
    return all.isEmpty();
  }

  int size() {
    return all.size();
  }

  @Nullable Instance get(int id) {
    return newest(instance -> instance.id() == id);
  }

  boolean any(Predicate<Instance> wanted) {
    return newest(wanted) != null;
  }

  @Nullable Instance newest(Predicate<Instance> wanted) {
    for (int i = all.size() - 1; i >= 0; i--) {
      if (wanted.test(all.get(i))) {
        return all.get(i);
      }
    }
    return null;
  }

  /** In the place of the one with its id, or else as the newest. */
  void put(Instance instance) {
    if (all.isEmpty()) {
      all = List.of(instance);
    } else if (get(instance.id()) != null) {
      replaceAll(old -> old.id() == instance.id() ? instance : old);
    } else {
      all = Stream.concat(all.stream(), Stream.of(instance)).toList();
    }
  }

  void replaceAll(UnaryOperator<Instance> change) {
    all = all.size() == 1 ? List.of(change.apply(all.get(0))) : all.stream().map(change).toList();
  }

  void removeIf(Predicate<Instance> gone) {
    if (any(gone)) {
      all = List.copyOf(all.stream().filter(gone.negate()).toList());
    }
  }

  void clear() {
    all = List.of();
  }
}
