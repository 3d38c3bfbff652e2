package org.sheafpce.daemon.request;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.daemon.request.Asking.bandwidth;
import static org.sheafpce.daemon.request.Asking.must;

import com.google.common.net.InetAddresses;
import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sheafpce.daemon.placement.Network;
import org.sheafpce.daemon.policy.RouterPolicy;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.pcep.BandwidthObject;
import org.sheafpce.pcep.EndPoints;
import org.sheafpce.pcep.ErrorCode;
import org.sheafpce.pcep.Hop;
import org.sheafpce.pcep.Iro;
import org.sheafpce.pcep.LoadBalancing;
import org.sheafpce.pcep.Lsp;
import org.sheafpce.pcep.Lspa;
import org.sheafpce.pcep.Metric;
import org.sheafpce.pcep.NoPath;
import org.sheafpce.pcep.ObjectiveFunction;
import org.sheafpce.pcep.Octets;
import org.sheafpce.pcep.PcReq;
import org.sheafpce.pcep.Processing;
import org.sheafpce.pcep.RawObject;
import org.sheafpce.pcep.Request;
import org.sheafpce.pcep.Response;
import org.sheafpce.pcep.Route;
import org.sheafpce.pcep.Rp;
import org.sheafpce.pcep.Tlv;
import org.sheafpce.solver.Objective;
import org.sheafpce.solver.Path;
import org.sheafpce.solver.Solver;
import org.sheafpce.ted.Topology;

class PathRequestsTest {
  /** Three ways from a to z, each the best by another measure. */
  private static final String THREE_WAYS =
      """
      a-b 10G te 1 igp 9 delay 500 colours 1, b-c 10G te 1 igp 9 delay 500 colours 1, c-z 10G te 1 igp 9 delay 500 colours 1
      a-d 20G te 5 igp 1 delay 900 colours 2, d-z 20G te 5 igp 1 delay 900 colours 2
      a-z 5G te 50 igp 50 delay 100 colours 6
      """;

  private final Asking net = Asking.on(THREE_WAYS);

  @Test
  void aPlainRequestGetsTheCheapestPathThatFits() {
    assertThat(net.paths(bandwidth("8G"))).containsExactly("a b c z 8G");
    assertThat(net.paths(bandwidth("15G"))).containsExactly("a d z 15G");
  }

  @Test
  void aRequestForNoBandwidthMayCrossAFullLink() {
    assertThat(net.holding("a-b", "10G").paths()).containsExactly("a b c z");
  }

  @Test
  void anInterfaceAddressNamesItsRouter() {
    var ends = new EndPoints(net.link("a-d").localAddress(), net.link("d-z").remoteAddress());
    assertThat(net.paths(net.answer(Request.of(Rp.of(1), ends)))).containsExactly("a b c z");
  }

  @Test
  void loadBalancingGivesTheFewestUnequalPaths() {
    assertThat(net.paths(bandwidth("30G"), LoadBalancing.of(8, 0)))
        .containsExactlyInAnyOrder("a d z 20G", "a b c z 10G");
    assertThat(net.paths(bandwidth("35G"), LoadBalancing.of(0, 0))).hasSize(3);
  }

  @Test
  void loadBalancingKeepsToItsOwnLimitsAndTheRouters() {
    assertThat(net.paths(bandwidth("35G"), LoadBalancing.of(2, 0))).isEmpty();
    assertThat(net.paths(bandwidth("35G"), LoadBalancing.of(8, 6_000_000_000L))).isEmpty();
    assertThat(
            Asking.on(THREE_WAYS, RouterPolicy.DEFAULT.withSharing(2, false, false))
                .paths(bandwidth("35G"), LoadBalancing.of(8, 0)))
        .isEmpty();
  }

  @Test
  void aRouterThatCannotWeighGetsEqualShares() {
    var equal = Asking.on(THREE_WAYS, RouterPolicy.DEFAULT.withSharing(64, true, false));
    assertThat(equal.paths(bandwidth("30G"), LoadBalancing.of(8, 0)))
        .containsExactlyInAnyOrder("a d z 10G", "a d z 10G", "a b c z 10G");
  }

  @Test
  void coloursAreHonoured() {
    assertThat(net.paths(Lspa.of(7, 7).withColours(1, 0, 0))).containsExactly("a d z");
    assertThat(net.paths(Lspa.of(7, 7).withColours(0, 12, 0))).containsExactly("a z");
    assertThat(net.paths(Lspa.of(7, 7).withColours(0, 0, 6))).containsExactly("a z");
  }

  @Test
  void theNamedMetricIsMinimised() {
    assertThat(net.paths(Metric.minimize(Metric.TE))).containsExactly("a b c z");
    assertThat(net.paths(Metric.minimize(Metric.IGP))).containsExactly("a d z");
    assertThat(net.paths(Metric.minimize(Metric.DELAY))).containsExactly("a z");
    assertThat(net.paths(Metric.minimize(Metric.HOPS))).containsExactly("a z");
  }

  @Test
  void boundsAreInclusiveAndHoldWhateverIsMinimised() {
    assertThat(net.paths(Metric.atMost(Metric.HOPS, 2))).containsExactly("a d z");
    assertThat(net.paths(Metric.atMost(Metric.IGP, 27))).containsExactly("a b c z");
    assertThat(net.paths(Metric.atMost(Metric.IGP, 26.5f))).containsExactly("a d z");
    assertThat(net.paths(Metric.minimize(Metric.IGP), Metric.atMost(Metric.TE, 9)))
        .containsExactly("a b c z");
    assertThat(
            net.paths(
                Metric.minimize(Metric.DELAY),
                Metric.atMost(Metric.IGP, 30),
                Metric.atMost(Metric.DELAY, 1500)))
        .containsExactly("a b c z");
  }

  @Test
  void ofTwoLikeBoundsTheFirstCounts() {
    assertThat(net.paths(Metric.atMost(Metric.HOPS, 3), Metric.atMost(Metric.HOPS, 1)))
        .containsExactly("a b c z");
  }

  @Test
  void computedMetricsComeBackWithThePath() {
    var bounded = new Metric(Metric.DELAY, true, true, 9999, Processing.MANDATORY);
    Response response =
        net.response(
            net.request(
                "a", "z", Metric.minimize(Metric.IGP), bounded, Metric.atMost(Metric.TE, 99)));
    assertThat(response.paths().get(0).attributes().metrics())
        .containsExactly(Metric.of(Metric.IGP, 2), Metric.of(Metric.DELAY, 1800));
  }

  @Test
  void privateCodesChooseAmongSheafsObjectives() {
    assertThat(
            Stream.of(32768, 32769, 32770, 32771)
                .map(code -> ObjectiveCodes.objective(code).orElseThrow()))
        .containsExactly(Objective.LSPS, Objective.HOPS, Objective.COST, Objective.BALANCED);
    assertThat(net.paths(bandwidth("15G"), LoadBalancing.of(8, 0), ObjectiveFunction.of(32768)))
        .containsExactly("a d z 15G");
    assertThat(net.paths(bandwidth("15G"), LoadBalancing.of(8, 0), ObjectiveFunction.of(32770)))
        .containsExactlyInAnyOrder("a b c z 10G", "a d z 5G");
    assertThat(net.paths(bandwidth("4G"), ObjectiveFunction.of(32769))).containsExactly("a z 4G");
  }

  @Test
  void theRoutersDefaultObjectiveYieldsToANamedMetricAndIsReportedOnRequest() {
    RouterPolicy base = RouterPolicy.DEFAULT;
    var hops =
        Asking.on(
            THREE_WAYS,
            new RouterPolicy(
                64, false, Objective.HOPS, true, false, 100, base.refresh(), base.budget()));
    Request asking =
        Asking.with(hops.request("a", "z"), Rp.of(9).withFlags(Rp.SUPPLY_OBJECTIVE | Rp.LOOSE | 5));

    assertThat(hops.paths()).containsExactly("a z");
    assertThat(hops.paths(Metric.minimize(Metric.IGP))).containsExactly("a d z");
    assertThat(hops.response(asking).attributes().objectiveFunction())
        .contains(ObjectiveFunction.of(32769));
    assertThat(hops.response(asking).rp()).isEqualTo(Rp.of(9).withFlags(Rp.SUPPLY_OBJECTIVE));
    assertThat(net.response(asking).attributes().objectiveFunction())
        .contains(ObjectiveFunction.of(ObjectiveFunction.MIN_COST));
  }

  @Test
  void bottleneckFunctionsJudgeAPathByItsWorstLink() {
    net.holding("b-c", "1G").holding("d-z", "4G");
    assertThat(net.paths(bandwidth("1G"), ObjectiveFunction.of(ObjectiveFunction.MIN_LOAD)))
        .containsExactly("a z 1G");
    assertThat(net.paths(bandwidth("6G"), ObjectiveFunction.of(ObjectiveFunction.MIN_LOAD)))
        .containsExactly("a b c z 6G");
    assertThat(
            net.paths(
                bandwidth("1G"), ObjectiveFunction.of(ObjectiveFunction.MAX_RESIDUAL_BANDWIDTH)))
        .containsExactly("a d z 1G");
  }

  @Test
  void aBottleneckFunctionMovesNoHealthyLsp() {
    assertThat(net.repaired(ObjectiveFunction.of(ObjectiveFunction.MAX_RESIDUAL_BANDWIDTH), "a-z"))
        .containsExactly("a", "z");
  }

  @Test
  void aDetourIsPreferredToPreemption() {
    Answer answer =
        net.holding("b-c", "8G").answer(net.request("a", "z", bandwidth("6G"), Lspa.of(3, 3)));
    assertThat(net.paths(answer)).containsExactly("a d z 6G");
    assertThat(answer.promises().get(0).preempts()).isFalse();
  }

  @Test
  void theSetupPriorityIsUsedWhenNothingElseFits() {
    net.holding("b-c", "8G").holding("d-z", "18G");
    Answer answer = net.answer(net.request("a", "z", bandwidth("6G"), Lspa.of(3, 2)));

    assertThat(net.paths(answer)).containsExactly("a b c z 6G");
    assertThat(answer.promises().get(0))
        .extracting(Promise::preempts, Promise::setupPriority, Promise::holdPriority)
        .containsExactly(true, 3, 2);
    assertThat(net.paths(bandwidth("6G"), Lspa.of(7, 7))).isEmpty();
    assertThat(
            PathRequests.setupPriorities(
                PcReq.of(net.request("a", "z"), net.request("a", "z", Lspa.of(3, 3)))))
        .containsExactly(0, 3);
  }

  @Test
  void reoptimisationReusesWhatTheLspHoldsButNoMoreThanTheLinkHas() {
    var line = Asking.on("a-b 10G, b-z 10G").holding("a-b", "8G").holding("b-z", "8G");
    Request grow = line.request("a", "z", bandwidth("10G"), Lspa.of(7, 7));
    List<Hop> rro = line.over("a-b", "b-z");

    assertThat(line.paths(line.answer(grow))).isEmpty();
    assertThat(line.paths(line.answer(grow.reoptimizing(rro, 8_000_000_000L))))
        .containsExactly("a b z 10G");
    assertThat(line.paths(line.answer(grow.reoptimizing(rro, 4_000_000_000L)))).isEmpty();
    assertThat(
            line.paths(line.answer(grow.with(bandwidth("20G")).reoptimizing(rro, 50_000_000_000L))))
        .isEmpty();
  }

  @Test
  void withNoHeldBandwidthGivenTheLspHoldsWhatItAsks() {
    var line = Asking.on("a-z 10G").holding("a-z", "8G");
    Request same = line.request("a", "z", bandwidth("8G"), Lspa.of(7, 7));
    var rro = new Request.Existing(Route.of(line.over("a-z")), Optional.empty());
    Answer answer =
        line.answer(
            new Request(
                same.rp().withFlags(Rp.REOPTIMIZE),
                same.endPoints(),
                Optional.empty(),
                same.attributes(),
                List.of(rro)));

    assertThat(line.paths(answer)).containsExactly("a z 8G");
    assertThat(answer.promises().get(0).replaces())
        .extracting(Path::bandwidth)
        .containsExactly(same.bps());
  }

  @Test
  void invalidRequestsGetTheirErrors() {
    Request plain = net.request("a", "z", bandwidth("1G"));
    assertThat(net.error(Asking.with(plain, plain.rp().withFlags(Rp.REOPTIMIZE))))
        .isEqualTo(new ErrorCode(6, 2));
    assertThat(net.error(Asking.with(plain, plain.rp().withFlags(Rp.BIDIRECTIONAL))))
        .isEqualTo(new ErrorCode(2, 0));
    assertThat(
            net.error(
                plain
                    .with(LoadBalancing.of(2, 0))
                    .with(Lsp.of(1, 0).with(Tlv.MultipathCapability.weighted(4)))))
        .isEqualTo(new ErrorCode(19, 38));
  }

  @Test
  void whatMustBeHonouredAndCannotBeIsAnError() {
    Request plain = net.request("a", "z");
    assertThat(net.error(plain.with(new RawObject(200, 1, Processing.MANDATORY, Octets.EMPTY))))
        .isEqualTo(new ErrorCode(3, 1));
    assertThat(net.error(plain.with(new RawObject(5, 9, Processing.MANDATORY, Octets.EMPTY))))
        .isEqualTo(new ErrorCode(3, 2));
    assertThat(net.error(plain.with(new RawObject(7, 1, Processing.MANDATORY, Octets.EMPTY))))
        .isEqualTo(new ErrorCode(4, 1));
    assertThat(net.error(plain.with(must(ObjectiveFunction.of(999)))))
        .isEqualTo(new ErrorCode(4, 4));
    assertThat(net.error(plain.with(must(Metric.atMost(Metric.TE, Float.NaN)))))
        .isEqualTo(new ErrorCode(4, 4));
    assertThat(net.error(plain.with(must(Metric.atMost(14, 1))))).isEqualTo(new ErrorCode(4, 5));
    assertThat(net.error(plain.with(must(Iro.of(new Hop.AutonomousSystem(65000, false))))))
        .isEqualTo(new ErrorCode(4, 4));
  }

  @Test
  void whatIsOptionalAndCannotBeHonouredComesBackAsIgnored() {
    Answer answer =
        net.answer(
            net.request(
                "a",
                "z",
                ObjectiveFunction.of(999),
                Metric.atMost(14, 1),
                new RawObject(200, 1, Processing.OPTIONAL, Octets.EMPTY)));

    assertThat(net.paths(answer)).containsExactly("a b c z");
    assertThat(Asking.responses(answer).get(0).attributes().all())
        .containsExactly(
            ObjectiveFunction.of(999).with(Processing.IGNORED),
            Metric.atMost(14, 1).with(Processing.IGNORED));
  }

  @Test
  void noPathNamesAnUnknownEnd() {
    InetAddress stranger = InetAddresses.forString("192.0.2.1");
    assertThat(net.response(Request.of(Rp.of(1), new EndPoints(net.id("a"), stranger))).noPath())
        .contains(NoPath.because(NoPath.UNKNOWN_DESTINATION));
    assertThat(net.response(Request.of(Rp.of(1), new EndPoints(stranger, net.id("a")))).noPath())
        .contains(NoPath.because(NoPath.UNKNOWN_SOURCE));
    assertThat(net.response(net.request("a", "a")).noPath()).contains(NoPath.because(0));
  }

  @Test
  void beforeTheTopologyIsInThePceIsUnavailable() {
    Answer answer =
        PathRequests.answer(
            new Solver(),
            Network.empty(Topology.EMPTY, Settings.DEFAULT),
            Asking.RSVP,
            PcReq.of(net.request("a", "z")));
    assertThat(Asking.responses(answer).get(0).noPath())
        .contains(NoPath.because(NoPath.PCE_UNAVAILABLE));
  }

  @Test
  void noPathSuggestsABandwidthThatWorks() {
    Response response =
        net.response(net.request("a", "z", bandwidth("25G"), Metric.atMost(Metric.HOPS, 9)));
    BandwidthObject suggested = response.attributes().bandwidth().orElseThrow();

    assertThat(response.noPath().orElseThrow().constraintsFollow()).isTrue();
    assertThat(response.attributes().all()).containsExactly(suggested);
    assertThat(net.paths(suggested)).containsExactly("a d z 20G");
  }

  @Test
  void noPathNamesOnlyTheConstraintsInTheWay() {
    Lspa impossible = Lspa.of(7, 7).withColours(0, 0, 64);
    assertThat(
            net.response(
                    net.request(
                        "a", "z", bandwidth("1G"), impossible, Metric.atMost(Metric.HOPS, 9)))
                .attributes()
                .all())
        .containsExactly(impossible);
    assertThat(
            net.response(net.request("a", "z", impossible, Metric.atMost(Metric.TE, 1)))
                .attributes()
                .all())
        .containsExactly(impossible, Metric.atMost(Metric.TE, 1));
    assertThat(Asking.on("a-b 1G, y-z 1G").paths(bandwidth("1G"))).isEmpty();
  }

  @Test
  void theReplyNamesTheLspThatTheRequestNamed() {
    Lsp lsp = Lsp.of(12, 0).named("gold");
    assertThat(net.response(net.request("a", "z").with(lsp)).lsp()).contains(lsp);
  }
}
