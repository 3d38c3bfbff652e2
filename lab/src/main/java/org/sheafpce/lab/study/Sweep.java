package org.sheafpce.lab.study;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import org.sheafpce.lab.study.Network.Pair;
import org.sheafpce.solver.Problem;
import org.sheafpce.solver.Solution;
import org.sheafpce.solver.Solver;

/** The paper's experiments: random demands, each alone on the empty network, for every method. */
final class Sweep {
  static final List<Double> LOADS = List.of(0.15, 0.3, 0.45, 0.6, 0.75, 0.9);

  /** The load of Figures 4 and 7. */
  static final double USUAL_LOAD = 0.6;

  private final Network network;
  private final List<Method> methods;
  private final int demands;
  private final RandomGenerator random;
  private final Solver solver = new Solver();
  private final List<Observation> observations = new ArrayList<>();

  /** Prepares to try so many demands for each setting. */
  Sweep(Network network, List<Method> methods, int demands, RandomGenerator random) {
    this.network = network;
    this.methods = methods;
    this.demands = demands;
    this.random = random;
  }

  List<Observation> byLoad(List<Double> loads) {
    List<Pair> pairs = network.pairs();
    for (double load : loads) {
      for (int i = 0; i < demands; i++) {
        Pair pair = anyOf(pairs);
        observe(load, pair, load * maxFlow(pair));
      }
    }
    return observations;
  }

  /**
   * Pairs at each distance. Near pairs tend to be hubs, with more flow between them, so with {@code
   * sameSize} all get one demand: the usual load of five links.
   */
  List<Observation> byDistance(boolean sameSize) {
    Map<Integer, List<Pair>> byHops =
        network.pairs().stream().collect(groupingBy(Pair::hops, TreeMap::new, toList()));
    byHops.forEach(
        (hops, pairs) -> {
          for (int i = 0; i < demands; i++) {
            Pair pair = anyOf(pairs);
            observe(
                hops, pair, USUAL_LOAD * (sameSize ? 5.0 * Network.MEAN_CAPACITY : maxFlow(pair)));
          }
        });
    return observations;
  }

  private Pair anyOf(List<Pair> pairs) {
    return pairs.get(random.nextInt(pairs.size()));
  }

  private double maxFlow(Pair pair) {
    return (double) solver.maxFlow(network.problem(pair, 0)).value();
  }

  private void observe(double setting, Pair pair, double meanBandwidth) {
    Problem problem = network.problem(pair, (long) (meanBandwidth * random.nextDouble(0.9, 1.1)));
    for (Method method : methods) {
      Solution solution = method.solve(solver, problem);
      Map<Measure, Double> values =
          solution.refusal() != null
              ? Map.of(Measure.REFUSED, 1.0)
              : Map.of(
                  Measure.REFUSED,
                  0.0,
                  Measure.LSPS,
                  (double) solution.paths().size(),
                  Measure.ROUTER_STATES,
                  (double) solution.routerStates(problem.graph()),
                  Measure.COST,
                  (double) solution.cost() / (double) problem.bandwidth());
      observations.add(new Observation(method.name(), setting, values));
    }
  }
}
