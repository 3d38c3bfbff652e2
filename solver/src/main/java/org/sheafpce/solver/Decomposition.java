package org.sheafpce.solver;

import java.util.ArrayList;
import java.util.List;

/** The paper's greedy ways to cut a flow into simple paths. */
enum Decomposition {
  /** Algorithm 1, for DMCL(p): the widest path first. */
  ALGORITHM_1,
  /** Algorithm 5, for DMCL(n): first the path with the most width per router. */
  ALGORITHM_5;

  static Decomposition of(Objective objective) {
    return objective.countsStates() ? ALGORITHM_5 : ALGORITHM_1;
  }

  /** Takes paths out of {@code load} until they carry {@code goal}; the last one is trimmed. */
  List<Path> cut(Network network, Values load, long goal) {
    Finder finder = Finder.on(network, network.graph.links(), load);
    Lengths byHops = network.graph.byHops();
    List<Path> paths = new ArrayList<>();
    for (long need = goal; need > 0; ) {
      int[] route =
          this == ALGORITHM_1
              ? finder.shortestWidest(1, Problem.MAX_BANDWIDTH, byHops)
              : finder.densest(1, Problem.MAX_BANDWIDTH, byHops, 1);
      if (route.length == 0) {
        break;
      }
      long width = Math.min(need, finder.width(route));
      for (int link : route) {
        load.add(link, -width);
      }
      paths.add(new Path(route, width));
      need -= width;
    }
    return paths;
  }

  /** Algorithm 4 (on Algorithm 1) or 7 (on Algorithm 5): a maximum flow, cut up to the demand. */
  List<Path> twoPhase(Network network, FlowProcedure procedure, long demand) {
    return cut(network, procedure.flow(network, Residual.ALL).loads(), demand);
  }
}
