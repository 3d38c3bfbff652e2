package org.sheafpce.solver;

import java.util.Arrays;

/**
 * U(i), the largest width at which i paths fit together. No answer's i-th widest path is wider.
 *
 * <p>Each value costs one widest augmenting path, on which a link that holds n paths offers a width
 * of c/(n + 1): the uniform flows of Baier, Köhler and Skutella.
 */
final class UniformWidths {
  private final Network network;
  private final int links;
  private final Values crossings;
  private final Values offer;
  private final Finder finder;

  /** At index i, U(1) + … + U(i). */
  private long[] sums = new long[8];

  private int known;
  private long last;

  /** No width is above {@code most}. */
  UniformWidths(Network network, long most) {
    this.network = network;
    links = network.capacity.size;
    crossings = Values.all(links, 0);
    offer = network.capacity.slice(0, 2 * links);
    finder = Finder.on(network, network.graph.arcs(), offer);
    last = most;
    if (network.limits.any()) {
      Finder valid = Finder.withinLimits(network, network.capacity);
      long widest = valid.width(valid.widest(1, most));
      last = network.limits.gaveUp() ? most : Math.min(most, widest);
    }
  }

  /** U(count); zero if that many paths cannot all have the least bandwidth. */
  long width(int count) {
    return sum(count) - sum(count - 1);
  }

  /** U(1) + … + U(count), which no {@code count} paths exceed. */
  long sum(int count) {
    while (known < count && last >= network.minWidth) {
      addPath();
    }
    return sums[Math.min(count, known)];
  }

  /** The least count whose sum reaches a bandwidth, or {@code most} if none up to that does. */
  int countFor(long bandwidth, int most) {
    int count = 0;
    while (count < most && sum(count) < bandwidth) {
      count++;
    }
    return count;
  }

  private void addPath() {
    int[] arcs = finder.widest(network.minWidth, last);
    last = Math.min(last, finder.width(arcs));
    for (int arc : arcs) {
      int link = arc < links ? arc : arc - links;
      long crossing = crossings.add(link, arc < links ? 1 : -1);
      offer.set(link, network.capacity.get(link) / (crossing + 1));
      offer.set(links + link, crossing > 0 ? Problem.MAX_BANDWIDTH : 0);
    }
    if (++known == sums.length) {
      sums = Arrays.copyOf(sums, 2 * known);
    }
    sums[known] = sums[known - 1] + last;
  }
}
