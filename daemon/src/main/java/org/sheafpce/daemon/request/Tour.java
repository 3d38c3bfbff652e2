package org.sheafpce.daemon.request;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sheafpce.daemon.placement.Placer;
import org.sheafpce.daemon.placement.Placer.Placement;
import org.sheafpce.pcep.Svec;
import org.sheafpce.solver.Constraints;
import org.sheafpce.solver.Path;
import org.sheafpce.solver.Problem;

/** Places a demand on loop-free paths that each follow the same legs. */
final class Tour {
  /** The most paths that a demand with waypoints is cut into. */
  static final int MOST_PATHS = 16;

  private final PathSearch search;
  private final List<Waypoints.Leg> legs;
  private final Gauge gauge;

  Tour(PathSearch search, List<Waypoints.Leg> legs, Gauge gauge) {
    this.search = search;
    this.legs = legs;
    this.gauge = gauge;
  }

  /** Stays on the routes to keep if they will do. */
  Placement place(Problem problem) {
    Optional<List<Path>> kept =
        problem.keep().isEmpty()
            ? Optional.empty()
            : fewestShares(PathSearch.confined(problem, Elements.linksOf(problem.keep())));
    return kept.or(() -> fewestShares(problem))
        .map(paths -> new Placement(paths, 1, null))
        .orElse(PathSearch.NOT_FOUND);
  }

  /** The solver cannot split around waypoints, so the demand is cut into equal shares. */
  private Optional<List<Path>> fewestShares(Problem problem) {
    int most = problem.bandwidth() == 0 ? 1 : MOST_PATHS;
    for (int count = 1; count <= Math.min(most, problem.constraints().maxPaths()); count++) {
      Optional<List<Path>> paths = shares(problem, count);
      if (paths.isPresent()) {
        return paths;
      }
    }
    return Optional.empty();
  }

  private Optional<List<Path>> shares(Problem problem, int count) {
    long[] left = problem.capacity().clone();
    Constraints single =
        problem.constraints().toBuilder().maxPaths(1).maxShare(1).equalShares(false).build();
    List<Path> paths = new ArrayList<>();
    while (paths.size() < count) {
      Optional<Path> path =
          route(
              problem
                  .withCapacity(left)
                  .withBandwidth((problem.bandwidth() + count - 1) / count)
                  .withConstraints(single)
                  .withKeep(List.of()));
      if (path.isEmpty()) {
        return Optional.empty();
      }
      paths.add(path.get());
      IntStream.of(path.get().links()).forEach(link -> left[link] -= path.get().bandwidth());
    }
    long least = paths.stream().mapToLong(Path::bandwidth).min().orElseThrow();
    paths.replaceAll(path -> path.withBandwidth(least));
    return Placer.allows(problem, paths) ? Optional.of(paths) : Optional.empty();
  }

  private Optional<Path> route(Problem whole) {
    List<Problem> problems = legs.stream().map(leg -> leg(whole, leg)).toList();
    return new ConflictSearch(
            search, this::solveLeg, (narrowed, paths) -> clash(whole, narrowed, paths))
        .run(problems)
        .map(Tour::join);
  }

  private Problem leg(Problem whole, Waypoints.Leg leg) {
    List<Integer> otherStops =
        legs.stream()
            .flatMap(any -> Stream.of(any.from(), any.to()))
            .filter(stop -> stop != leg.from() && stop != leg.to())
            .toList();
    Constraints constraints =
        Elements.ofNodes(otherStops)
            .excludedFrom(leg.exclusions().required().excludedFrom(whole.constraints()));
    return new Problem(
        whole.graph(),
        whole.capacity(),
        leg.from(),
        leg.to(),
        whole.bandwidth(),
        whole.objective(),
        constraints,
        whole.effort(),
        whole.costSlack(),
        List.of());
  }

  private Optional<ConflictSearch.Found> solveLeg(int part, Problem problem) {
    Exclusions exclusions = legs.get(part).exclusions();
    if (part > 0 && problem.constraints().noTransit().contains(problem.from())) {
      return Optional.empty();
    }
    return ConflictSearch.Found.of(
        PathSearch.preferring(exclusions, problem, narrowed -> search.solve(narrowed, gauge)),
        search.graph(),
        gauge,
        exclusions);
  }

  /** Legs that meet make a loop. Legs that each keep a bound may still break it together. */
  private Optional<List<ConflictSearch.Choice>> clash(
      Problem whole, List<Problem> problems, List<List<Path>> paths) {
    return Diversity.clash(search, (one, other) -> Svec.NODE_DIVERSE, problems, paths)
        .or(
            () ->
                Placer.allows(whole, List.of(join(paths)))
                    ? Optional.empty()
                    : Optional.of(
                        IntStream.range(0, legs.size())
                            .boxed()
                            .flatMap(
                                part ->
                                    ConflictSearch.detours(
                                        part, problems.get(part), paths.get(part))
                                        .stream())
                            .toList()));
  }

  private static Path join(List<List<Path>> legs) {
    List<Path> all = legs.stream().flatMap(List::stream).toList();
    return new Path(
        Elements.linksOf(all).toArray(),
        all.stream().mapToLong(Path::bandwidth).min().orElseThrow());
  }
}
