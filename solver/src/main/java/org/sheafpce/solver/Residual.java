package org.sheafpce.solver;

import java.util.BitSet;
import java.util.function.Function;
import java.util.function.IntConsumer;

/** A flow under construction, as the room left on each link and on its reversal. */
final class Residual {
  /** More than any demand; a maximum flow stops here so that its value cannot overflow. */
  static final long ALL = 1L << 62;

  final Network network;
  private final int links;
  private Values room;
  private Finder finder;
  private long value;

  Residual(Network network, Values capacity) {
    this.network = network;
    links = capacity.size;
    room = capacity.slice(0, 2 * links);
    finder = Finder.on(network, network.graph.arcs(), room);
  }

  /** A flow of {@code goal}, or of as much as fits. */
  static Residual maxFlow(Network network, Values capacity, long goal) {
    return new Residual(network, capacity).augment(goal);
  }

  long value() {
    return value;
  }

  long load(int link) {
    return room.get(links + link);
  }

  Values loads() {
    return room.slice(links, 2 * links);
  }

  int reversal(int arc) {
    return arc < links ? arc + links : arc - links;
  }

  /** Names each link that has a load, in no set order. */
  void forEachLoaded(IntConsumer action) {
    room.forEachWritten(
        links,
        arc -> {
          if (room.get(arc) != 0) {
            action.accept(arc - links);
          }
        });
  }

  /** Changes the capacities, each to no less than its link's load. */
  void setCapacity(Values capacity) {
    Values next = capacity.slice(0, 2 * links);
    forEachLoaded(
        link -> {
          next.add(link, -load(link));
          next.set(links + link, load(link));
        });
    room = next;
    finder = Finder.on(network, network.graph.arcs(), room);
  }

  /** Sends as much as a route of arcs holds, up to {@code most}. */
  void push(int[] arcs, long most) {
    long amount = Math.min(most, finder.width(arcs));
    for (int arc : arcs) {
      room.add(arc, -amount);
      room.add(reversal(arc), amount);
    }
    value += amount;
  }

  /** Augments along shortest paths. */
  Residual augment(long goal) {
    return augment(goal, arcs -> arcs.shortest(1, network.graph.arcs().byHops()));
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

  /** The nodes to which more could be sent from the ingress. */
  BitSet reachable() {
    return network.dijkstra.reachable(network.graph.arcs().out, room, network.from);
  }
}
