package org.sheafpce.solver;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Judges an answer from the problem's definition alone. It shares no logic with the search. */
public final class Checker {
  private Checker() {}

  /** The first thing wrong with paths that should carry the whole demand, if anything is. */
  public static Optional<String> check(Problem problem, List<Path> paths) {
    return check(problem, paths, true);
  }

  /** The same for paths that may carry less than the demand. */
  public static Optional<String> checkPartial(Problem problem, List<Path> paths) {
    return check(problem, paths, false);
  }

  private static Optional<String> check(Problem problem, List<Path> paths, boolean whole) {
    int most = Math.min(problem.constraints().maxPaths(), Constraints.MAX_PATHS);
    if (paths.size() > most) {
      return wrong("there are %d paths, and at most %d are allowed", paths.size(), most);
    }
    for (Path path : paths) {
      Optional<String> fault = route(problem, path);
      fault = fault.isPresent() ? fault : limits(problem, path);
      if (fault.isPresent()) {
        return Optional.of("the path of " + path + " " + fault.get());
      }
    }
    Optional<String> fault = bandwidths(problem, paths, whole);
    return fault.isPresent() ? fault : loads(problem, paths);
  }

  private static Optional<String> route(Problem problem, Path path) {
    Graph graph = problem.graph();
    Constraints constraints = problem.constraints();
    int at = problem.from();
    for (int link : path.links()) {
      if (link < 0 || link >= graph.linkCount() || graph.from(link) != at) {
        return wrong("has link %d, which does not leave node %d", link, at);
      }
      if (at != problem.from() && has(constraints.noTransit(), at)) {
        return wrong("crosses node %d, which takes no transit", at);
      }
      if (!allowed(graph, constraints, link)) {
        return wrong("has link %d, which the constraints exclude", link);
      }
      at = graph.to(link);
    }
    int[] nodes = path.nodes(graph);
    Arrays.sort(nodes);
    for (int i = 1; i < nodes.length; i++) {
      if (nodes[i] == nodes[i - 1]) {
        return wrong("visits node %d twice", nodes[i]);
      }
    }
    return at == problem.to() && path.links().length > 0
        ? Optional.empty()
        : wrong("does not lead to node %d", problem.to());
  }

  private static boolean allowed(Graph graph, Constraints c, int link) {
    long colours = graph.colours(link);
    boolean included =
        (c.includeAny() == 0 || (colours & c.includeAny()) != 0)
            && (colours & c.includeAll()) == c.includeAll();
    return (included || graph.isLan(graph.from(link)))
        && (colours & c.excludeAny()) == 0
        && !has(c.excludedLinks(), link)
        && !has(c.excludedNodes(), graph.from(link))
        && !has(c.excludedNodes(), graph.to(link))
        && (c.excludedSrlgs().isEmpty()
            || Arrays.stream(graph.srlgs(link)).noneMatch(c.excludedSrlgs()::contains));
  }

  private static boolean has(Set<Integer> set, int index) {
    return !set.isEmpty() && set.contains(index);
  }

  private static Optional<String> limits(Problem problem, Path path) {
    Graph graph = problem.graph();
    Constraints c = problem.constraints();
    long least = Math.max(1, c.minPathBandwidth());
    if (path.bandwidth() < least) {
      return wrong("carries less than %d", least);
    }
    return over("a bandwidth", path.bandwidth(), problem.bandwidth())
        .or(() -> over("a hop count", path.hops(graph), c.maxHops()))
        .or(() -> over("a TE metric", path.teMetric(graph), c.maxTeMetric()))
        .or(() -> over("an IGP metric", path.igpMetric(graph), c.maxIgpMetric()))
        .or(() -> over("a delay", path.delay(graph), c.maxDelay()));
  }

  private static Optional<String> bandwidths(Problem problem, List<Path> paths, boolean whole) {
    LongSummaryStatistics all = new LongSummaryStatistics();
    paths.forEach(path -> all.accept(path.bandwidth()));
    long demand = problem.from() == problem.to() ? 0 : problem.bandwidth();
    if (all.getSum() > demand || (whole && all.getSum() < demand)) {
      return wrong("the paths carry %d, and the demand is %d", all.getSum(), demand);
    }
    if (problem.constraints().equalShares()
        && !paths.isEmpty()
        && all.getMax() > all.getMin() + 1) {
      return wrong("the shares range from %d to %d, and must be equal", all.getMin(), all.getMax());
    }
    return Optional.empty();
  }

  private static Optional<String> loads(Problem problem, List<Path> paths) {
    Constraints c = problem.constraints();
    long share = c.shareOf(problem.bandwidth());
    Map<Integer, Long> onLink = new HashMap<>();
    for (Path path : paths) {
      for (int link : path.links()) {
        long most = Math.min(problem.capacity()[link], share);
        long load =
            paths.size() == 1 ? path.bandwidth() : onLink.merge(link, path.bandwidth(), Long::sum);
        if (load > most) {
          return wrong("link %d carries more than the %d that it may", link, most);
        }
      }
    }
    Optional<String> fault =
        c.maxShare() < 1 ? srlgLoads(problem.graph(), paths, share) : Optional.empty();
    return fault.isPresent() || c.nodeLimits().isEmpty() ? fault : nodeLoads(problem, paths);
  }

  private static Optional<String> srlgLoads(Graph graph, List<Path> paths, long share) {
    Map<Integer, Long> onSrlg = new HashMap<>();
    for (Path path : paths) {
      Set<Integer> srlgs = new HashSet<>();
      for (int link : path.links()) {
        for (int srlg : graph.srlgs(link)) {
          if (srlgs.add(srlg) && onSrlg.merge(srlg, path.bandwidth(), Long::sum) > share) {
            return wrong("SRLG %d carries more than the %d that it may", srlg, share);
          }
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<String> nodeLoads(Problem problem, List<Path> paths) {
    Map<Integer, Integer> atNode = new HashMap<>();
    for (Path path : paths) {
      for (int node : path.nodes(problem.graph())) {
        Integer limit = problem.constraints().nodeLimits().get(node);
        if (limit != null && atNode.merge(node, 1, Integer::sum) > limit) {
          return wrong("more than %d paths touch node %d", limit, node);
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<String> over(String what, long value, long most) {
    return value > most
        ? Optional.of("has " + what + " of " + value + ", above " + most)
        : Optional.empty();
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static Optional<String> wrong(String format, Object... values) {
    return Optional.of(String.format(Locale.ROOT, format, values));
  }
}
