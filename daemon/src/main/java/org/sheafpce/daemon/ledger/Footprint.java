package org.sheafpce.daemon.ledger;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.LongBinaryOperator;

/**
 * How much of each {@link Resource} something takes. It may list a resource of which it takes none.
 */
public final class Footprint {
  public static final Footprint NONE = new Footprint(new int[0], new long[0]);

  private final int[] resources;
  private final long[] amounts;

  /** Receives a footprint's entries. */
  public interface Entries {
    void accept(int resource, long amount);
  }

  /** A condition on a footprint's entries. */
  public interface Condition {
    boolean test(int resource, long amount);
  }

  /** Entries in order of resource. A footprint is short, so inserting in place beats a tree. */
  private static final class Sums implements Entries {
    int[] resources = new int[16];
    long[] amounts = new long[16];
    int size;

    @Override
    public void accept(int resource, long amount) {
      int at = Arrays.binarySearch(resources, 0, size, resource);
      if (at < 0) {
        at = ~at;
        if (size == resources.length) {
          resources = Arrays.copyOf(resources, 2 * size);
          amounts = Arrays.copyOf(amounts, 2 * size);
        }
        System.arraycopy(resources, at, resources, at + 1, size - at);
        System.arraycopy(amounts, at, amounts, at + 1, size++ - at);
        resources[at] = resource;
        amounts[at] = 0;
      }
      amounts[at] += amount;
    }
  }

  private Footprint(int[] resources, long[] amounts) {
    this.resources = resources;
    this.amounts = amounts;
  }

  /** The sum of the entries that {@code source} hands over. */
  public static Footprint of(Consumer<Entries> source) {
    Sums sums = new Sums();
    source.accept(sums);
    return new Footprint(
        Arrays.copyOf(sums.resources, sums.size), Arrays.copyOf(sums.amounts, sums.size));
  }

  public boolean isEmpty() {
    return resources.length == 0;
  }

  public boolean touches(int resource) {
    return Arrays.binarySearch(resources, resource) >= 0;
  }

  public long get(int resource) {
    int at = Arrays.binarySearch(resources, resource);
    return at < 0 ? 0 : amounts[at];
  }

  public void forEach(Entries entries) {
    for (int i = 0; i < resources.length; i++) {
      entries.accept(resources[i], amounts[i]);
    }
  }

  public boolean all(Condition condition) {
    for (int i = 0; i < resources.length; i++) {
      if (!condition.test(resources[i], amounts[i])) {
        return false;
      }
    }
    return true;
  }

  /** What two different LSPs take together. */
  public Footprint plus(Footprint other) {
    return merge(other, Long::sum);
  }

  /** What two instances of one LSP take together: they share their reservations (RFC 3209 §2.5). */
  public Footprint sharedWith(Footprint other) {
    return equals(other) ? this : merge(other, Math::max);
  }

  /** The same resources, and none of any. */
  public Footprint emptied() {
    return new Footprint(resources, new long[resources.length]);
  }

  /** What this takes that the other does not. */
  public Footprint beyond(Footprint other) {
    return of(
        out ->
            forEach(
                (resource, amount) -> {
                  if (amount > other.get(resource) || !other.touches(resource)) {
                    out.accept(resource, amount - other.get(resource));
                  }
                }));
  }

  private Footprint merge(Footprint other, LongBinaryOperator both) {
    if (isEmpty() || other.isEmpty()) {
      return isEmpty() ? other : this;
    }
    int[] keys = new int[resources.length + other.resources.length];
    long[] values = new long[keys.length];
    int count = 0;
    for (int i = 0, j = 0; i < resources.length || j < other.resources.length; count++) {
      int mine = i < resources.length ? resources[i] : Integer.MAX_VALUE;
      int theirs = j < other.resources.length ? other.resources[j] : Integer.MAX_VALUE;
      keys[count] = Math.min(mine, theirs);
      values[count] =
          both.applyAsLong(
              mine <= theirs ? amounts[i++] : 0, theirs <= mine ? other.amounts[j++] : 0);
    }
    return new Footprint(Arrays.copyOf(keys, count), Arrays.copyOf(values, count));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Footprint that
        && Arrays.equals(resources, that.resources)
        && Arrays.equals(amounts, that.amounts);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(resources) + Arrays.hashCode(amounts);
  }
}
