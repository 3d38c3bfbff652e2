package org.sheafpce.daemon.request;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sheafpce.daemon.ledger.Footprint;
import org.sheafpce.daemon.placement.Network;
import org.sheafpce.pcep.Svec;
import org.sheafpce.solver.Graph;
import org.sheafpce.solver.Path;
import org.sheafpce.solver.Problem;

/** Finds paths for requests that must fit together, and be as diverse as their SVECs say. */
final class RequestSet {
  /** The most links' capacities that a set holds in copies: 128 MB. */
  private static final int MOST_COPIED = 16_000_000;

  private final PathSearch search;
  private final Network network;
  private final List<Query> queries;
  private final List<Svec> svecs;
  private final boolean preempt;
  private final List<Problem> problems;
  private final int[][] diversity;
  private final Crowding crowding;

  RequestSet(
      PathSearch search, Network network, List<Query> queries, List<Svec> svecs, boolean preempt) {
    this.search = search;
    this.network = network;
    this.queries = queries;
    this.svecs = svecs;
    this.preempt = preempt;
    this.crowding =
        new Crowding(network, queries, preempt, 1 + MOST_COPIED / (1 + search.graph().linkCount()));
    this.problems = IntStream.range(0, queries.size()).mapToObj(crowding::problem).toList();
    this.diversity = new int[queries.size()][queries.size()];
    for (Svec svec : svecs) {
      int[] members = members(svec, queries).toArray();
      for (int one : members) {
        for (int other : members) {
          diversity[one][other] |= svec.flags() & Diversity.ANY;
        }
      }
    }
  }

  /** The places in the list of the queries that an SVEC names. */
  static IntStream members(Svec svec, List<Query> queries) {
    Set<Long> ids = Set.copyOf(svec.requestIds());
    return IntStream.range(0, queries.size()).filter(i -> ids.contains(queries.get(i).id()));
  }

  /**
   * The paths of each query. Two simpler methods stand in where the exact search runs out of work.
   */
  Optional<List<List<Path>>> solve() {
    Optional<List<List<Path>>> exact =
        new ConflictSearch(search, this::solveOne, this::clash).run(problems);
    return queries.size() == 1 ? exact : exact.or(this::asFlow).or(this::oneByOne);
  }

  private Optional<ConflictSearch.Found> solveOne(int part, Problem problem) {
    Terms terms = queries.get(part).terms();
    return ConflictSearch.Found.of(
        search.place(problem, terms, queries.get(part).depth()),
        search.graph(),
        terms.gauge(),
        terms.exclusions());
  }

  private Optional<List<ConflictSearch.Choice>> clash(
      List<Problem> narrowed, List<List<Path>> paths) {
    return Diversity.clash(search, (one, other) -> diversity[one][other], narrowed, paths)
        .or(() -> queries.size() == 1 ? Optional.empty() : crowding.clash(narrowed, paths))
        .or(
            () ->
                svecs.stream()
                    .filter(svec -> exceedsBound(svec, paths))
                    .findFirst()
                    .map(
                        svec ->
                            members(svec, queries)
                                .boxed()
                                .flatMap(
                                    part ->
                                        ConflictSearch.detours(
                                            part, narrowed.get(part), paths.get(part))
                                            .stream())
                                .toList()));
  }

  private boolean exceedsBound(Svec svec, List<List<Path>> paths) {
    return svec.attributes().metrics().stream()
        .filter(metric -> metric.bound() && Support.sane(metric))
        .anyMatch(
            bound ->
                Gauge.ofSum(bound.type())
                    .filter(
                        gauge ->
                            sum(svec, queries, paths, gauge, search.graph()) > (long) bound.value())
                    .isPresent());
  }

  /** A gauge, summed over the paths of an SVEC's members. */
  static long sum(
      Svec svec, List<Query> queries, List<List<Path>> paths, Gauge gauge, Graph graph) {
    return members(svec, queries).mapToLong(part -> gauge.measure(graph, paths.get(part))).sum();
  }

  /** For diverse requests between the same two routers, on routes that would suit the largest. */
  private Optional<List<List<Path>>> asFlow() {
    int largest = largestFirst().get(0);
    Problem model = problems.get(largest);
    int flags =
        Stream.of(diversity).flatMapToInt(IntStream::of).reduce(0, (one, other) -> one | other);
    if (flags == 0
        || problems.stream()
            .anyMatch(problem -> problem.from() != model.from() || problem.to() != model.to())) {
      return Optional.empty();
    }
    List<List<Path>> paths = new ArrayList<>();
    for (int[] route :
        search.disjoint(model, queries.get(largest).terms().gauge(), queries.size(), flags)) {
      Optional<ConflictSearch.Found> found =
          solveOne(
              paths.size(), PathSearch.confined(problems.get(paths.size()), IntStream.of(route)));
      if (found.isEmpty()) {
        return Optional.empty();
      }
      paths.add(found.get().paths());
    }
    return paths.size() == queries.size() ? accepted(paths) : Optional.empty();
  }

  /** Each request in turn takes the best that the earlier ones have left. */
  private Optional<List<List<Path>>> oneByOne() {
    Map<Integer, List<Path>> placed = new TreeMap<>();
    Network left = network;
    for (int part : largestFirst()) {
      Query query = queries.get(part);
      Elements denied =
          Elements.union(
              placed.entrySet().stream()
                  .map(
                      earlier ->
                          Diversity.shadow(
                              search,
                              diversity[earlier.getKey()][part],
                              problems.get(earlier.getKey()),
                              earlier.getValue(),
                              problems.get(part))));
      Optional<ConflictSearch.Found> found =
          solveOne(part, denied.excludedFrom(query.problem(left, preempt)));
      if (found.isEmpty()) {
        return Optional.empty();
      }
      placed.put(part, found.get().paths());
      left = left.after(Footprint.NONE, crowding.needs(part, found.get().paths()));
    }
    return accepted(List.copyOf(placed.values()));
  }

  private Optional<List<List<Path>>> accepted(List<List<Path>> paths) {
    return clash(problems, paths).isEmpty() ? Optional.of(paths) : Optional.empty();
  }

  private List<Integer> largestFirst() {
    return IntStream.range(0, queries.size())
        .boxed()
        .sorted(Comparator.comparingLong(part -> -problems.get(part).bandwidth()))
        .toList();
  }
}
