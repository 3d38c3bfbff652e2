package org.sheafpce.solver;

import java.util.Map;

/**
 * What a demand may use: a problem's capacities, with its constraints folded in. Links that no
 * valid path can cross have no capacity here. Immutable, but tied to one solver's thread.
 */
final class Network {
  private static final Values NO_LIMITS = Values.sharing(new long[0]);

  final Dijkstra dijkstra;
  final Graph graph;
  final int from;
  final int to;
  final PathLimits limits;
  final Values capacity;

  /** Per node, the paths that may touch it; empty where no node is limited. */
  final Values slots;

  /** Per SRLG, the bandwidth that it may carry; empty where no SRLG is limited. */
  final Values srlgRoom;

  final int maxPaths;

  /** The range of a path's bandwidth. */
  final long minWidth;

  final long maxWidth;

  Network(Dijkstra dijkstra, Problem problem) {
    Constraints constraints = problem.constraints();
    this.dijkstra = dijkstra;
    graph = problem.graph();
    from = problem.from();
    to = problem.to();
    minWidth = Math.max(1, constraints.minPathBandwidth());
    maxWidth = Problem.MAX_BANDWIDTH;
    boolean shared = constraints.maxShare() < 1;
    long share = shared ? constraints.shareOf(problem.bandwidth()) : Problem.MAX_BANDWIDTH;
    long[] given = problem.capacity();
    long least = minWidth;
    capacity =
        Exclusions.applyTo(
            problem,
            link -> Math.min(given[link], share) < least ? 0 : Math.min(given[link], share));
    limits = new PathLimits(dijkstra, problem, capacity);
    srlgRoom = shared ? Values.all(graph.risks().members.length, share) : NO_LIMITS;
    slots = slots(graph, constraints.nodeLimits());
    int most = Math.min(constraints.maxPaths(), Constraints.MAX_PATHS);
    maxPaths =
        slots.size == 0 ? most : (int) Math.min(most, Math.min(slots.get(from), slots.get(to)));
  }

  private static Values slots(Graph graph, Map<Integer, Integer> limits) {
    if (limits.isEmpty()) {
      return NO_LIMITS;
    }
    Values slots = Values.all(graph.nodeCount(), Integer.MAX_VALUE);
    limits.forEach((node, limit) -> slots.set(node, limit));
    return slots;
  }

  private Network(
      Network base,
      Values capacity,
      Values slots,
      Values srlgRoom,
      int maxPaths,
      long minWidth,
      long maxWidth) {
    dijkstra = base.dijkstra;
    graph = base.graph;
    from = base.from;
    to = base.to;
    limits = base.limits;
    this.capacity = capacity;
    this.slots = slots;
    this.srlgRoom = srlgRoom;
    this.maxPaths = maxPaths;
    this.minWidth = minWidth;
    this.maxWidth = maxWidth;
  }

  Network withCapacity(Values capacity) {
    return withRoom(capacity, slots, srlgRoom, maxPaths);
  }

  Network withMaxPaths(int maxPaths) {
    return withRoom(capacity, slots, srlgRoom, maxPaths);
  }

  Network withRoom(Values capacity, Values slots, Values srlgRoom, int maxPaths) {
    return new Network(this, capacity, slots, srlgRoom, maxPaths, minWidth, maxWidth);
  }

  /**
   * This network for {@code count} paths that share a bandwidth as equally as whole numbers can.
   */
  Network sharing(long bandwidth, int count) {
    long most = Numbers.ceilDiv(bandwidth, count);
    return new Network(this, capacity, slots, srlgRoom, count, bandwidth / count, most);
  }

  /** The most paths that a bandwidth can be cut into. */
  int maxPaths(long bandwidth) {
    return (int) Math.min(maxPaths, bandwidth / minWidth);
  }

  /** Per link, how many paths of one width it holds. */
  Values unitsOf(long width) {
    return capacity.map(room -> room / width);
  }
}
