package org.sheafpce.daemon.request;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.daemon.request.Asking.bandwidth;
import static org.sheafpce.daemon.request.Asking.must;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sheafpce.daemon.policy.Budget;
import org.sheafpce.daemon.policy.RouterPolicy;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.pcep.ErrorCode;
import org.sheafpce.pcep.ErrorObject;
import org.sheafpce.pcep.LoadBalancing;
import org.sheafpce.pcep.Metric;
import org.sheafpce.pcep.ObjectiveFunction;
import org.sheafpce.pcep.PcErr;
import org.sheafpce.pcep.PcRep;
import org.sheafpce.pcep.PcReq;
import org.sheafpce.pcep.Processing;
import org.sheafpce.pcep.Request;
import org.sheafpce.pcep.Rp;
import org.sheafpce.pcep.Svec;
import org.sheafpce.pcep.Tlv;

class RequestSetTest {
  /** The shortest path, a b c z, leaves no second one. */
  private static final String TRAP =
      "a-b 10G metric 1, b-c 10G metric 1, c-z 10G metric 1, a-c 10G metric 5, b-z 10G metric 5";

  /** Two cheap ways meet at m; a third is dear. */
  private static final String BOW_TIE =
      "a-b 10G, b-m 10G, a-m 10G, m-z 10G, m-c 10G, c-z 10G, a-d 10G metric 90, d-z 10G";

  private static List<String> pair(Asking net, int diversity) {
    return net.paths(net.together(diversity, net.request("a", "z"), net.request("a", "z")));
  }

  @Test
  void aTrapDoesNotHideADiversePair() {
    assertThat(pair(Asking.on(TRAP), Svec.LINK_DIVERSE))
        .containsExactlyInAnyOrder("a b z", "a c z");
    assertThat(pair(Asking.on(TRAP), Svec.NODE_DIVERSE))
        .containsExactlyInAnyOrder("a b z", "a c z");
  }

  @Test
  void linkDiversePathsMayMeetAtARouterButNodeDiverseOnesMayNot() {
    assertThat(pair(Asking.on(BOW_TIE), Svec.LINK_DIVERSE))
        .hasSize(2)
        .allMatch(path -> path.contains("m"));
    assertThat(pair(Asking.on(BOW_TIE), Svec.NODE_DIVERSE))
        .containsExactlyInAnyOrder("a m z", "a d z");
  }

  @Test
  void srlgDiversePathsShareNoRiskGroup() {
    var ducts =
        Asking.on(
            "a-b 10G metric 1 srlg 1 srlg 2, b-z 10G, a-c 10G srlg 1, c-z 10G, a-d 10G srlg 2, d-z 10G");
    assertThat(pair(ducts, Svec.SRLG_DIVERSE)).containsExactlyInAnyOrder("a c z", "a d z");
  }

  @Test
  void bothDirectionsOfALinkAndAllPortsOfALanAreOneLink() {
    var line = Asking.on("a-z 10G, a-b 10G, b-z 10G");
    var lan = Asking.on("a-[x] 10G, b-[x] 10G, y-[x] 10G, z-[x] 10G, b-y 10G metric 99");

    assertThat(
            line.paths(
                line.together(Svec.LINK_DIVERSE, line.request("a", "z"), line.request("z", "a"))))
        .anyMatch(path -> path.contains("b"));
    assertThat(
            lan.together(Svec.LINK_DIVERSE, lan.request("a", "z"), lan.request("b", "y"))
                .promises()
                .get(1)
                .paths()
                .get(0)
                .links())
        .containsExactly(lan.link("b-y").index());
  }

  @Test
  void withNoDiversePairEachRequestGetsNoPath() {
    var line = Asking.on("a-b 10G, b-z 10G");
    Answer answer =
        line.together(Svec.LINK_DIVERSE, line.request("a", "z"), line.request("a", "z"));
    assertThat(answer.promises()).isEmpty();
    assertThat(Asking.responses(answer))
        .hasSize(2)
        .allMatch(response -> response.noPath().isPresent());
  }

  @Test
  void synchronisedRequestsFitTogetherWhereOneAfterTheOtherWouldNot() {
    var net = Asking.on("a-z 10G, a-b 5G, b-z 5G");
    assertThat(
            net.paths(
                net.together(
                    0,
                    net.request("a", "z", bandwidth("4G")),
                    net.request("a", "z", bandwidth("9G")))))
        .containsExactly("a b z 4G", "a z 9G");
  }

  @Test
  void aSplitRequestTakesWhatTheOthersLeave() {
    var net = Asking.on("a-z 10G, a-b 5G, b-z 5G");
    Answer answer =
        net.together(
            0,
            net.request("a", "z", bandwidth("8G"), LoadBalancing.of(2, 0)),
            net.request("a", "z", bandwidth("7G")));
    assertThat(net.paths(answer)).containsExactlyInAnyOrder("a z 3G", "a b z 5G", "a z 7G");
  }

  @Test
  void aSetKeepsWithinARoutersBudget() {
    RouterPolicy oneLsp =
        RouterPolicy.DEFAULT.withLoad(RouterPolicy.DEFAULT.refresh(), new Budget(1, null));
    var net =
        Asking.on(
            "a-b 10G, b-z 10G, a-c 10G metric 50, c-z 10G",
            RouterPolicy.DEFAULT,
            new Settings.Rule(List.of("b"), oneLsp));
    assertThat(pair(net, 0)).containsExactlyInAnyOrder("a b z", "a c z");
  }

  @Test
  void eachSvecBindsOnlyItsOwnMembers() {
    var net = Asking.on("a-z 10G, a-b 10G, b-z 10G");
    List<Request> three =
        List.of(net.request("a", "z"), net.request("a", "z"), net.request("a", "z"));
    Answer answer =
        net.answer(
            new PcReq(
                List.of(Svec.of(Svec.LINK_DIVERSE, 1, 2), Svec.of(Svec.LINK_DIVERSE, 2, 3)),
                three));
    assertThat(net.paths(answer)).containsExactly("a z", "a b z", "a z");
  }

  @Test
  void aSetsSummedCostIsBoundedAndReported() {
    var net = Asking.on(TRAP);
    List<Request> two = List.of(net.request("a", "z"), net.request("a", "z"));
    Svec svec = Svec.of(Svec.LINK_DIVERSE, 1, 2);
    PcRep reply =
        (PcRep)
            net.answer(
                    new PcReq(
                        List.of(svec.with(new Metric(7, true, true, 12, Processing.MANDATORY))),
                        two))
                .messages()
                .get(0);

    assertThat(reply.svecs().get(0).attributes().metrics()).containsExactly(Metric.of(7, 12));
    assertThat(net.answer(new PcReq(List.of(svec.with(Metric.atMost(7, 11))), two)).promises())
        .isEmpty();
  }

  @Test
  void oneFaultyRequestCancelsItsSet() {
    var net = Asking.on(TRAP);
    Answer answer =
        net.together(
            0, net.request("a", "z"), net.request("a", "z", must(ObjectiveFunction.of(999))));
    var cancelled = new ErrorObject(new ErrorCode(7, 0), List.of(new Tlv.RequestMissing(2)));
    assertThat(answer.messages())
        .containsExactly(
            PcErr.of(Rp.of(2), new ErrorCode(4, 4)),
            PcErr.of(PcErr.Entry.of(List.of(Rp.of(1)), cancelled)));
  }

  @Test
  void aTrapBehindManyEqualChoicesIsStillEscaped() {
    var net = Asking.on(diamonds(14) + TRAP.replace("a-", "n14-"));
    List<String> paths =
        net.paths(net.together(Svec.LINK_DIVERSE, net.request("n0", "z"), net.request("n0", "z")));
    assertThat(paths)
        .extracting(path -> path.substring(path.indexOf("n14")))
        .containsExactlyInAnyOrder("n14 b z", "n14 c z");
  }

  @Test
  void aLargeSetThatJustFitsIsPlaced() {
    var net = Asking.on("a-z 10G, a-b 10G, b-z 10G, a-c 10G metric 20, c-z 10G");
    List<String> paths =
        net.paths(
            net.together(
                0,
                Stream.generate(() -> net.request("a", "z", bandwidth("1G")))
                    .limit(30)
                    .toArray(Request[]::new)));
    assertThat(paths.stream().collect(Collectors.groupingBy(path -> path, Collectors.counting())))
        .isEqualTo(Map.of("a z 1G", 10L, "a b z 1G", 10L, "a c z 1G", 10L));
  }

  /** A chain from n0, each step of which has a cheap way and one that is a little dearer. */
  private static String diamonds(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> "n%d-n%d 10G, n%1$d-u%1$d 10G, u%1$d-n%2$d 10G, ".formatted(i, i + 1))
        .collect(Collectors.joining());
  }
}
