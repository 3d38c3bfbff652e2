package org.sheafpce.solver;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntToLongFunction;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A number for each link, node or SRLG, at a cost in proportion to how many are used.
 *
 * <p>A search sees little of a large network, and an array for all of it would cost more than the
 * search. So the numbers come from a formula, and only those written are stored. They become an
 * array once they have been used so often that an array would have been cheaper.
 */
final class Values {
  /** Up to this size an array is cheaper from the start. */
  static final int SMALL = 8192;

  final int size;
  private final IntToLongFunction formula;
  private final LongMap written;
  private long @Nullable [] array;
  private int uses;

  private Values(int size, IntToLongFunction formula, LongMap written) {
    this.size = size;
    this.formula = formula;
    this.written = written;
  }

  /** The formula is asked at any later time, so what it reads must not change. */
  static Values of(int size, IntToLongFunction formula) {
    Values values = new Values(size, formula, new LongMap());
    if (size <= SMALL) {
      values.array = values.toArray();
    }
    return values;
  }

  static Values all(int size, long value) {
    if (size > SMALL) {
      return of(size, index -> value);
    }
    long[] array = new long[size];
    Arrays.fill(array, value);
    return sharing(array);
  }

  /** The array itself. Any thread may read these values, as long as none writes. */
  static Values sharing(long[] array) {
    Values values = new Values(array.length, index -> array[index], new LongMap());
    values.array = array;
    return values;
  }

  long get(int index) {
    long[] all = array;
    return all != null ? all[index] : lookUp(index);
  }

  private long lookUp(int index) {
    use();
    return written.get(index, formula);
  }

  void set(int index, long value) {
    if (array != null) {
      array[index] = value;
    } else {
      written.put(index, value);
      use();
    }
  }

  /** Returns the new value. */
  long add(int index, long amount) {
    long sum = get(index) + amount;
    set(index, sum);
    return sum;
  }

  private void use() {
    if (++uses > size / 2) {
      array = toArray();
    }
  }

  /** A function of each of these values, which must not change from now on. */
  Values map(LongUnaryOperator function) {
    return of(size, index -> function.applyAsLong(get(index)));
  }

  Values copy() {
    return slice(0, size);
  }

  /** A copy of a range, with zeros where it goes past the end. */
  Values slice(int from, int to) {
    if (array != null) {
      return sharing(Arrays.copyOfRange(array, from, to));
    }
    LongMap part = new LongMap();
    forEachWritten(
        from,
        index -> {
          if (index < to) {
            part.put(index - from, written.get(index, formula));
          }
        });
    IntToLongFunction shifted =
        from == 0 && to <= size
            ? formula
            : index -> from + index < size ? formula.applyAsLong(from + index) : 0;
    return new Values(to - from, shifted, part);
  }

  /** Names each index from {@code first} up that was written to, and perhaps others. */
  void forEachWritten(int first, IntConsumer action) {
    if (array != null) {
      for (int index = first; index < size; index++) {
        action.accept(index);
      }
    } else {
      written.forEachKey(
          index -> {
            if (index >= first) {
              action.accept(index);
            }
          });
    }
  }

  long[] toArray() {
    if (array != null) {
      return array.clone();
    }
    long[] all = new long[size];
    for (int index = 0; index < size; index++) {
      all[index] = formula.applyAsLong(index);
    }
    written.forEachKey(index -> all[index] = written.get(index, formula));
    return all;
  }
}
