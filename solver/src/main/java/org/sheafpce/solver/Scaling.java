package org.sheafpce.solver;

import java.util.ArrayList;
import java.util.List;

/**
 * The paper's scaling algorithms. They route whole units of α, and so give up a part of the demand
 * for a bound on the paths. Each returns no paths if it cannot carry the part that it promises.
 */
final class Scaling {
  private final Network network;
  private final long demand;

  Scaling(Network network, long demand) {
    this.network = network;
    this.demand = demand;
  }

  /** Algorithm 2: at most ⌈B/α⌉ paths, short of B by at most α for each path of an optimum. */
  List<Path> algorithm2(long alpha) {
    return algorithm2(alpha, new Residual(network, network.capacity));
  }

  private List<Path> algorithm2(long alpha, Residual units) {
    units.setCapacity(network.unitsOf(alpha));
    units.augment(Numbers.ceilDiv(demand, alpha));
    return unscale(Decomposition.ALGORITHM_1.cut(network, units.loads(), units.value()), alpha);
  }

  /** Algorithm 3: Algorithm 2 with ever smaller units, until it carries B(1 − 1/β). */
  List<Path> algorithm3(int beta) {
    Residual units = new Residual(network, network.capacity);
    for (int k = 1, last = lastGuess(beta); k <= last; k++) {
      List<Path> paths = algorithm2(alpha(k, beta), units);
      if (Numbers.bandwidth(paths) >= promise(beta)) {
        return paths;
      }
    }
    return List.of();
  }

  /**
   * Algorithm 6: over every unit, the flow of B(1 − 1/β) that crosses the fewest routers. Theorem 9
   * needs each flow to stop there, where the paper's text routes all of B.
   */
  List<Path> algorithm6(int beta) {
    Digraph links = network.graph.links();
    int shortest =
        links.hops(Finder.on(network, links, network.capacity).shortest(1, links.byHops()));
    List<Path> best = List.of();
    long leastCost = Long.MAX_VALUE;
    for (int k = 1, last = lastGuess(beta); k <= last; k++) {
      long alpha = alpha(k, beta);
      long units = Numbers.ceilDiv(promise(beta), alpha);
      if (units * (shortest + 1) >= leastCost) {
        break;
      }
      // A link is priced for the router that it leads to, which spares splitting the nodes.
      MinCostFlow flow =
          new MinCostFlow(network, network.unitsOf(alpha), network.graph::hop, units);
      long cost = units + flow.cost().longValueExact();
      if (flow.value() == units && cost < leastCost) {
        leastCost = cost;
        best = unscale(Decomposition.ALGORITHM_5.cut(network, flow.loads(), units), alpha);
      }
    }
    return best;
  }

  private long promise(int beta) {
    return demand - demand / beta;
  }

  /** The unit for a guess of k paths. Rounded up, it still loses under B/(kβ) on a whole path. */
  private long alpha(int k, int beta) {
    return Numbers.ceilDiv(demand, (long) k * beta);
  }

  /** The largest guess at the paths of an optimum; zero if no flow keeps the promise. */
  private int lastGuess(int beta) {
    boolean fits = Residual.maxFlow(network, network.capacity, demand).value() >= promise(beta);
    return fits ? Math.min(network.capacity.size, Constraints.MAX_PATHS) : 0;
  }

  private List<Path> unscale(List<Path> unitPaths, long alpha) {
    List<Path> paths = new ArrayList<>();
    long need = demand;
    for (Path path : unitPaths) {
      long width = Math.min(need, path.bandwidth() * alpha);
      paths.add(path.withBandwidth(width));
      need -= width;
    }
    return paths;
  }
}
