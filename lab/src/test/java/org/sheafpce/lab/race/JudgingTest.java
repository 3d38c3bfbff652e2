package org.sheafpce.lab.race;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.sheafpce.lab.scale.Hierarchy;
import org.sheafpce.lab.scale.Links;
import org.sheafpce.pcep.Attributes;
import org.sheafpce.pcep.DecodeException;
import org.sheafpce.pcep.Decoder;
import org.sheafpce.pcep.Encoder;
import org.sheafpce.pcep.EndPoints;
import org.sheafpce.pcep.Hop;
import org.sheafpce.pcep.NoPath;
import org.sheafpce.pcep.PcRep;
import org.sheafpce.pcep.PcReq;
import org.sheafpce.pcep.Response;
import org.sheafpce.pcep.Route;
import org.sheafpce.pcep.Rp;

/** A PCE cannot win by answering wrongly. The question here is between two neighbours. */
class JudgingTest {
  private static final Hierarchy NETWORK = Hierarchy.of(200);
  private static final Questions QUESTIONS = new Questions(NETWORK);

  private static int question;
  private static int direct;

  @BeforeAll
  static void findNeighbours() throws DecodeException {
    for (question = 0; ; question++) {
      var asked = (PcReq) Decoder.decode(ByteBuffer.wrap(QUESTIONS.request(question))).whole();
      EndPoints ends = asked.requests().get(0).endPoints();
      for (direct = 0; direct < NETWORK.linkCount(); direct++) {
        if (ends.equals(
            new EndPoints(NETWORK.id(NETWORK.from(direct)), NETWORK.id(NETWORK.to(direct))))) {
          return;
        }
      }
    }
  }

  private static Hop over(int link) {
    return Hop.strict(new Links(NETWORK).address(link ^ 1));
  }

  private static Optional<String> fault(Hop... hops) {
    var path = new Response.Path(Route.of(List.of(hops)), Attributes.NONE);
    return fault(Response.of(Rp.of(question + 1), List.of(path)));
  }

  private static Optional<String> fault(Response response) {
    return QUESTIONS.fault(question, Encoder.encode(PcRep.of(response)));
  }

  @Test
  void shortestPathPassesAsEitherPceSpellsIt() {
    assertThat(fault(over(direct))).isEmpty();
    assertThat(
            fault(
                Hop.unnumbered(NETWORK.id(NETWORK.from(direct)), direct + 1),
                Hop.strict(NETWORK.id(NETWORK.to(direct)))))
        .isEmpty();
  }

  @Test
  void anythingElseIsAFault() {
    int stranger =
        IntStream.range(0, NETWORK.nodeCount())
            .filter(
                node ->
                    node != NETWORK.from(direct)
                        && IntStream.range(0, NETWORK.linkCount())
                            .filter(link -> NETWORK.from(link) == NETWORK.from(direct))
                            .noneMatch(link -> NETWORK.to(link) == node))
            .findFirst()
            .orElseThrow();

    assertThat(fault(over(direct), over(direct ^ 1), over(direct)))
        .contains("has 3 hops where 1 would do");
    assertThat(fault(over(direct), over(direct ^ 1)).orElseThrow()).startsWith("does not end at");
    assertThat(fault(Hop.strict(NETWORK.id(stranger))).orElseThrow()).contains("follows no link");
    assertThat(fault(Response.of(Rp.of(question + 1), NoPath.because(0))).orElseThrow())
        .startsWith("is not one path");
  }

  @Test
  void lapTellsItsRateAndPercentiles() {
    long[] nanos = LongStream.range(0, 200).map(i -> (200 - i) * 1_000_000_000).toArray();

    Lap lap = new Lap(nanos, Duration.ofSeconds(4));

    assertThat(List.of(lap.perSecond(), lap.waitAt(50), lap.waitAt(99)))
        .containsExactly(50.0, 100.0, 198.0);
  }
}
