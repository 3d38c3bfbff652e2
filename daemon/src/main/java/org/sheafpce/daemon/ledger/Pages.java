package org.sheafpce.daemon.ledger;

import java.util.Arrays;
import java.util.BitSet;

/**
 * A growing array of longs whose copies share their pages until one of them writes. So a copy costs
 * nothing, and the difference between two is found without reading what they have in common.
 */
final class Pages {
  private static final int SHIFT = 8;
  static final int PAGE = 1 << SHIFT;
  private static final long[] ZEROS = new long[PAGE];

  private long[][] pages = new long[0][];

  /** The pages that no copy shares. While there are none, the table of pages is shared too. */
  private final BitSet own = new BitSet();

  long get(int index) {
    return page(index >> SHIFT)[index & (PAGE - 1)];
  }

  void add(int index, long amount) {
    int page = index >> SHIFT;
    if (!own.get(page)) {
      int known = pages.length;
      if (page >= known || own.isEmpty()) {
        pages = Arrays.copyOf(pages, page < known ? known : page + 1 + page / 8);
        Arrays.fill(pages, known, pages.length, ZEROS);
      }
      pages[page] = pages[page].clone();
      own.set(page);
    }
    pages[page][index & (PAGE - 1)] += amount;
  }

  /** Not to be modified. Two copies return the same array for a page that neither has written. */
  long[] page(int page) {
    return page < pages.length ? pages[page] : ZEROS;
  }

  Pages copy() {
    if (!own.isEmpty()) {
      own.clear();
    }
    Pages copy = new Pages();
    copy.pages = pages;
    return copy;
  }
}
