package org.sheafpce.solver;

import java.util.Arrays;
import java.util.function.Function;

/** A flow under construction, as the room left on each link and on its reversal. */
final class Residual {
  /** More than any demand; a maximum flow stops here so that its value cannot overflow. */
  static final long ALL = 1L << 62;

  final Network network;
  final Finder finder;
  private final int links;
  private final long[] room;
  private long value;

  Residual(Network network, long[] capacity) {
    this.network = network;
    links = capacity.length;
    room = Arrays.copyOf(capacity, 2 * links);
    finder = Finder.on(network, network.graph.arcs, room);
  }

  /** A flow of {@code goal}, or of as much as fits. */
  static Residual maxFlow(Network network, long[] capacity, long goal) {
    return new Residual(network, capacity).augment(goal);
  }

  long value() {
    return value;
  }

  long load(int link) {
    return room[links + link];
  }

  long[] loads() {
    return Arrays.copyOfRange(room, links, 2 * links);
  }

  int reversal(int arc) {
    return arc < links ? arc + links : arc - links;
  }

  /** Changes a link's capacity, to no less than its load. */
  void setCapacity(int link, long capacity) {
    room[link] = capacity - load(link);
  }

  /** Sends as much as a route of arcs holds, up to {@code most}. */
  void push(int[] arcs, long most) {
    long amount = Math.min(most, finder.width(arcs));
    for (int arc : arcs) {
      room[arc] -= amount;
      room[reversal(arc)] += amount;
    }
    value += amount;
  }

  /** Augments along shortest paths. */
  Residual augment(long goal) {
    return augment(goal, arcs -> arcs.shortest(1, network.graph.arcs.byHops));
  }

  /** Augments along the routes that a rule picks, until the goal is met or none is left. */
  Residual augment(long goal, Function<Finder, int[]> rule) {
    while (value < goal) {
      int[] arcs = rule.apply(finder);
      if (arcs.length == 0) {
        break;
      }
      push(arcs, goal - value);
    }
    return this;
  }

  /** Per node, whether more could be sent to it from the ingress. */
  boolean[] reachable() {
    Digraph arcs = network.graph.arcs;
    long[] distance = network.dijkstra.distances(arcs.out, room, network.from, arcs.hop);
    boolean[] reachable = new boolean[distance.length];
    for (int node = 0; node < distance.length; node++) {
      reachable[node] = distance[node] != Frontier.UNSEEN;
    }
    return reachable;
  }
}
