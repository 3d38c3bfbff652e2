package org.sheafpce.solver;

import java.math.BigInteger;
import java.util.function.IntToLongFunction;

/** The paper's COST procedure: a cheapest flow, by successive shortest paths. */
final class MinCostFlow {
  private final Network network;
  private final IntToLongFunction price;
  private final Residual flow;

  /** Arc prices, shifted by node potentials so that no arc with room has a negative one. */
  private final Values reduced;

  /** Finds the cheapest flow of {@code goal}, or of as much as fits. */
  MinCostFlow(Network network, Values capacity, IntToLongFunction price, long goal) {
    this.network = network;
    this.price = price;
    flow = new Residual(network, capacity);
    int links = capacity.size;
    reduced =
        Values.of(
            2 * links,
            arc -> arc < links ? price.applyAsLong(arc) : -price.applyAsLong(arc - links));
    flow.augment(goal, this::cheapest);
  }

  long value() {
    return flow.value();
  }

  Values loads() {
    return flow.loads();
  }

  BigInteger cost() {
    BigInteger[] sum = {BigInteger.ZERO};
    flow.forEachLoaded(
        link -> sum[0] = sum[0].add(Numbers.product(flow.load(link), price.applyAsLong(link))));
    return sum[0];
  }

  /** Whether any flow as cheap as this one may use the link. */
  boolean mayUse(int link) {
    return reduced.get(link) <= 0;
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
    Adjacency out = network.graph.arcs().out;
    for (int i = 0; i < side.seenCount(); i++) {
      int node = side.seen(i);
      if (side.label[node] < radius) {
        long change = sign * (radius - side.label[node]);
        for (int slot = out.first[node]; slot < out.first[node + 1]; slot++) {
          reduced.add(out.link[slot], change);
          reduced.add(flow.reversal(out.link[slot]), -change);
        }
      }
    }
  }
}
