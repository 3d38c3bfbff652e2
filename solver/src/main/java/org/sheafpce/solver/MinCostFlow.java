package org.sheafpce.solver;

import java.math.BigInteger;
import java.util.Arrays;

/** The paper's COST procedure: a cheapest flow, by successive shortest paths. */
final class MinCostFlow {
  private final Network network;
  private final long[] price;
  private final Residual flow;

  /** Arc prices, shifted by node potentials so that no arc with room has a negative one. */
  private final long[] reduced;

  /** Finds the cheapest flow of {@code goal}, or of as much as fits. */
  MinCostFlow(Network network, long[] capacity, long[] price, long goal) {
    this.network = network;
    this.price = price;
    flow = new Residual(network, capacity);
    reduced = Arrays.copyOf(price, 2 * price.length);
    for (int link = 0; link < price.length; link++) {
      reduced[price.length + link] = -price[link];
    }
    flow.augment(goal, this::cheapest);
  }

  long value() {
    return flow.value();
  }

  long[] loads() {
    return flow.loads();
  }

  BigInteger cost() {
    return Numbers.cost(loads(), price);
  }

  /** Whether any flow as cheap as this one may use the link. */
  boolean mayUse(int link) {
    return reduced[link] <= 0;
  }

  private int[] cheapest(Finder finder) {
    Lengths lengths = Lengths.plain(reduced);
    int[] arcs = finder.shortest(1, lengths);
    long distance = lengths.sum(arcs);
    if (distance > 0) {
      shiftPotentials(distance);
      return arcs;
    }
    // Among equally cheap routes take a wide one, or a thin link could be crossed back and forth
    // once for each unit of the demand.
    for (int[] wider = arcs;
        wider.length > 0;
        wider = finder.shortest(2 * finder.width(arcs), lengths, 1)) {
      arcs = wider;
    }
    return arcs;
  }

  /** Makes the route just found free. Each side of the search absorbs the part that it settled. */
  private void shiftPotentials(long distance) {
    Dijkstra search = network.dijkstra;
    long near = Math.min(search.forward.next(), distance);
    shift(search.forward, near, -1);
    shift(search.backward, distance - near, 1);
  }

  private void shift(Frontier side, long radius, int sign) {
    Adjacency out = network.graph.arcs.out;
    for (int i = 0; i < side.seenCount(); i++) {
      int node = side.seen(i);
      if (side.label[node] < radius) {
        long change = sign * (radius - side.label[node]);
        for (int slot = out.first[node]; slot < out.first[node + 1]; slot++) {
          reduced[out.link[slot]] += change;
          reduced[flow.reversal(out.link[slot])] -= change;
        }
      }
    }
  }
}
