package org.sheafpce.solver;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * The fewest equal paths. N fit exactly when U(N) ≥ B/N, and a min-cost flow of N units then routes
 * them; where that breaks a limit on paths, routers or SRLGs, a local search mends it.
 */
final class EqualShares {
  /** The most values of N that are tried and fail, and the most paths in a partial answer. */
  static final int MAX_TRIES = 64;

  /** Shares within one part in this many count as one size, since callers round them. */
  private static final int ROUNDING = 100_000;

  private static final int ROUNDS_PER_TRY = 20;
  private static final int WORK_PER_LINK = 100;

  private final Network network;
  private final Problem problem;
  private final Bounds bounds;
  private final long demand;
  private final UniformWidths widths;
  private final List<Path> keep;
  private List<Path> best = List.of();

  EqualShares(Bounds bounds, Problem problem) {
    this.bounds = bounds;
    this.problem = problem;
    network = bounds.network;
    demand = bounds.demand;
    widths = bounds.pathBound().widths;
    keep = Repair.onValidRoutes(network, problem.keep());
  }

  /** Paths for the demand, or for as much of it as can be placed. */
  List<Path> place() {
    if (Checker.checkPartial(problem, keep).isEmpty()) {
      best = keep;
    }
    if (!keep.isEmpty()) {
      attemptAtShareOf(keep.get(0));
    }
    if (!complete() && bounds.flow().value() == demand) {
      counts()
          .takeWhile(n -> !complete())
          .filter(n -> mostOn(n) >= demand)
          .limit(MAX_TRIES)
          .forEachOrdered(n -> attempt(demand, n));
    }
    if (!complete()) {
      counts()
          .limit(MAX_TRIES)
          .boxed()
          .sorted(Comparator.comparingLong(n -> -equalPart(n)))
          .forEachOrdered(n -> attempt(equalPart(n), n));
    }
    return Repair.keptFirst(keep, best);
  }

  private boolean complete() {
    return Numbers.bandwidth(best) == demand;
  }

  /** If the demand is a multiple of a kept path, the kept paths need not change their size. */
  private void attemptAtShareOf(Path kept) {
    long count = Math.round((double) demand / kept.bandwidth());
    boolean allowed = count >= 1 && count <= network.maxPaths(demand);
    if (allowed && Math.abs(demand / count - kept.bandwidth()) <= 1 + kept.bandwidth() / ROUNDING) {
      attempt(demand, (int) count, keep);
    }
  }

  /** A lower bound on the number of equal paths, given that the demand fits. */
  int fewest() {
    return counts().filter(n -> mostOn(n) >= demand).findFirst().orElseThrow();
  }

  /** No equal paths carry more of the demand than this. */
  long ceiling() {
    return Math.min(bounds.ceiling(), counts().mapToLong(this::mostOn).max().orElse(0));
  }

  private IntStream counts() {
    return IntStream.rangeClosed(1, network.maxPaths(demand)).takeWhile(n -> widths.width(n) > 0);
  }

  private long equalPart(int count) {
    return Math.min(demand, count * widths.width(count));
  }

  /** The most on {@code count} paths that differ by at most one unit. */
  private long mostOn(int count) {
    long least = widths.width(count);
    return Math.min(widths.sum(count), count * least + count - 1);
  }

  private void attempt(long bandwidth, int count) {
    if (!keep.isEmpty()) {
      attempt(bandwidth, count, keep);
    }
    attempt(bandwidth, count, List.of());
  }

  private void attempt(long bandwidth, int count, List<Path> pins) {
    if (bandwidth <= Numbers.bandwidth(best)) {
      return;
    }
    Bundle bundle = new Bundle(network.sharing(bandwidth, count));
    long share = bandwidth / count;
    for (int i = 0; i < pins.size() && bundle.size() < count; i++) {
      // A pin takes one of the odd units if it had one, or if the other paths cannot take them all.
      long odd = bandwidth - bundle.total() - share * (count - bundle.size());
      boolean wide = odd > 0 && (pins.get(i).bandwidth() > share || odd >= count - bundle.size());
      bundle.admit(pins.get(i).withBandwidth(wide ? share + 1 : share));
    }
    List<Path> paths = new ArrayList<>(bundle.paths());
    paths.addAll(fill(bundle.rest(count), bandwidth - bundle.total()));
    if (Numbers.bandwidth(paths) > Numbers.bandwidth(best)) {
      best = paths;
    }
  }

  private List<Path> fill(Network rest, long bandwidth) {
    int count = rest.maxPaths(bandwidth);
    if (count == 0) {
      return List.of();
    }
    boolean byHops = problem.objective().countsStates();
    IntToLongFunction price =
        (byHops ? network.graph.byHops() : network.graph.byMetric()).of()::get;
    LocalSearch search =
        new LocalSearch(rest, bandwidth, byHops ? Objective.HOPS : Objective.LSPS, BigInteger.ZERO);
    search.start(unitPaths(rest, count, rest.maxWidth, price));
    if (!search.complete()) {
      List<Path> narrow = unitPaths(rest, count, rest.minWidth, price);
      search.start(narrow);
      if (!search.complete() && narrow.size() == count) {
        double effort = problem.effort();
        search.walk(
            effort * ROUNDS_PER_TRY,
            effort * WORK_PER_LINK * network.capacity.size,
            answer -> answer.carried() == bandwidth);
      }
    }
    return search.best().paths();
  }

  /** The cheapest {@code count} paths of one width that fit together, or as many as do. */
  static List<Path> unitPaths(Network network, int count, long width, IntToLongFunction price) {
    Values units = new MinCostFlow(network, network.unitsOf(width), price, count).loads();
    List<Path> paths = new ArrayList<>();
    for (Path path : Decomposition.ALGORITHM_1.cut(network, units, count)) {
      for (int copy = 0; copy < path.bandwidth(); copy++) {
        paths.add(path.withBandwidth(width));
      }
    }
    return paths;
  }
}
