package org.sheafpce.ted;

import java.util.Arrays;

/**
 * Finds the table slots that may hold a key, by the key's hash. Entries are only added, so all
 * snapshots share one index, and each checks the candidates against its own tables.
 */
final class SlotIndex {
  private static final int[] NONE = {};

  /** Open addressing. An entry is the hash, then the slot plus one; zero is free. */
  private long[] entries = new long[16];

  private int size;

  synchronized int size() {
    return size;
  }

  synchronized void add(int hash, int slot) {
    insert(((long) hash << 32) | (slot + 1));
    if (size * 3L > entries.length * 2L) {
      long[] old = entries;
      entries = new long[old.length * 2];
      size = 0;
      for (long entry : old) {
        if (entry != 0) {
          insert(entry);
        }
      }
    }
  }

  /** Ascending, every slot ever added under the hash. */
  synchronized int[] candidates(int hash) {
    int count = 0;
    for (int at = home(hash); entries[at] != 0; at = next(at)) {
      count += (int) (entries[at] >> 32) == hash ? 1 : 0;
    }
    int[] slots = count == 0 ? NONE : new int[count];
    for (int at = home(hash); count > 0; at = next(at)) {
      if ((int) (entries[at] >> 32) == hash) {
        slots[--count] = (int) entries[at] - 1;
      }
    }
    if (slots.length > 1) {
      Arrays.sort(slots);
    }
    return slots;
  }

  private void insert(long entry) {
    int at = home((int) (entry >> 32));
    while (entries[at] != 0 && entries[at] != entry) {
      at = next(at);
    }
    if (entries[at] == 0) {
      entries[at] = entry;
      size++;
    }
  }

  private int home(int hash) {
    return (hash * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(entries.length - 1);
  }

  private int next(int at) {
    return (at + 1) & (entries.length - 1);
  }
}
