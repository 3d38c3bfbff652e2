package org.sheafpce.solver;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Completes the paths that a demand already has, changing little. In order of preference it resizes
 * them, adds paths beside them, has them yield the links that the rest needs, and starts afresh.
 */
final class Repair {
  private final Bounds bounds;
  private final Network network;
  private final Problem problem;
  private final int maxPaths;
  private final Bundle bundle;

  Repair(Bounds bounds, Problem problem) {
    this.bounds = bounds;
    this.problem = problem;
    network = bounds.network;
    maxPaths = network.maxPaths(bounds.demand);
    bundle = new Bundle(network);
  }

  /** Paths for the demand, or for as much of it as can be placed. */
  List<Path> place() {
    List<Path> keep = onValidRoutes(network, problem.keep());
    List<Path> pins = whatFits(keep);
    List<Path> best = resize(pins, bounds.demand);
    if (Numbers.bandwidth(best) < bounds.demand) {
      best = withOneMore(pins);
    }
    if (Numbers.bandwidth(best) < bounds.demand) {
      long goal = bounds.ceiling();
      best = extend(pins, goal);
      if (Numbers.bandwidth(best) < goal) {
        List<Path> narrowed = yieldTo(pins, goal);
        best = narrowed.equals(pins) ? best : better(best, extend(narrowed, goal));
      }
      if (Numbers.bandwidth(best) < goal && !pins.isEmpty()) {
        best = better(best, Search.place(bounds, problem));
      }
    }
    return keptFirst(keep, best);
  }

  /** The paths that are simple routes between the demand's ends, within its limits. */
  static List<Path> onValidRoutes(Network network, List<Path> paths) {
    return paths.stream()
        .filter(path -> path.bandwidth() > 0 && valid(network, path.links()))
        .toList();
  }

  private static boolean valid(Network network, int[] route) {
    Set<Integer> seen = new HashSet<>();
    int at = network.from;
    for (int link : route) {
      seen.add(at);
      if (link < 0
          || link >= network.capacity.size
          || network.graph.from(link) != at
          || network.capacity.get(link) == 0) {
        return false;
      }
      at = network.graph.to(link);
      if (seen.contains(at)) {
        return false;
      }
    }
    return at == network.to && network.limits.allow(route);
  }

  /** Lists first the paths that are on kept routes, in the order of those. */
  static List<Path> keptFirst(List<Path> keep, List<Path> paths) {
    List<Path> rest = new ArrayList<>(paths);
    List<Path> ordered = new ArrayList<>();
    for (Path kept : keep) {
      int same = rest.indexOf(kept);
      for (int i = 0; same < 0 && i < rest.size(); i++) {
        same = rest.get(i).sameRoute(kept) && !keep.contains(rest.get(i)) ? i : -1;
      }
      if (same >= 0) {
        ordered.add(rest.remove(same));
      }
    }
    ordered.addAll(rest);
    return ordered;
  }

  /** Books the widest paths first, those that fit whole before those that must be narrowed. */
  private List<Path> whatFits(List<Path> keep) {
    List<Path> waiting = new ArrayList<>(keep);
    waiting.sort(Comparator.comparingLong(Path::bandwidth).reversed());
    List<Path> tooWide = new ArrayList<>();
    for (Path path : waiting) {
      boolean whole =
          bundle.size() < maxPaths && bundle.finder.width(path.links()) >= path.bandwidth();
      if (!whole || !bundle.admit(path)) {
        tooWide.add(path);
      }
    }
    for (Path path : tooWide) {
      if (bundle.size() < maxPaths) {
        bundle.admit(path.withBandwidth(Math.max(path.bandwidth(), network.minWidth)));
      }
    }
    return bundle.paths();
  }

  /** Brings paths as near to a total as they go, by changing few of them. */
  private List<Path> resize(List<Path> paths, long goal) {
    bundle.set(paths);
    while (bundle.total() < goal && bundle.size() > 0) {
      int roomiest =
          pick(Comparator.comparingLong(i -> -Math.min(bundle.spare(i), goal - bundle.total())));
      if (bundle.spare(roomiest) == 0) {
        break;
      }
      bundle.widen(roomiest, goal - bundle.total());
    }
    while (bundle.total() > goal) {
      long surplus = bundle.total() - goal;
      int narrowest = pick(Comparator.comparingLong(i -> bundle.get(i).bandwidth()));
      if (bundle.get(narrowest).bandwidth() <= surplus) {
        bundle.remove(narrowest);
      } else {
        int giver =
            pick(
                Comparator.<Integer>comparingLong(i -> -Math.min(surplus, slack(i)))
                    .thenComparingLong(i -> -metric(i)));
        bundle.resize(giver, bundle.get(giver).bandwidth() - Math.min(surplus, slack(giver)));
      }
    }
    return bundle.paths();
  }

  /** The index of the bundle's first path in an order; of equals, the cheapest. */
  private int pick(Comparator<Integer> order) {
    return IntStream.range(0, bundle.size())
        .boxed()
        .min(order.thenComparingLong(this::metric))
        .orElseThrow();
  }

  private long metric(int index) {
    return bundle.get(index).teMetric(network.graph);
  }

  private long slack(int index) {
    return bundle.get(index).bandwidth() - network.minWidth;
  }

  /** The pins and the cheapest path for all that they lack: most repairs, in one search. */
  private List<Path> withOneMore(List<Path> pins) {
    if (problem.objective() != Objective.LSPS || pins.size() >= maxPaths) {
      return pins;
    }
    bundle.set(pins);
    long need = Math.max(network.minWidth, bounds.demand - bundle.total());
    int[] route = bundle.finder.shortest(need, network.graph.byMetric());
    return route.length == 0 ? pins : join(pins, List.of(new Path(route, need)), bounds.demand);
  }

  /** Adds the fewest paths, and widens the pins only where that saves a path or carries more. */
  private List<Path> extend(List<Path> pins, long goal) {
    List<Path> widened = resize(pins, goal);
    if (Numbers.bandwidth(widened) == goal) {
      return widened;
    }
    List<Path> beside = join(pins, addedTo(pins, goal), goal);
    boolean oneMore = Numbers.bandwidth(beside) == goal && beside.size() <= pins.size() + 1;
    if (oneMore || widened.equals(pins)) {
      return beside;
    }
    List<Path> added = addedTo(widened, goal);
    List<Path> other = better(join(pins, added, goal), join(widened, added, goal));
    boolean fewer =
        Numbers.bandwidth(other) == Numbers.bandwidth(beside) && other.size() < beside.size();
    return fewer ? other : better(beside, other);
  }

  private List<Path> addedTo(List<Path> pins, long goal) {
    bundle.set(pins);
    long need = Math.max(network.minWidth, goal - bundle.total());
    Bounds rest = new Bounds(bundle.rest(network.maxPaths(goal)), need);
    return goal < bounds.demand ? Search.salvage(rest, problem) : Search.place(rest, problem);
  }

  /** Books new paths beside the pins, and lets the new ones take what they can of any shortfall. */
  private List<Path> join(List<Path> pins, List<Path> added, long goal) {
    bundle.set(pins);
    added.forEach(bundle::merge);
    for (int i = pins.size(); i < bundle.size() && bundle.total() < goal; i++) {
      bundle.widen(i, goal - bundle.total());
    }
    return resize(bundle.paths(), goal);
  }

  /** The pins, narrowed by what a flow of the goal that starts from them must take back. */
  private List<Path> yieldTo(List<Path> pins, long goal) {
    Residual flow = new Residual(network, network.capacity);
    pins.forEach(pin -> flow.push(pin.links(), pin.bandwidth()));
    Bundle left = new Bundle(network.withCapacity(flow.augment(goal).loads()));
    pins.forEach(left::admit);
    return left.paths();
  }

  private static List<Path> better(List<Path> preferred, List<Path> other) {
    return Numbers.bandwidth(other) > Numbers.bandwidth(preferred) ? other : preferred;
  }
}
