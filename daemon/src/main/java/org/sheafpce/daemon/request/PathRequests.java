package org.sheafpce.daemon.request;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sheafpce.daemon.placement.Network;
import org.sheafpce.daemon.placement.Placer.Placement;
import org.sheafpce.pcep.Attributes;
import org.sheafpce.pcep.Encoder;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.NoPath;
import org.sheafpce.pcep.Open;
import org.sheafpce.pcep.PcReq;
import org.sheafpce.pcep.Request;
import org.sheafpce.solver.Solver;
import org.sheafpce.ted.Topology;

/**
 * Answers path requests (RFC 5440, 5521, 5541, 8664, 10066). The same input gives the same answer.
 */
public final class PathRequests {
  private final Network network;
  private final Open open;
  private final PcReq group;
  private final PathSearch search;

  private PathRequests(Solver solver, Network network, Open open, PcReq group) {
    this.network = network;
    this.open = open;
    this.group = group;
    this.search = new PathSearch(solver, network.graph());
  }

  /**
   * Answers a group from the {@link SyncCollector}: either each of its requests gets paths, or none
   * does. An answer that preempts nothing is preferred to a better one that does.
   *
   * @param open the Open of the router that asks
   */
  public static Answer answer(Solver solver, Network network, Open open, PcReq group) {
    return new PathRequests(solver, network, open, group).answer();
  }

  /** The setup priorities at which a group may need {@link Network#capacity(int)}. */
  public static Set<Integer> setupPriorities(PcReq group) {
    return group.requests().stream()
        .map(request -> Query.lspa(request).setupPriority())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private Answer answer() {
    List<Message> errors = Support.errors(open, group);
    if (!errors.isEmpty()) {
      return Answer.refusing(errors);
    }
    List<Query> queries =
        group.requests().stream().map(this::read).flatMap(Optional::stream).toList();
    if (queries.size() == group.requests().size()) {
      Optional<Answer> answer = grant(queries, false).or(() -> grant(queries, true));
      if (answer.isPresent()) {
        return answer.get();
      }
    }
    return Answer.refusing(group.requests().stream().map(this::refuse).toList());
  }

  private Optional<Query> read(Request request) {
    return network.topology().complete()
        ? Query.of(network, open, request, group.svecs())
        : Optional.empty();
  }

  private Optional<Answer> grant(List<Query> queries, boolean preempt) {
    return new RequestSet(search, network, queries, group.svecs(), preempt)
        .solve()
        .flatMap(
            paths -> {
              List<Message> replies = Replies.granting(network, queries, group.svecs(), paths);
              List<Promise> promises =
                  IntStream.range(0, queries.size())
                      .mapToObj(i -> queries.get(i).promise(paths.get(i), preempt))
                      .toList();
              return replies.stream().allMatch(Encoder::fits)
                  ? Optional.of(new Answer(replies, promises))
                  : Optional.empty();
            });
  }

  private Message refuse(Request request) {
    Topology topology = network.topology();
    if (!topology.complete()) {
      return Replies.noPath(request, NoPath.PCE_UNAVAILABLE, Attributes.NONE);
    }
    int unknown =
        (Query.router(topology, request.endPoints().source()).isEmpty() ? NoPath.UNKNOWN_SOURCE : 0)
            | (Query.router(topology, request.endPoints().destination()).isEmpty()
                ? NoPath.UNKNOWN_DESTINATION
                : 0);
    return Replies.noPath(request, unknown, Blame.of(request, this::placeAlone));
  }

  private Optional<Placement> placeAlone(Request request) {
    return read(request)
        .map(query -> search.place(query.problem(network, true), query.terms(), query.depth()));
  }
}
