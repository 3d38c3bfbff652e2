package org.sheafpce.ted;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Finds the table slots that may hold a key, by the key's hash. Entries are only added, so all
 * snapshots share one index, and each checks the candidates against its own tables.
 */
final class SlotIndex {
  private static final int[] NONE = {};

  /**
   * Open addressing. An entry is the hash, then the slot plus one; zero is free. Readers take no
   * lock.
   */
  private volatile AtomicLongArray entries = new AtomicLongArray(16);

  private int size;

  synchronized int size() {
    return size;
  }

  synchronized void add(int hash, int slot) {
    size += insert(entries, ((long) hash << 32) | (slot + 1)) ? 1 : 0;
    if (size * 3L > entries.length() * 2L) {
      var larger = new AtomicLongArray(entries.length() * 2);
      for (int at = 0; at < entries.length(); at++) {
        if (entries.get(at) != 0) {
          insert(larger, entries.get(at));
        }
      }
      entries = larger;
    }
  }

  /** Ascending, every slot ever added under the hash. */
  int[] candidates(int hash) {
    AtomicLongArray table = entries;
    int[] slots = NONE;
    int count = 0;
    int at = home(table, hash);
    for (long entry = table.get(at); entry != 0; entry = table.get(at)) {
      if ((int) (entry >> 32) == hash) {
        slots = count < slots.length ? slots : Arrays.copyOf(slots, 2 * count + 1);
        slots[count++] = (int) entry - 1;
      }
      at = next(table, at);
    }
    if (count > 1) {
      slots = Arrays.copyOf(slots, count);
      Arrays.sort(slots);
    }
    return slots;
  }

  /** Returns whether the entry is new. */
  private static boolean insert(AtomicLongArray table, long entry) {
    int at = home(table, (int) (entry >> 32));
    while (table.get(at) != 0 && table.get(at) != entry) {
      at = next(table, at);
    }
    boolean added = table.get(at) == 0;
    table.setRelease(at, entry);
    return added;
  }

  private static int home(AtomicLongArray table, int hash) {
    return (hash * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(table.length() - 1);
  }

  private static int next(AtomicLongArray table, int at) {
    return (at + 1) & (table.length() - 1);
  }
}
