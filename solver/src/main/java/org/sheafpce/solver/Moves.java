package org.sheafpce.solver;

import java.util.Random;

/**
 * The steps of the local search on one bundle. They leave every path as wide as it goes, so the
 * bundle may carry more than the demand; that surplus is what later lets a path go.
 */
final class Moves {
  private static final int MOST_REMOVED = 5;
  private static final double BAN_CHANCE = 0.5;
  private static final double NARROW_CHANCE = 0.1;
  private static final double GREEDY_CHANCE = 0.15;

  private final Bundle bundle;
  private final Network network;
  private final Graph graph;
  private final long demand;
  private final Objective objective;
  private final Random random;
  private final int maxPaths;

  /** How much narrower than the widest a new path may be. Cheap routes are often thin. */
  private final double noise;

  Moves(Bundle bundle, long demand, Objective objective, Random random) {
    this.bundle = bundle;
    this.demand = demand;
    this.objective = objective;
    this.random = random;
    network = bundle.network;
    graph = network.graph;
    maxPaths = network.maxPaths(demand);
    noise = objective == Objective.BALANCED ? 0.7 : 0.3;
  }

  /** Completes the bundle with the best next path each time. */
  void fillGreedily() {
    fill(0, false);
  }

  /** Takes a few paths out, and completes the bundle with some noise. */
  void ruinAndRecreate() {
    int[] removed = Dijkstra.NONE;
    for (int n = 1 + random.nextInt(MOST_REMOVED); n > 0 && bundle.size() > 0; n--) {
      removed = bundle.remove(random.nextInt(bundle.size())).links();
    }
    if (bundle.size() > 0 && random.nextDouble() < NARROW_CHANCE) {
      // Lets a new path share a link that a survivor had filled.
      int index = random.nextInt(bundle.size());
      bundle.resize(index, between(network.minWidth, bundle.get(index).bandwidth()));
      addPath(true);
    }
    if (removed.length > 0 && random.nextDouble() < BAN_CHANCE) {
      bundle.without(removed[random.nextInt(removed.length)], () -> addPath(true));
    }
    fill(random.nextInt(Math.max(1, bundle.size())), true);
  }

  /**
   * Moves one path of a bundle, listed cheapest first, to the best route that will do. The others
   * widen first, so that it needs the least room. Returns false if the bundle is left short.
   */
  boolean replace(int index) {
    long goal = bundle.total();
    Path old = bundle.remove(index);
    for (int i = 0; i < bundle.size(); i++) {
      bundle.widen(i, goal - network.minWidth - bundle.total());
    }
    long need = goal - bundle.total();
    Lengths lengths = objective.countsStates() ? graph.byHops() : graph.byMetric();
    // More width is of use only to a path that can relieve a dearer one.
    long useful = index == bundle.size() ? need : demand;
    boolean added =
        add(bundle.finder.widestShortest(need, useful, lengths, lengths.sum(old.links()) + 1));
    bundle.widenAll(0);
    shed();
    return added;
  }

  private void fill(int firstWidened, boolean noisy) {
    bundle.widenAll(firstWidened);
    boolean added = true;
    while (added && bundle.total() < demand) {
      added = addPath(noisy);
    }
    shed();
  }

  private boolean addPath(boolean noisy) {
    if (bundle.size() >= maxPaths) {
      return false;
    }
    long need = Math.min(network.maxWidth, Math.max(network.minWidth, demand - bundle.total()));
    return add(noisy && random.nextDouble() >= GREEDY_CHANCE ? noisyRoute(need) : bestRoute(need));
  }

  private boolean add(int[] route) {
    return route.length > 0 && bundle.merge(new Path(route, network.maxWidth));
  }

  private int[] bestRoute(long need) {
    Finder finder = bundle.finder;
    return switch (objective) {
      case LSPS -> finder.shortestWidest(network.minWidth, need, graph.byMetric());
      case HOPS, BALANCED -> finder.densest(network.minWidth, need, graph.byHops(), 1);
      case COST -> cheapestRoute(need);
    };
  }

  /** The cheapest route, of those with a fair share of what the paths still allowed must carry. */
  private int[] cheapestRoute(long need) {
    long fair = Math.max(network.minWidth, need / (maxPaths - bundle.size()));
    int[] route = bundle.finder.widestShortest(fair, need, graph.byMetric(), Lengths.ENDLESS);
    return route.length > 0 ? route : bundle.finder.widest(network.minWidth, need);
  }

  /** The shortest route of a random width: a little below the widest, or anything that will do. */
  private int[] noisyRoute(long need) {
    Finder finder = bundle.finder;
    long top =
        Math.min(network.maxWidth, finder.width(finder.widest(network.minWidth, network.maxWidth)));
    if (top == 0) {
      return Dijkstra.NONE;
    }
    long low = top >= need ? need : (long) (top * (1 - noise));
    // The paths still allowed after this one are no wider, and must be able to carry the rest.
    low = Math.min(top, Math.max(low, need - (maxPaths - bundle.size() - 1) * top));
    long width = between(Math.max(network.minWidth, low), top);
    return finder.shortest(width, objective.boundsCost() ? graph.byMetric() : graph.byHops());
  }

  private long between(long low, long high) {
    return low + (long) (random.nextDouble() * (high - low + 1));
  }

  /** Drops the paths that the others can do without, unless they may be there for being cheap. */
  private void shed() {
    if (objective.boundsCost()) {
      return;
    }
    for (int spare = thinnestSpare(); spare >= 0; spare = thinnestSpare()) {
      bundle.remove(spare);
      bundle.widenAll(0);
    }
  }

  private int thinnestSpare() {
    int thinnest = -1;
    for (int i = 0; i < bundle.size(); i++) {
      boolean spare = bundle.get(i).bandwidth() <= bundle.total() - demand;
      if (spare && (thinnest < 0 || density(i) < density(thinnest))) {
        thinnest = i;
      }
    }
    return thinnest;
  }

  private double density(int index) {
    Path path = bundle.get(index);
    return (double) path.bandwidth() / (objective.countsStates() ? path.routerStates(graph) : 1);
  }
}
