package org.sheafpce.solver;

import java.math.BigInteger;
import java.util.List;

/** Sums over paths and links, exact at any size. */
final class Numbers {
  private Numbers() {}

  static long ceilDiv(long dividend, long divisor) {
    return -Math.floorDiv(-dividend, divisor);
  }

  static long bandwidth(List<Path> paths) {
    long sum = 0;
    for (Path path : paths) {
      sum += path.bandwidth();
    }
    return sum;
  }

  static int states(Graph graph, List<Path> paths) {
    int sum = 0;
    for (Path path : paths) {
      sum += path.routerStates(graph);
    }
    return sum;
  }

  static BigInteger cost(Graph graph, List<Path> paths) {
    BigInteger sum = BigInteger.ZERO;
    for (Path path : paths) {
      sum = sum.add(product(path.bandwidth(), path.teMetric(graph)));
    }
    return sum;
  }

  static BigInteger product(long a, long b) {
    return BigInteger.valueOf(a).multiply(BigInteger.valueOf(b));
  }

  static long saturated(BigInteger value) {
    return value.bitLength() < Long.SIZE ? value.longValue() : Long.MAX_VALUE;
  }
}
