package org.sheafpce.solver;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.ToIntFunction;

/** A graph's links, immutable, in pages that its versions share unless they differ. */
final class LinkTable {
  static final LinkTable EMPTY = new LinkTable(new Link[0][], 0);

  private static final int BITS = 9;
  private static final int MASK = (1 << BITS) - 1;

  private final Link[][] pages;
  private final int size;

  /**
   * One link. Metrics and delay are unsigned.
   *
   * @param hop whether it leads to a router, and not to a LAN
   */
  record Link(
      int from, int to, boolean hop, int te, int igp, int delay, long colours, int[] srlgs) {}

  private LinkTable(Link[][] pages, int size) {
    this.pages = pages;
    this.size = size;
  }

  int size() {
    return size;
  }

  Link get(int index) {
    return pages[Objects.checkIndex(index, size) >> BITS][index & MASK];
  }

  int[] ints(ToIntFunction<Link> field) {
    int[] column = new int[size];
    for (int i = 0; i < size; i++) {
      column[i] = field.applyAsInt(get(i));
    }
    return column;
  }

  long[] teMetrics() {
    long[] column = new long[size];
    for (int i = 0; i < size; i++) {
      column[i] = Integer.toUnsignedLong(get(i).te());
    }
    return column;
  }

  /** The next version in the making. It copies a page when it first writes to it. */
  static final class Editor {
    private final BitSet owned = new BitSet();
    private Link[][] pages;
    private int size;

    Editor(LinkTable base) {
      pages = base.pages;
      size = base.size;
    }

    int size() {
      return size;
    }

    Link get(int index) {
      return pages[Objects.checkIndex(index, size) >> BITS][index & MASK];
    }

    /** Replaces a link, or appends one if the index is the size. */
    void set(int index, Link link) {
      int page = index >> BITS;
      if (!owned.get(page)) {
        if (owned.isEmpty() || page == pages.length) {
          pages = Arrays.copyOf(pages, Math.max(pages.length, page + 1));
        }
        pages[page] = pages[page] == null ? new Link[MASK + 1] : pages[page].clone();
        owned.set(page);
      }
      pages[page][index & MASK] = link;
      size = Math.max(size, index + 1);
    }

    LinkTable freeze() {
      owned.clear();
      return new LinkTable(pages, size);
    }
  }
}
