package org.sheafpce.solver;

import java.util.List;

/** What routers do today: N constrained shortest paths of B/N, each booked before the next. */
final class EqualSplit {
  /** The most members of a Junos container LSP. */
  private static final int MAX_MEMBERS = 64;

  private EqualSplit() {}

  /** The split with the least N that fits, or else the attempt that carried most. */
  static List<Path> of(Network network, long demand) {
    List<Path> best = List.of();
    int most = Math.min(MAX_MEMBERS, network.maxPaths(demand));
    for (int count = 1; count <= most && Numbers.bandwidth(best) < demand; count++) {
      Bundle bundle = new Bundle(network.sharing(demand, count));
      for (int i = count - 1; i >= 0; i--) {
        long share = (demand + i) / count;
        int[] route = bundle.finder.shortest(share, network.graph.byMetric());
        if (route.length == 0) {
          break;
        }
        bundle.add(new Path(route, share));
      }
      if (bundle.total() > Numbers.bandwidth(best)) {
        best = bundle.paths();
      }
    }
    return best;
  }
}
