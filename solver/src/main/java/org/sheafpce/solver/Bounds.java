package org.sheafpce.solver;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is proven about one demand on one network. Each proof is made when first asked for. */
final class Bounds {
  final Network network;
  final long demand;
  private @Nullable PathBound pathBound;
  private @Nullable MinCostFlow cheapest;
  private @Nullable BigInteger leastCost;
  private @Nullable Residual flow;
  private long states = -1;
  private long ceiling = -1;

  Bounds(Network network, long demand) {
    this.network = network;
    this.demand = demand;
  }

  PathBound pathBound() {
    if (pathBound == null) {
      pathBound = new PathBound(network, demand);
    }
    return pathBound;
  }

  /** A lower bound on paths, given an answer. */
  int paths(List<Path> answer) {
    return answer.size() == 1 ? 1 : pathBound().fewest(answer.size());
  }

  /** A lower bound on router states, given an answer. */
  long states(List<Path> answer) {
    if (states < 0) {
      int found = Numbers.states(network.graph, answer);
      states = new StateBound(network, demand).fewest(paths(answer), found);
    }
    return states;
  }

  MinCostFlow cheapestFlow() {
    if (cheapest == null) {
      cheapest = new MinCostFlow(network, network.capacity, network.graph::teMetric, demand);
    }
    return cheapest;
  }

  BigInteger cost() {
    if (leastCost == null) {
      leastCost = cheapestFlow().cost();
    }
    return leastCost;
  }

  /** A flow of the demand, or of as much as fits. */
  Residual flow() {
    if (flow == null) {
      flow = FlowProcedure.S_WIDE.flow(network, demand);
    }
    return flow;
  }

  /** No paths carry more of the demand than this. */
  long ceiling() {
    if (ceiling < 0) {
      ceiling = flow().value();
      int allowed = network.maxPaths(ceiling);
      boolean reached =
          !network.limits.any()
              && network.minWidth == 1
              && Decomposition.ALGORITHM_1.cut(network, flow().loads(), ceiling).size() <= allowed;
      if (!reached) {
        ceiling = pathBound().mostOn(allowed, 0, ceiling);
      }
    }
    return ceiling;
  }
}
