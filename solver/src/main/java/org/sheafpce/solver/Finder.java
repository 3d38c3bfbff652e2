package org.sheafpce.solver;

import org.jspecify.annotations.Nullable;

/**
 * Finds routes between a demand's ends, by each trade of width against length, in the room that
 * there is at the time of the call. Every method returns {@link Dijkstra#NONE} if no route is
 * {@code least} wide, and counts no route as wider than {@code most}.
 */
final class Finder {
  private final Dijkstra dijkstra;
  private final Digraph graph;
  private final Values room;
  private final int from;
  private final int to;
  private final @Nullable PathLimits limits;

  private Finder(Network network, Digraph graph, Values room, @Nullable PathLimits limits) {
    this.dijkstra = network.dijkstra;
    this.graph = graph;
    this.room = room;
    this.from = network.from;
    this.to = network.to;
    this.limits = limits;
  }

  /** Finds routes that may be in an answer. */
  static Finder withinLimits(Network network, Values room) {
    PathLimits limits = network.limits.any() ? network.limits : null;
    return new Finder(network, network.graph.links(), room, limits);
  }

  /** Finds routes of any length. */
  static Finder on(Network network, Digraph graph, Values room) {
    return new Finder(network, graph, room, null);
  }

  long width(int[] route) {
    long width = route.length == 0 ? 0 : Long.MAX_VALUE;
    for (int link : route) {
      width = Math.min(width, room.get(link));
    }
    return width;
  }

  int[] shortest(long least, Lengths lengths) {
    return shortest(least, lengths, Lengths.ENDLESS);
  }

  int[] shortest(long least, Lengths lengths, long below) {
    int[] route = dijkstra.shortest(graph, room, from, to, least, lengths, below);
    return limits == null || limits.allow(route)
        ? route
        : limits.shortest(room, least, lengths, below);
  }

  int[] widest(long least, long most) {
    int[] route = dijkstra.widest(graph, room, from, to, least, most);
    if (limits == null || limits.allow(route)) {
      return route;
    }
    long top = Math.min(most, width(route));
    int[] best = shortest(top, graph.byHops());
    return best.length > 0 ? best : widestBelow(least, top - 1);
  }

  /** A widest route, with no care for its length or the limits. */
  int[] anyWidest() {
    return dijkstra.widestFromIngress(graph, room, from, to);
  }

  /** Bisects on width. Every other probe asks for just more than the best, to end early. */
  private int[] widestBelow(long least, long most) {
    int[] best = Dijkstra.NONE;
    long low = least;
    long high = most;
    for (boolean bold = false; low <= high; bold = !bold) {
      long probe = bold ? low + (high - low) / 2 : low;
      int[] route = shortest(probe, graph.byHops());
      if (route.length == 0) {
        high = probe - 1;
      } else {
        best = route;
        low = Math.min(width(route), high) + 1;
      }
    }
    return best;
  }

  /** The shortest of the widest routes. */
  int[] shortestWidest(long least, long most, Lengths lengths) {
    int[] route = widest(least, most);
    if (route.length == 0) {
      return route;
    }
    int[] shorter = shortest(Math.min(most, width(route)), lengths, lengths.sum(route));
    return shorter.length == 0 ? route : shorter;
  }

  /** The widest of the shortest routes. */
  int[] widestShortest(long least, long most, Lengths lengths, long below) {
    int[] best = shortest(least, lengths, below);
    while (best.length > 0 && width(best) < most) {
      int[] wider = shortest(width(best) + 1, lengths, Math.min(below, lengths.beyond(best)));
      if (wider.length == 0) {
        break;
      }
      best = wider;
    }
    return best;
  }

  /**
   * The route with the most width per unit of size, where size is hops plus {@code overhead}.
   *
   * @param byHops lengths that order routes by hops first
   */
  int[] densest(long least, long most, Lengths byHops, int overhead) {
    int[] best = shortestWidest(least, most, byHops);
    if (best.length == 0) {
      return best;
    }
    // The only rivals are narrower and shorter. Climb through them, from the shortest up.
    long below = graph.hops(best) * byHops.unit();
    double density = (double) Math.min(most, width(best)) / (graph.hops(best) + overhead);
    long width = Math.max(least, (long) (density * (1 + overhead)) + 1);
    for (int[] route = shortest(width, byHops, below);
        route.length > 0;
        route = shortest(width, byHops, below)) {
      int size = graph.hops(route) + overhead;
      long found = width(route);
      if (found > density * size) {
        best = route;
        density = (double) found / size;
      }
      width = Math.max(found, (long) (density * size)) + 1;
    }
    return best;
  }
}
