package org.sheafpce.daemon.request;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.sheafpce.daemon.placement.Placer.Placement;
import org.sheafpce.solver.Graph;
import org.sheafpce.solver.Path;
import org.sheafpce.solver.Problem;

/**
 * Finds paths for several parts that must get along: the members of a diverse set, or the legs of
 * one route. Each part is solved alone. Where two clash, one or the other must yield, and both
 * choices are explored, cheapest first; so the first answer with no clash is the cheapest, and no
 * trap of a greedy choice can hide it. The work is bounded, so an answer may be missed.
 */
final class ConflictSearch {
  /** The calls of the solver after which no further choice is explored. */
  static final int MOST_SOLVES = 500;

  /** One part's paths, with how many wishes they leave unmet, and their cost. */
  record Found(List<Path> paths, int missed, long cost) {
    static Optional<Found> of(
        Placement placement, Graph graph, Gauge gauge, Exclusions exclusions) {
      return Optional.of(placement)
          .filter(Placement::whole)
          .map(Placement::paths)
          .map(
              paths ->
                  new Found(paths, exclusions.missedBy(graph, paths), gauge.measure(graph, paths)));
    }
  }

  /** A way out of a clash: one part's problem, narrowed. */
  record Choice(int part, Problem problem) {}

  /** Solves one part alone. */
  interface Parts {
    Optional<Found> solve(int part, Problem problem);
  }

  /** Finds a clash, as the choices of which every answer without that clash makes at least one. */
  interface Referee {
    Optional<List<Choice>> clash(List<Problem> problems, List<List<Path>> paths);
  }

  private record State(
      List<Problem> problems, List<Found> found, int missed, long cost, int serial) {
    static State of(List<Problem> problems, List<Found> found, int serial) {
      return new State(
          problems,
          found,
          found.stream().mapToInt(Found::missed).sum(),
          found.stream().mapToLong(Found::cost).sum(),
          serial);
    }
  }

  /** Among equals the newest comes first, since it is nearest to an answer. */
  private static final Comparator<State> CHEAPEST =
      Comparator.comparingInt(State::missed)
          .thenComparingLong(State::cost)
          .thenComparingInt(state -> -state.serial());

  private final PathSearch search;
  private final Parts parts;
  private final Referee referee;

  ConflictSearch(PathSearch search, Parts parts, Referee referee) {
    this.search = search;
    this.parts = parts;
    this.referee = referee;
  }

  /** The choices that give a part any other paths than these. */
  static List<Choice> detours(int part, Problem problem, List<Path> paths) {
    return Elements.linksOf(paths)
        .distinct()
        .mapToObj(link -> new Choice(part, Elements.ofLinks(List.of(link)).excludedFrom(problem)))
        .toList();
  }

  /** The paths of each part. */
  Optional<List<List<Path>>> run(List<Problem> problems) {
    List<Found> alone = new ArrayList<>();
    for (Problem problem : problems) {
      Optional<Found> found = parts.solve(alone.size(), problem);
      if (found.isEmpty()) {
        return Optional.empty();
      }
      alone.add(found.get());
    }
    int limit = search.solves() + MOST_SOLVES;
    Set<List<Problem>> seen = new HashSet<>();
    Queue<State> open = new PriorityQueue<>(CHEAPEST);
    open.add(State.of(problems, alone, 0));
    while (!open.isEmpty()) {
      State state = open.remove();
      List<List<Path>> paths = state.found().stream().map(Found::paths).toList();
      Optional<List<Choice>> clash = referee.clash(state.problems(), paths);
      if (clash.isEmpty()) {
        return Optional.of(paths);
      }
      for (Choice choice : clash.get()) {
        List<Problem> narrowed = with(state.problems(), choice.part(), choice.problem());
        if (search.solves() < limit && seen.size() < MOST_SOLVES && seen.add(narrowed)) {
          parts
              .solve(choice.part(), choice.problem())
              .ifPresent(
                  found ->
                      open.add(
                          State.of(
                              narrowed, with(state.found(), choice.part(), found), seen.size())));
        }
      }
    }
    return Optional.empty();
  }

  private static <T> List<T> with(List<T> list, int index, T value) {
    List<T> copy = new ArrayList<>(list);
    copy.set(index, value);
    return copy;
  }
}
