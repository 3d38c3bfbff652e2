package org.sheafpce.solver;

import java.util.stream.IntStream;

/**
 * How much k paths can carry, and so how few can carry a demand.
 *
 * <p>Cut every path at a level θ. The parts below add up to at most Σ min(U(i), θ). The parts above
 * form a flow, in which each path has paid θ on every link that it crosses, so they add up to at
 * most the maximum flow in capacities lowered by that toll. At θ = U(1) this is U(1) + … + U(k); at
 * θ = 0 it is the maximum flow; the levels between are often below both.
 */
final class PathBound {
  /** The levels tried are U(1) × (i/16)², closer together where paths are thin. */
  private static final int LEVELS = 16;

  private final Network network;
  private final long demand;
  final UniformWidths widths;

  /** Fewer paths than this cannot carry the demand. */
  private int fewest = 1;

  private boolean exhausted;

  PathBound(Network network, long demand) {
    this.network = network;
    this.demand = demand;
    widths = new UniformWidths(network, Math.min(demand, network.maxWidth));
  }

  /** A lower bound on the number of paths, given that {@code enough} will do. */
  int fewest(int enough) {
    while (fewest < enough && !exhausted) {
      if (mostOn(fewest, demand - 1, demand) < demand) {
        fewest++;
      } else {
        exhausted = true;
      }
    }
    return Math.min(fewest, enough);
  }

  /**
   * An upper bound on what {@code count} paths carry: at most {@code high}, and sought to {@code
   * low}.
   */
  long mostOn(int count, long low, long high) {
    long most = Math.min(high, widths.sum(widths.countFor(high, count)));
    // Any flow can be cut into as few paths as there are links, so the levels would show nothing.
    if (count <= 1 || count >= network.capacity.size || most <= low) {
      return most;
    }
    // Capacities only grow as the level falls, so each flow starts from the last.
    Residual above = new Residual(network, network.capacity);
    long[] sums = IntStream.rangeClosed(0, count).mapToLong(widths::sum).toArray();
    long top = widths.width(1);
    for (int step = LEVELS - 1; step > 0 && most > low; step--) {
      long level = top * step * step / (LEVELS * LEVELS);
      long below = 0;
      for (int i = 1; i <= count; i++) {
        below += Math.min(widths.width(i), level);
      }
      if (below + above.value() < most) {
        above.setCapacity(network.capacity.map(capacity -> afterToll(capacity, sums, level)));
        most = below + above.augment(most - below).value();
      }
    }
    return most;
  }

  /** The most that paths on one link have above the level, if i of them carry {@code sums[i]}. */
  private static long afterToll(long capacity, long[] sums, long level) {
    long best = 0;
    for (int paths = 1; paths < sums.length; paths++) {
      long above = Math.min(capacity, sums[paths]) - paths * level;
      if (above <= best) {
        break;
      }
      best = above;
    }
    return best;
  }
}
