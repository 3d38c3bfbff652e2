package org.sheafpce.solver;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;

/**
 * Keeps the best answer to one demand, from any number of starts and from walks of {@link Moves}.
 */
final class LocalSearch {
  /** The most that a walk steps uphill at once, in paths or in the states of a mean path. */
  private static final double HEAT = 0.75;

  /** What the walk would pay for carrying ever more, as a part of its paths or states. */
  private static final double SURPLUS_WORTH = 0.5;

  /** The percentage of its paths or states that the walk trades for one per cent of excess cost. */
  private static final double COST_PENALTY = 100;

  private static final double BALANCED_PENALTY = 10;

  /** Above the energy of any bundle that carries the demand. */
  private static final double SHORT = 1e9;

  /** What the walk would pay to carry the whole demand rather than none of it. */
  private static final double SHORTFALL = 100;

  private static final int POLISH_PASSES = 4;

  private final Network network;
  private final long demand;
  private final Objective objective;
  private final double costCeiling;
  private final Comparator<Answer> order;
  private final Bundle bundle;
  private final Moves moves;

  // The seed is fixed and the generator's sequence is specified, so every run walks alike.
  private final Random random = new Random(1);

  private Answer best = Answer.EMPTY;

  /** {@code costCeiling} is the cost that {@code cost} and {@code balanced} steer down to. */
  LocalSearch(Network network, long demand, Objective objective, BigInteger costCeiling) {
    this.network = network;
    this.demand = demand;
    this.objective = objective;
    this.costCeiling = Math.max(1, costCeiling.doubleValue());
    order = Answer.order(objective, costCeiling);
    bundle = new Bundle(network);
    moves = new Moves(bundle, demand, objective, random);
  }

  Answer best() {
    return best;
  }

  boolean complete() {
    return best.carried() == demand;
  }

  /** Takes the valid part of some paths, completes it greedily, and keeps it if it is the best. */
  void start(List<Path> paths) {
    bundle.set(List.of());
    for (Path path : paths) {
      if (bundle.size() < network.maxPaths(demand)) {
        bundle.merge(path);
      }
    }
    moves.fillGreedily();
    offer();
  }

  /**
   * Walks from the best answer, for so many rounds and so much work, or until one is good enough.
   */
  void walk(double rounds, double work, Predicate<Answer> enough) {
    if (rounds < 1 || enough.test(best)) {
      return;
    }
    long deadline = network.dijkstra.work() + (long) work;
    bundle.set(best.paths());
    bundle.widenAll(0);
    List<Path> current = bundle.paths();
    double energy = energy();
    double heat = HEAT * size(current) / Math.max(1, current.size());
    for (long round = 1; round <= rounds && network.dijkstra.work() < deadline; round++) {
      moves.ruinAndRecreate();
      if (offer() && enough.test(best)) {
        return;
      }
      double next = energy();
      if (next <= energy + heat * random.nextDouble() * random.nextDouble()) {
        current = bundle.paths();
        energy = next;
      } else {
        bundle.set(current);
      }
    }
  }

  /** Lowers the cost of the best answer, by placing one path at a time anew. */
  void polish() {
    boolean gained = true;
    for (int pass = 0; gained && pass < POLISH_PASSES; pass++) {
      gained = false;
      for (int i = best.paths().size() - 1; i >= 0; i--) {
        bundle.set(best.paths());
        gained |= i < bundle.size() && moves.replace(i) && offer();
      }
    }
  }

  private int size(List<Path> paths) {
    return objective.countsStates() ? Numbers.states(network.graph, paths) : paths.size();
  }

  /** What the walk descends, in paths or states: a smooth stand-in for the objective. */
  private double energy() {
    if (bundle.total() < demand) {
      return SHORT + SHORTFALL * (demand - bundle.total()) / demand;
    }
    if (objective.boundsCost()) {
      Answer answer = Answer.trimmed(network, bundle.paths(), demand);
      double excess = Math.max(0, answer.cost().doubleValue() / costCeiling - 1);
      double penalty = objective == Objective.COST ? COST_PENALTY : BALANCED_PENALTY;
      return Math.min(SHORT - SHORTFALL, size(answer.paths()) * (1 + penalty * excess));
    }
    return size(bundle.paths()) * (1 - SURPLUS_WORTH * (bundle.total() - demand) / bundle.total());
  }

  /** Keeps the bundle if it is the best so far, and says whether it is. */
  private boolean offer() {
    List<Path> paths = bundle.paths();
    boolean larger = complete() && !objective.boundsCost() && size(paths) > size(best.paths());
    if (larger || bundle.total() < best.carried()) {
      return false;
    }
    Answer answer = Answer.trimmed(network, paths, demand);
    boolean better = order.compare(answer, best) < 0;
    if (better) {
      best = answer;
    }
    return better;
  }
}
