package org.sheafpce.daemon.request;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sheafpce.daemon.placement.Placer;
import org.sheafpce.daemon.placement.Placer.Placement;
import org.sheafpce.solver.Constraints;
import org.sheafpce.solver.Path;
import org.sheafpce.solver.Problem;

/** Places a demand on paths that each have a label stack within a router's depth. */
final class ShallowPaths {
  private final PathSearch search;
  private final Terms terms;
  private final int depth;

  ShallowPaths(PathSearch search, Terms terms, int depth) {
    this.search = search;
    this.terms = terms;
    this.depth = depth;
  }

  /**
   * Tries the best paths; then the IGP's, which take few labels, and paths so short that a label
   * for each link will do; and then the next best, one by one.
   */
  Placement place(Problem problem) {
    Placement best = search.via(problem, terms, terms.gauge());
    if (tooDeep(best.paths()).isEmpty()) {
      return best;
    }
    Constraints few =
        problem.constraints().toBuilder()
            .maxHops(Math.min(depth, problem.constraints().maxHops()))
            .build();
    Placement simpler =
        bestOf(
            search.via(problem, terms, Gauge.IGP),
            search.via(problem.withConstraints(few), terms, terms.gauge()));
    return simpler.whole() ? simpler : bestOf(simpler, nextBest(problem));
  }

  private Placement nextBest(Problem problem) {
    ConflictSearch.Parts parts =
        (part, narrowed) ->
            Optional.of(rank(search.via(narrowed, terms, terms.gauge())))
                .filter(found -> !found.paths().isEmpty());
    ConflictSearch.Referee referee =
        (problems, paths) ->
            tooDeep(paths.get(0))
                .map(path -> ConflictSearch.detours(0, problems.get(0), List.of(path)));
    return new ConflictSearch(search, parts, referee)
        .run(List.of(problem))
        .map(paths -> paths.get(0))
        .map(
            paths ->
                new Placement(
                    paths,
                    1,
                    Placer.meets(Placer.sum(paths), problem.bandwidth())
                        ? null
                        : PathSearch.NOT_FOUND.refusal()))
        .orElse(PathSearch.NOT_FOUND);
  }

  private Placement bestOf(Placement... candidates) {
    return Stream.of(candidates)
        .filter(candidate -> tooDeep(candidate.paths()).isEmpty())
        .min(
            Comparator.comparing(
                this::rank,
                Comparator.comparingInt(ConflictSearch.Found::missed)
                    .thenComparingLong(ConflictSearch.Found::cost)))
        .orElse(PathSearch.NOT_FOUND);
  }

  /** Whole answers come first, by their cost, and then partial ones by how much they carry. */
  private ConflictSearch.Found rank(Placement placement) {
    return placement.whole()
        ? new ConflictSearch.Found(
            placement.paths(), 0, terms.gauge().measure(search.graph(), placement.paths()))
        : new ConflictSearch.Found(placement.paths(), 1, -placement.bps());
  }

  private Optional<Path> tooDeep(List<Path> paths) {
    return paths.stream()
        .filter(path -> SrHeadend.segments(search.topology(), path, depth).isEmpty())
        .findFirst();
  }
}
