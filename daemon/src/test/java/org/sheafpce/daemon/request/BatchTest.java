package org.sheafpce.daemon.request;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.sheafpce.daemon.request.Asking.bandwidth;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sheafpce.pcep.Attribute;
import org.sheafpce.pcep.LoadBalancing;
import org.sheafpce.pcep.Metric;
import org.sheafpce.pcep.PcReq;
import org.sheafpce.pcep.Request;
import org.sheafpce.solver.Solver;

/** What requests share when they are answered together. */
class BatchTest {
  private final Asking net = Asking.on("a-z 10G, a-b 10G, b-z 10G");

  private Question question(Attribute... attributes) {
    return new Question(Asking.RSVP, PcReq.of(net.request("a", "z", attributes)));
  }

  /** For each answer, the links in all its paths. */
  private List<Integer> links(Question... questions) {
    return PathRequests.answerInTurn(new Solver(), net.network(), List.of(questions)).stream()
        .map(
            answer ->
                answer.promises().stream()
                    .flatMap(promise -> promise.paths().stream())
                    .mapToInt(path -> path.links().length)
                    .sum())
        .toList();
  }

  @Test
  void laterRequestsSeeTheRoomThatEarlierOnesTookButTheNextBatchDoesNot() {
    assertThat(links(question(bandwidth("6G")), question(bandwidth("6G")))).containsExactly(1, 2);
    assertThat(links(question(bandwidth("6G")))).containsExactly(1);
  }

  @Test
  void eachRequestKeepsItsOwnTerms() {
    assertThat(links(question(), question(Metric.atMost(Metric.HOPS, 0)))).containsExactly(1, 0);
  }

  @Test
  void batchEndsWithASplitOrARefusal() {
    Question split = question(bandwidth("15G"), LoadBalancing.of(2, 0));

    assertThat(links(question(), split, question())).containsExactly(1, 3);
    assertThat(links(question(bandwidth("15G")), question())).containsExactly(0);
  }

  @Test
  void faultCostsOnlyItsOwnQuestion() {
    Question faulty = new Question(null, question().group());

    assertThat(links(question(), faulty, question())).containsExactly(1);
    assertThatNullPointerException().isThrownBy(() -> links(faulty, question()));
  }

  @Test
  void membersOfASetShareTheirCapacitiesOnceItsCopiesAreUsedUp() {
    net.holding("a-z", "6G");
    Request fresh = net.request("a", "z", bandwidth("6G"));
    Request again = fresh.reoptimizing(net.over("a-z"), 6_000_000_000L);
    List<Query> queries = Stream.of(fresh, again, again).map(this::query).toList();
    Crowding crowding = new Crowding(net.network(), queries, false, 1);

    long[] shared = crowding.problem(0).capacity();

    assertThat(shared[net.link("a-z").index()]).isEqualTo(4_000_000_000L);
    assertThat(crowding.problem(1).capacity()[net.link("a-z").index()]).isEqualTo(10_000_000_000L);
    assertThat(crowding.problem(2).capacity()).isSameAs(shared);
  }

  private Query query(Request request) {
    var network = net.network();
    return Query.of(network, all -> Terms.of(network.graph(), all), Asking.RSVP, request, List.of())
        .orElseThrow();
  }
}
