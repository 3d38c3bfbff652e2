package org.sheafpce.solver;

/**
 * A length for each link.
 *
 * @param least no link is shorter
 * @param unit the length of one step of the first criterion, where two are packed into one
 */
record Lengths(Values of, long least, long unit) {
  /** Longer than any path, and still safe to add to itself. */
  static final long ENDLESS = Long.MAX_VALUE / 2;

  static Lengths plain(Values of) {
    return new Lengths(of, 0, 1);
  }

  /** Orders paths by one sum and breaks ties by another, unless the two would overflow a long. */
  static Lengths ordered(long[] first, long[] second, int nodes) {
    long unit = longestPath(second, nodes) + 1;
    if (longestPath(first, nodes) >= ENDLESS / 2 / unit) {
      return plain(Values.sharing(first));
    }
    long[] of = new long[first.length];
    long least = of.length == 0 ? 0 : ENDLESS;
    for (int link = 0; link < of.length; link++) {
      of[link] = first[link] * unit + second[link];
      least = Math.min(least, of[link]);
    }
    return new Lengths(Values.sharing(of), least, unit);
  }

  private static long longestPath(long[] lengths, int nodes) {
    long longest = 0;
    for (long length : lengths) {
      longest = Math.max(longest, length);
    }
    return longest * nodes;
  }

  long sum(int[] route) {
    long sum = 0;
    for (int link : route) {
      sum += of.get(link);
    }
    return sum;
  }

  /** The least length that is worse than the route's on the first criterion. */
  long beyond(int[] route) {
    return (sum(route) / unit + 1) * unit;
  }
}
