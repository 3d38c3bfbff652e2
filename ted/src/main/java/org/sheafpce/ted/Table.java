package org.sheafpce.ted;

import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** An immutable array whose versions share all but the changed blocks: a trie of three levels. */
final class Table<T> {
  private static final int BITS = 7;
  private static final int WIDTH = 1 << BITS;
  private static final int MASK = WIDTH - 1;
  private static final @Nullable Object[] BLANK = new Object[WIDTH];

  static final int CAPACITY = 1 << (3 * BITS);

  private final @Nullable Object[] root;
  private final int size;

  Table() {
    this(BLANK, 0);
  }

  private Table(@Nullable Object[] root, int size) {
    this.root = root;
    this.size = size;
  }

  int size() {
    return size;
  }

  T get(int index) {
    return read(root, Objects.checkIndex(index, size));
  }

  /** Reports, ascending, each index that holds another object than it does in an older version. */
  void forEachChange(Table<T> older, IntConsumer changed) {
    compare(root, older.root, 2 * BITS, 0, changed);
  }

  @SuppressWarnings("ReferenceEquality") // Sharing is the sign that nothing changed.
  private static void compare(
      @Nullable Object[] block, @Nullable Object[] old, int shift, int base, IntConsumer changed) {
    for (int i = 0; i < WIDTH && block[i] != null; i++) {
      if (block[i] == old[i]) {
        continue;
      }
      if (shift == 0) {
        changed.accept(base + i);
      } else {
        compare(child(block, i), child(old, i), shift - BITS, base + (i << shift), changed);
      }
    }
  }

  private static @Nullable Object[] child(@Nullable Object[] block, int position) {
    return block[position] instanceof Object[] child ? child : BLANK;
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // Only set() writes leaves.
  private static <T> T read(@Nullable Object[] root, int index) {
    return (T)
        Objects.requireNonNull(
            child(child(root, index >> (2 * BITS)), (index >> BITS) & MASK)[index & MASK]);
  }

  /** The next version in the making. It copies a block when it first writes to it. */
  static final class Editor<T> {
    private Table<T> base = new Table<>();
    private @Nullable Object[] root = BLANK;
    private int size;

    int size() {
      return size;
    }

    T get(int index) {
      return read(root, Objects.checkIndex(index, size));
    }

    /** Replaces an element, or appends one if the index is the size. */
    void set(int index, T value) {
      Objects.checkIndex(index, Math.min(size + 1, CAPACITY));
      if (root == base.root) {
        root = root.clone();
      }
      int high = index >> (2 * BITS);
      @Nullable Object[] middle = own(root, base.root, high);
      own(middle, child(base.root, high), (index >> BITS) & MASK)[index & MASK] = value;
      size = Math.max(size, index + 1);
    }

    Table<T> freeze() {
      if (root != base.root) {
        base = new Table<>(root, size);
      }
      return base;
    }

    private static @Nullable Object[] own(
        @Nullable Object[] parent, @Nullable Object[] frozenParent, int position) {
      if (child(parent, position) == child(frozenParent, position)) {
        parent[position] = child(parent, position).clone();
      }
      return child(parent, position);
    }
  }
}
