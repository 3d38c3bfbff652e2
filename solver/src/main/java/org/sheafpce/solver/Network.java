package org.sheafpce.solver;

import java.util.Arrays;
import java.util.Map;

/**
 * What a demand may use: a problem's capacities, with its constraints folded in. Links that no
 * valid path can cross have no capacity here. Immutable, but tied to one solver's thread.
 */
final class Network {
  private static final int[] NO_NODE_LIMITS = {};
  private static final long[] NO_SRLG_LIMITS = {};

  final Dijkstra dijkstra;
  final Graph graph;
  final int from;
  final int to;
  final PathLimits limits;
  final long[] capacity;

  /** Per node, the paths that may touch it; empty where no node is limited. */
  final int[] slots;

  /** Per SRLG, the bandwidth that it may carry; empty where no SRLG is limited. */
  final long[] srlgRoom;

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
    capacity = new long[graph.linkCount()];
    for (int link = 0; link < capacity.length; link++) {
      long room = Math.min(problem.capacity()[link], share);
      capacity[link] = room < minWidth ? 0 : room;
    }
    Exclusions.forEachBarredLink(problem, link -> capacity[link] = 0);
    limits = new PathLimits(dijkstra, problem, capacity);
    srlgRoom = shared ? new long[graph.srlgIds.length] : NO_SRLG_LIMITS;
    Arrays.fill(srlgRoom, share);
    slots = slots(graph, constraints.nodeLimits());
    int most = Math.min(constraints.maxPaths(), Constraints.MAX_PATHS);
    maxPaths = slots.length == 0 ? most : Math.min(most, Math.min(slots[from], slots[to]));
  }

  private static int[] slots(Graph graph, Map<Integer, Integer> limits) {
    if (limits.isEmpty()) {
      return NO_NODE_LIMITS;
    }
    int[] slots = new int[graph.nodeCount()];
    Arrays.fill(slots, Integer.MAX_VALUE);
    limits.forEach((node, limit) -> slots[node] = limit);
    return slots;
  }

  private Network(
      Network base,
      long[] capacity,
      int[] slots,
      long[] srlgRoom,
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

  Network withCapacity(long[] capacity) {
    return withRoom(capacity, slots, srlgRoom, maxPaths);
  }

  Network withMaxPaths(int maxPaths) {
    return withRoom(capacity, slots, srlgRoom, maxPaths);
  }

  Network withRoom(long[] capacity, int[] slots, long[] srlgRoom, int maxPaths) {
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
  long[] unitsOf(long width) {
    long[] units = new long[capacity.length];
    Arrays.setAll(units, link -> capacity[link] / width);
    return units;
  }
}
