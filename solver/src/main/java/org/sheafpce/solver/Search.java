package org.sheafpce.solver;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Predicate;

/**
 * The default search. It tries ever dearer ways to an answer, and stops at the first that its bound
 * proves optimal: a greedy fill, the paper's algorithms, and a local search. Then it settles ties.
 */
final class Search {
  /** A walk on k paths has this many rounds times k², with k at least 3. */
  private static final double ROUNDS = 4;

  /** A walk ends early once it has looked at each link this often, on average. */
  private static final double WORK_PER_LINK = 2000;

  /** The same where it can only save a path, which the starts have nearly always done. */
  private static final double WORK_PER_LINK_TO_SAVE_A_PATH = 50;

  /** Rounds per path for the cheapest of the answers with the fewest paths. */
  private static final double TIE_ROUNDS = 2;

  /** The part of the effort spent on a partial answer. */
  private static final double SALVAGE_EFFORT = 0.25;

  private final Bounds bounds;
  private final Network network;
  private final long demand;
  private final Problem problem;
  private final Objective objective;

  private Search(Bounds bounds, Problem problem) {
    this.bounds = bounds;
    this.problem = problem;
    network = bounds.network;
    demand = bounds.demand;
    objective = problem.objective();
  }

  /** The best paths for the demand of {@code bounds}, or for as much of it as can be placed. */
  static List<Path> place(Bounds bounds, Problem problem) {
    return new Search(bounds, problem).place().paths();
  }

  /** Paths for as much as can be placed, found quickly and with less care for the objective. */
  static List<Path> salvage(Bounds bounds, Problem problem) {
    Search search = new Search(bounds, problem);
    return search.salvage(search.greedy()).paths();
  }

  private LocalSearch greedy() {
    LocalSearch search = new LocalSearch(network, demand, objective, costCeiling());
    search.start(List.of());
    return search;
  }

  private Answer salvage(LocalSearch search) {
    Predicate<Answer> enough =
        answer -> answer.carried() == demand || answer.carried() == bounds.ceiling();
    if (!enough.test(search.best())) {
      search.start(cut(bounds.flow().loads()));
    }
    if (!enough.test(search.best())) {
      startFromEqualPaths(search);
      walk(search, SALVAGE_EFFORT, WORK_PER_LINK, enough);
    }
    search.polish();
    return search.best();
  }

  private Answer place() {
    LocalSearch search = greedy();
    if (!search.complete() && bounds.ceiling() < demand) {
      return salvage(search);
    }
    if (objective.boundsCost()) {
      search.start(cut(bounds.cheapestFlow().loads()));
    }
    if (objective.countsStates()) {
      startFromOnePath(search);
    } else if (!proven(search.best())) {
      startFromEqualPaths(search);
    }
    for (FlowProcedure procedure : FlowProcedure.values()) {
      if (!proven(search.best())) {
        search.start(Decomposition.of(objective).twoPhase(network, procedure, demand));
      }
    }
    if (!search.complete() && objective.countsStates()) {
      startFromEqualPaths(search);
    }
    boolean onlySavesPath = search.complete() && objective == Objective.LSPS;
    walk(search, 1, onlySavesPath ? WORK_PER_LINK_TO_SAVE_A_PATH : WORK_PER_LINK, this::proven);
    return search.complete() ? settleTies(search) : search.best();
  }

  private Answer settleTies(LocalSearch search) {
    if (objective == Objective.LSPS) {
      return cheapestOfTheFewest(search.best());
    }
    if (objective == Objective.COST && proven(search.best())) {
      return fewestOfTheCheapest(search.best());
    }
    search.polish();
    return objective == Objective.BALANCED && overCeiling(search.best())
        ? balanceAgainst(search.best())
        : search.best();
  }

  private void walk(
      LocalSearch search, double share, double workPerLink, Predicate<Answer> enough) {
    double effort = share * problem.effort();
    double paths = Math.max(3, search.best().paths().size());
    search.walk(
        effort * ROUNDS * paths * paths, effort * workPerLink * network.capacity.size, enough);
  }

  private void startFromOnePath(LocalSearch search) {
    int[] route =
        Finder.withinLimits(network, network.capacity).shortest(demand, network.graph.byHops());
    if (route.length > 0) {
      search.start(List.of(new Path(route, demand)));
    }
  }

  /** Starts from as few equal paths as the bound allows, each as wide as they can all be. */
  private void startFromEqualPaths(LocalSearch search) {
    UniformWidths widths = bounds.pathBound().widths;
    int count =
        search.complete()
            ? bounds.paths(search.best().paths())
            : widths.countFor(bounds.ceiling(), network.maxPaths(bounds.ceiling()));
    long width = count == 0 ? 0 : widths.width(count);
    if (width > 0) {
      search.start(EqualShares.unitPaths(network, count, width, network.graph::hop));
    }
  }

  private List<Path> cut(Values load) {
    return Decomposition.of(objective).cut(network, load, demand);
  }

  private boolean proven(Answer answer) {
    return answer.carried() == demand
        && switch (objective) {
          case LSPS -> answer.paths().size() == bounds.paths(answer.paths());
          case HOPS -> answer.states() == bounds.states(answer.paths());
          case COST -> answer.cost().equals(bounds.cost());
          case BALANCED -> !overCeiling(answer) && answer.states() == bounds.states(answer.paths());
        };
  }

  /** Seeks a lower cost with no more paths. */
  private Answer cheapestOfTheFewest(Answer fewest) {
    int count = fewest.paths().size();
    if (count == 1) {
      return fewest;
    }
    // Half the cost is a target that keeps the walk pressing down.
    LocalSearch search =
        new LocalSearch(
            network.withMaxPaths(count), demand, Objective.COST, fewest.cost().shiftRight(1));
    search.start(fewest.paths());
    double effort = problem.effort();
    search.walk(
        effort * TIE_ROUNDS * count,
        effort * WORK_PER_LINK * network.capacity.size,
        answer -> false);
    search.polish();
    return search.best();
  }

  /** Seeks fewer paths at the least cost, on just the links that a cheapest flow may use. */
  private Answer fewestOfTheCheapest(Answer cheapest) {
    if (cheapest.paths().size() == 1) {
      return cheapest;
    }
    MinCostFlow flow = bounds.cheapestFlow();
    Values capacity =
        Values.of(network.capacity.size, e -> flow.mayUse(e) ? network.capacity.get(e) : 0);
    Bounds tight = new Bounds(network.withCapacity(capacity), demand);
    LocalSearch search = new LocalSearch(tight.network, demand, objective, cheapest.cost());
    search.start(cheapest.paths());
    walk(search, 1, WORK_PER_LINK, answer -> answer.paths().size() == tight.paths(answer.paths()));
    return search.best();
  }

  /** Where constraints put the least cost out of reach, the slack counts from the least found. */
  private Answer balanceAgainst(Answer cheapest) {
    LocalSearch search = new LocalSearch(network, demand, objective, withSlack(cheapest.cost()));
    search.start(cheapest.paths());
    walk(search, 1, WORK_PER_LINK, answer -> answer.states() == bounds.states(answer.paths()));
    return search.best();
  }

  private boolean overCeiling(Answer answer) {
    return answer.cost().compareTo(costCeiling()) > 0;
  }

  private BigInteger costCeiling() {
    return switch (objective) {
      case LSPS, HOPS -> BigInteger.ZERO;
      case COST -> bounds.cost();
      case BALANCED -> withSlack(bounds.cost());
    };
  }

  private BigInteger withSlack(BigInteger cost) {
    BigDecimal slack = BigDecimal.valueOf(problem.costSlack());
    return cost.add(new BigDecimal(cost).multiply(slack).toBigInteger());
  }
}
