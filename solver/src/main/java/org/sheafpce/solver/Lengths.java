package org.sheafpce.solver;

import java.util.Arrays;

/**
 * A length for each link.
 *
 * @param least no link is shorter
 * @param unit the length of one step of the first criterion, where two are packed into one
 */
record Lengths(long[] of, long least, long unit) {
  /** Longer than any path, and still safe to add to itself. */
  static final long ENDLESS = Long.MAX_VALUE / 2;

  static Lengths plain(long[] of) {
    return new Lengths(of, 0, 1);
  }

  /** Orders paths by one sum and breaks ties by another, unless the two would overflow a long. */
  static Lengths ordered(long[] first, long[] second, int nodes) {
    long unit = longestPath(second, nodes) + 1;
    if (longestPath(first, nodes) >= ENDLESS / 2 / unit) {
      return plain(first);
    }
    long[] of = new long[first.length];
    Arrays.setAll(of, link -> first[link] * unit + second[link]);
    return new Lengths(of, Arrays.stream(of).min().orElse(0), unit);
  }

  private static long longestPath(long[] lengths, int nodes) {
    return Arrays.stream(lengths).max().orElse(0) * nodes;
  }

  long sum(int[] route) {
    long sum = 0;
    for (int link : route) {
      sum += of[link];
    }
    return sum;
  }

  /** The least length that is worse than the route's on the first criterion. */
  long beyond(int[] route) {
    return (sum(route) / unit + 1) * unit;
  }
}
