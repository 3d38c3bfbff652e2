package org.sheafpce.daemon.request;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.sheafpce.daemon.placement.CapacitySheets;
import org.sheafpce.daemon.placement.CapacitySheets.Sheet;
import org.sheafpce.daemon.placement.Network;
import org.sheafpce.daemon.placement.Placer.Placement;
import org.sheafpce.pcep.Attributes;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.NoPath;
import org.sheafpce.pcep.Open;
import org.sheafpce.pcep.PcReq;
import org.sheafpce.pcep.Request;
import org.sheafpce.solver.Path;
import org.sheafpce.solver.Solver;
import org.sheafpce.ted.Topology;

/**
 * Answers path requests (RFC 5440, 5521, 5541, 8664, 10066). The same input gives the same answer.
 */
public final class PathRequests {
  private final Network network;
  private final Sheet room;
  private final Function<Attributes, Terms> terms;
  private final Open open;
  private final PcReq group;
  private final PathSearch search;

  private PathRequests(
      Solver solver,
      Network network,
      Sheet room,
      Function<Attributes, Terms> terms,
      Question question) {
    this.network = network;
    this.room = room;
    this.terms = terms;
    this.open = question.open();
    this.group = question.group();
    this.search = new PathSearch(solver, network.graph());
  }

  /**
   * Answers a group from the {@link SyncCollector}: either each of its requests gets paths, or none
   * does. An answer that preempts nothing is preferred to a better one that does.
   *
   * @param open the Open of the router that asks
   */
  public static Answer answer(Solver solver, Network network, Open open, PcReq group) {
    return answerInTurn(solver, network, List.of(new Question(open, group))).get(0);
  }

  /**
   * Answers the first question, and goes on to the next for as long as each needs just one path and
   * one search. The others are left for another call, so a call costs at most one hard answer.
   *
   * <p>A plain request keeps out of the links' room that earlier answers took. Other requests, and
   * routers' budgets, take no notice of them: the caller checks that the answers fit together.
   */
  public static List<Answer> answerInTurn(
      Solver solver, Network network, List<Question> questions) {
    List<Answer> answers = new ArrayList<>();
    // Most requests differ only in their ends and bandwidths.
    Map<Attributes, Terms> known = new HashMap<>();
    Function<Attributes, Terms> terms =
        attributes -> known.computeIfAbsent(attributes, a -> Terms.of(network.graph(), a));
    try (CapacitySheets sheets = new CapacitySheets()) {
      Sheet room = sheets.of(network);
      for (Question question : questions) {
        PathRequests asked = new PathRequests(solver, network, room, terms, question);
        Answer answer = asked.answer();
        answers.add(answer);
        if (asked.search.solves() > 1 || !hasOnePath(answer)) {
          break;
        }
        Path path = answer.promises().get(0).paths().get(0);
        for (int link : path.links()) {
          room.set(link, Math.max(0, room.amounts()[link] - path.bandwidth()));
        }
      }
    } catch (RuntimeException e) {
      // A later question meets its fault again when it comes first, and so fails alone.
      if (answers.isEmpty()) {
        throw e;
      }
    }
    return answers;
  }

  private static boolean hasOnePath(Answer answer) {
    return answer.promises().size() == 1 && answer.promises().get(0).paths().size() == 1;
  }

  /** The setup priorities at which a group may need {@link Network#capacity(int)}. */
  public static Set<Integer> setupPriorities(PcReq group) {
    Set<Integer> priorities = new TreeSet<>();
    group.requests().forEach(request -> priorities.add(Query.lspa(request).setupPriority()));
    return priorities;
  }

  private Answer answer() {
    List<Message> errors = Support.errors(open, group);
    if (!errors.isEmpty()) {
      return Answer.refusing(errors);
    }
    List<Query> queries = new ArrayList<>();
    group.requests().forEach(request -> read(request).ifPresent(queries::add));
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
        ? Query.of(network, terms, open, request, group.svecs())
        : Optional.empty();
  }

  private Optional<Answer> grant(List<Query> queries, boolean preempt) {
    return paths(queries, preempt)
        .flatMap(
            paths -> {
              List<Promise> promises = new ArrayList<>();
              for (int i = 0; i < queries.size(); i++) {
                promises.add(queries.get(i).promise(paths.get(i), preempt));
              }
              return Replies.granting(network, queries, group.svecs(), paths)
                  .map(replies -> new Answer(replies, promises));
            });
  }

  private Optional<List<List<Path>>> paths(List<Query> queries, boolean preempt) {
    Query first = queries.get(0);
    if (preempt || queries.size() > 1 || !group.svecs().isEmpty() || !first.replaces().isEmpty()) {
      return new RequestSet(search, network, queries, group.svecs(), preempt).solve();
    }
    Placement placement =
        search.place(first.problem(network, room.amounts()), first.terms(), first.depth());
    return placement.whole() ? Optional.of(List.of(placement.paths())) : Optional.empty();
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
