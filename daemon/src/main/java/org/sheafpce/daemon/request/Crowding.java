package org.sheafpce.daemon.request;

import com.google.common.primitives.Ints;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sheafpce.daemon.ledger.Footprint;
import org.sheafpce.daemon.ledger.Resource;
import org.sheafpce.daemon.placement.Network;
import org.sheafpce.daemon.placement.Placer;
import org.sheafpce.solver.Path;
import org.sheafpce.solver.Problem;

/** Finds a link or router that has room for each request of a set, but not for all that use it. */
final class Crowding {
  private final Network network;
  private final List<Query> queries;
  private final boolean preempt;
  private final Map<Integer, long[]> capacityByPriority = new HashMap<>();
  private int copiesLeft;

  /**
   * On a large network an array of capacities takes megabytes, so the parts share theirs. Once so
   * many {@code copies} are made, a part that needs its own makes do with less room.
   */
  Crowding(Network network, List<Query> queries, boolean preempt, int copies) {
    this.network = network;
    this.queries = queries;
    this.preempt = preempt;
    this.copiesLeft = copies;
  }

  /** A part's problem, as if it were alone. */
  Problem problem(int part) {
    Query query = queries.get(part);
    return query.replaces().isEmpty() || !mayCopy()
        ? query.problem(network, capacity(part))
        : query.problem(network, preempt);
  }

  /** What a request's paths take beyond what its LSP holds already. */
  Footprint needs(int part, List<Path> paths) {
    Query query = queries.get(part);
    return network.load().footprint(paths, query.rsvp()).beyond(query.credit(network));
  }

  Optional<List<ConflictSearch.Choice>> clash(List<Problem> problems, List<List<Path>> paths) {
    List<Footprint> needs =
        IntStream.range(0, paths.size()).mapToObj(part -> needs(part, paths.get(part))).toList();
    Footprint total = Footprint.of(out -> needs.forEach(footprint -> footprint.forEach(out)));
    for (int link : paths.stream().flatMapToInt(Elements::linksOf).distinct().toArray()) {
      List<Integer> users = users(needs, link);
      long room =
          users.stream().mapToLong(part -> capacity(part)[link]).min().orElse(Long.MAX_VALUE);
      long excess = total.get(link) - room;
      if (excess > 0) {
        return Optional.of(
            users.stream()
                .map(
                    part ->
                        new ConflictSearch.Choice(
                            part, yielding(problems.get(part), paths.get(part), link, excess)))
                .toList());
      }
    }
    for (int router : network.load().budgeted().toArray()) {
      for (int resource : List.of(Resource.states(router), Resource.refresh(router))) {
        if (total.get(resource) > Math.max(0, network.free().get(resource))) {
          return Optional.of(
              users(needs, resource).stream()
                  .map(
                      part ->
                          new ConflictSearch.Choice(
                              part,
                              Elements.ofNodes(List.of(router)).excludedFrom(problems.get(part))))
                  .toList());
        }
      }
    }
    return Optional.empty();
  }

  /** The problem with so much less of a link than its paths take now. */
  private Problem yielding(Problem problem, List<Path> paths, int link, long excess) {
    if (problem.constraints().maxPaths() == 1 || !mayCopy()) {
      return Elements.ofLinks(List.of(link)).excludedFrom(problem);
    }
    long[] capacity = problem.capacity().clone();
    capacity[link] =
        Math.max(
            0,
            Placer.sum(paths.stream().filter(path -> Ints.contains(path.links(), link)).toList())
                - excess);
    return problem.withCapacity(capacity);
  }

  private static List<Integer> users(List<Footprint> needs, int resource) {
    return IntStream.range(0, needs.size())
        .filter(part -> needs.get(part).get(resource) > 0)
        .boxed()
        .toList();
  }

  private boolean mayCopy() {
    return copiesLeft-- > 0;
  }

  private long[] capacity(int part) {
    Query query = queries.get(part);
    return capacityByPriority.computeIfAbsent(
        Query.lspa(query.request()).setupPriority(), priority -> query.capacity(network, preempt));
  }
}
