package org.sheafpce.solver;

import java.util.Arrays;
import java.util.function.IntToLongFunction;

/**
 * How few router states can carry a demand.
 *
 * <p>Each of the fewest paths has at least the states of a shortest one. Its further hops are those
 * that bring it no farther from the ingress, or else those that bring it no nearer to the egress. A
 * link with flow f, on which no path is wider than w, is crossed at least f/w times; so a min-cost
 * flow that prices such hops at 1/w bounds their number.
 */
final class StateBound {
  /** Prices are in units of 2⁻¹⁶ of a crossing per whole demand, rounded down and capped. */
  private static final double PRECISION = 1 << 16;

  private static final long MAX_PRICE = 1L << 36;
  private static final double ROUNDING_ERROR = 1e-6;

  private final Network network;
  private final Digraph links;
  private final long demand;
  private final long[] fromIngress;
  private final long[] toEgress;
  private final long shortest;

  StateBound(Network network, long demand) {
    this.network = network;
    this.demand = demand;
    links = network.graph.links();
    Values hop = Values.sharing(links.hop);
    fromIngress = network.dijkstra.distances(links.out, network.capacity, network.from, hop);
    toEgress = network.dijkstra.distances(links.in, network.capacity, network.to, hop);
    shortest = fromIngress[network.to];
  }

  /** A lower bound for answers of at least {@code paths} paths, sought no higher than given. */
  long fewest(int paths, long enough) {
    long bound = paths * (shortest + 1);
    if (bound >= enough) {
      return bound;
    }
    long[] width = widths();
    bound = priced(paths, width, node -> Math.min(fromIngress[node], shortest));
    return bound >= enough
        ? bound
        : Math.max(bound, priced(paths, width, node -> -Math.min(toEgress[node], shortest)));
  }

  /** Per link, the widest that a path across it can be. */
  private long[] widths() {
    long[] before = network.dijkstra.widths(links.out, network.capacity, network.from, demand);
    long[] after = network.dijkstra.widths(links.in, network.capacity, network.to, demand);
    long[] width = network.capacity.toArray();
    for (int link = 0; link < width.length; link++) {
      long ends = Math.min(before[links.tail[link]], after[links.head[link]]);
      width[link] = Math.min(width[link], ends);
    }
    return width;
  }

  private long priced(int paths, long[] width, IntToLongFunction potentialOf) {
    long[] potential = new long[fromIngress.length];
    Arrays.setAll(potential, potentialOf);
    double scale = PRECISION * demand;
    long[] price = new long[width.length];
    for (int link = 0; link < price.length; link++) {
      long rest = links.hop[link] - potential[links.head[link]] + potential[links.tail[link]];
      price[link] =
          width[link] == 0 ? MAX_PRICE : Math.min(MAX_PRICE, (long) (scale * rest / width[link]));
    }
    MinCostFlow flow = new MinCostFlow(network, network.capacity, link -> price[link], demand);
    double crossings = flow.cost().doubleValue() / scale;
    return paths * (shortest + 1) + (long) Math.ceil(crossings - ROUNDING_ERROR);
  }
}
