package org.sheafpce.solver;

import java.util.function.IntConsumer;
import java.util.function.IntToLongFunction;

/** A hash map from indexes to longs, without boxes. */
final class LongMap {
  private static final int[] NO_KEYS = new int[1];
  private static final long[] NO_VALUES = new long[1];

  /** Open addressing. An entry is the key plus one; zero is free. */
  private int[] keys = NO_KEYS;

  private long[] values = NO_VALUES;
  private int size;

  long get(int key, IntToLongFunction ifAbsent) {
    int at = find(key);
    return keys[at] == 0 ? ifAbsent.applyAsLong(key) : values[at];
  }

  void put(int key, long value) {
    // Most look-ups are for absent keys, and a table this empty ends them at the first probe.
    if (8 * size >= keys.length - 1) {
      grow();
    }
    int at = find(key);
    size += keys[at] == 0 ? 1 : 0;
    keys[at] = key + 1;
    values[at] = value;
  }

  void forEachKey(IntConsumer action) {
    for (int entry : keys) {
      if (entry != 0) {
        action.accept(entry - 1);
      }
    }
  }

  private int find(int key) {
    int mask = keys.length - 1;
    int at = (int) ((key * 0x9E3779B97F4A7C15L) >>> 32) & mask;
    while (keys[at] != 0 && keys[at] != key + 1) {
      at = (at + 1) & mask;
    }
    return at;
  }

  private void grow() {
    int[] oldKeys = keys;
    long[] oldValues = values;
    keys = new int[Math.max(256, 2 * oldKeys.length)];
    values = new long[keys.length];
    for (int i = 0; i < oldKeys.length; i++) {
      if (oldKeys[i] != 0) {
        int at = find(oldKeys[i] - 1);
        keys[at] = oldKeys[i];
        values[at] = oldValues[i];
      }
    }
  }
}
