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
      Optional<String> fault = route(problem, path).or(() -> limits(problem, path));
      if (fault.isPresent()) {
        return Optional.of("the path of " + path + " " + fault.get());
      }
    }
    return bandwidths(problem, paths, whole).or(() -> loads(problem, paths));
  }

  private static Optional<String> route(Problem problem, Path path) {
    Graph graph = problem.graph();
    Constraints constraints = problem.constraints();
    int at = problem.from();
    Set<Integer> seen = new HashSet<>(Set.of(at));
    for (int link : path.links()) {
      if (link < 0 || link >= graph.linkCount() || graph.from(link) != at) {
        return wrong("has link %d, which does not leave node %d", link, at);
      }
      if (at != problem.from() && constraints.noTransit().contains(at)) {
        return wrong("crosses node %d, which takes no transit", at);
      }
      if (!allowed(graph, constraints, link)) {
        return wrong("has link %d, which the constraints exclude", link);
      }
      at = graph.to(link);
      if (!seen.add(at)) {
        return wrong("visits node %d twice", at);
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
        && !c.excludedLinks().contains(link)
        && !c.excludedNodes().contains(graph.from(link))
        && !c.excludedNodes().contains(graph.to(link))
        && (c.excludedSrlgs().isEmpty()
            || Arrays.stream(graph.srlgs(link)).noneMatch(c.excludedSrlgs()::contains));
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
    LongSummaryStatistics all = paths.stream().mapToLong(Path::bandwidth).summaryStatistics();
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
    Graph graph = problem.graph();
    Constraints c = problem.constraints();
    long share = c.shareOf(problem.bandwidth());
    Map<Integer, Long> onLink = new HashMap<>();
    Map<Integer, Long> onSrlg = new HashMap<>();
    Map<Integer, Integer> atNode = new HashMap<>();
    for (Path path : paths) {
      Set<Integer> srlgs = new HashSet<>();
      for (int link : path.links()) {
        long most = Math.min(problem.capacity()[link], share);
        if (onLink.merge(link, path.bandwidth(), Long::sum) > most) {
          return wrong("link %d carries more than the %d that it may", link, most);
        }
        for (int srlg : graph.srlgs(link)) {
          if (srlgs.add(srlg) && onSrlg.merge(srlg, path.bandwidth(), Long::sum) > share) {
            return wrong("SRLG %d carries more than the %d that it may", srlg, share);
          }
        }
      }
      for (int node : path.nodes(graph)) {
        Integer limit = c.nodeLimits().get(node);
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
