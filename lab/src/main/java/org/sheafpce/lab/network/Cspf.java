package org.sheafpce.lab.network;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;

/** A router's own path computation, for the LSPs that no PCE routes. */
final class Cspf {
  private Cspf() {}

  private record Reached(int node, long distance) {}

  /** The route of least TE metric over the links allowed; empty if there is none. */
  static int[] route(Layout layout, int from, int to, IntPredicate allowed) {
    var distance = new long[layout.nodes().size()];
    var via = new int[distance.length];
    Arrays.fill(distance, Long.MAX_VALUE);
    distance[from] = 0;
    var frontier =
        new PriorityQueue<>(
            Comparator.comparingLong(Reached::distance).thenComparing(Reached::node));
    frontier.add(new Reached(from, 0));
    while (!frontier.isEmpty()) {
      Reached near = frontier.remove();
      for (Layout.Link link : layout.linksFrom(near.node())) {
        long through = near.distance() + link.teMetric();
        if (through < distance[link.to()] && allowed.test(link.index())) {
          distance[link.to()] = through;
          via[link.to()] = link.index();
          frontier.add(new Reached(link.to(), through));
        }
      }
    }
    var route = new ArrayDeque<Integer>();
    if (distance[to] < Long.MAX_VALUE) {
      for (int node = to; node != from; node = layout.link(via[node]).from()) {
        route.addFirst(via[node]);
      }
    }
    return route.stream().mapToInt(Integer::intValue).toArray();
  }
}
