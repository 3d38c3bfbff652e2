package org.sheafpce.daemon.request;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.daemon.request.Asking.bandwidth;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sheafpce.pcep.Attribute;
import org.sheafpce.pcep.ErrorCode;
import org.sheafpce.pcep.Hop;
import org.sheafpce.pcep.Lsp;
import org.sheafpce.pcep.Metric;
import org.sheafpce.pcep.Open;
import org.sheafpce.pcep.Request;
import org.sheafpce.pcep.Response;
import org.sheafpce.pcep.Route;
import org.sheafpce.pcep.Rp;
import org.sheafpce.pcep.SetupType;
import org.sheafpce.pcep.Tlv;
import org.sheafpce.ted.Topology;

class SegmentRoutingTest {
  /** The IGP takes a b z. The way round is cheaper for TE, and needs two labels. */
  private final Asking net =
      Asking.on("a-b 10G igp 1 te 50, b-z 10G igp 1 te 50, a-c 30G igp 5 te 1, c-z 30G igp 5 te 1");

  private static Open open(int depth, Tlv... more) {
    Tlv types = new Tlv.SetupTypes(List.of(SetupType.SR), List.of(new Tlv.SrCapability(0, depth)));
    return new Open(30, 120, 1, Stream.concat(Stream.of(types), Stream.of(more)).toList());
  }

  private Request request(Attribute... attributes) {
    return Asking.with(net.request("a", "z", attributes), Rp.of(1).withSetupType(SetupType.SR));
  }

  @Test
  void anSrRequestGetsALabelStack() {
    Answer answer =
        net.opened(open(8))
            .answer(request(Metric.minimize(Metric.TE), Metric.minimize(Metric.SID_DEPTH)));
    Response response = Asking.responses(answer).get(0);

    assertThat(net.paths(answer)).containsExactly("a c z");
    assertThat(answer.promises().get(0).rsvp()).isFalse();
    assertThat(response.rp().setupType()).isEqualTo(SetupType.SR);
    assertThat(response.paths().get(0).ero())
        .isEqualTo(Route.of(List.of(Hop.segment(16004), Hop.segment(16003))));
    assertThat(response.paths().get(0).attributes().metrics())
        .contains(Metric.of(Metric.SID_DEPTH, 2));
  }

  @Test
  void aPathThatNeedsTooManyLabelsGivesWayToOneThatDoesNot() {
    assertThat(net.paths(net.opened(open(1)).answer(request()))).containsExactly("a b z");
    assertThat(net.paths(net.opened(open(8)).answer(request(Metric.atMost(Metric.SID_DEPTH, 1)))))
        .containsExactly("a b z");
  }

  @Test
  void noPathNamesTheDepthOrABandwidthThatFitsWithinIt() {
    Response response =
        net.opened(open(8)).response(request(bandwidth("20G"), Metric.atMost(Metric.SID_DEPTH, 1)));
    assertThat(response.noPath()).isPresent();
    assertThat(response.attributes().metrics()).containsExactly(Metric.atMost(Metric.SID_DEPTH, 1));
    assertThat(response.attributes().bandwidth().orElseThrow().bps())
        .isBetween(9_999_990_000L, 10_000_000_000L);
  }

  @Test
  void aDepthBeyondTheSessionsIsAnError() {
    assertThat(net.opened(open(4)).error(request(Metric.atMost(Metric.SID_DEPTH, 5))))
        .isEqualTo(new ErrorCode(10, 9));
  }

  @Test
  void aRouterThatOffersMultipathGetsWeightedPaths() {
    Answer answer =
        net.opened(open(8, Tlv.MultipathCapability.weighted(4))).answer(request(bandwidth("40G")));
    List<Response.Path> paths = Asking.responses(answer).get(0).paths();

    assertThat(net.paths(answer)).containsExactlyInAnyOrder("a c z 30G", "a b z 10G");
    assertThat(paths)
        .extracting(path -> path.ero().weight() + " for " + Math.round(path.bps() / 1e9))
        .containsExactlyInAnyOrder("3 for 30", "1 for 10");
    assertThat(paths)
        .extracting(path -> path.ero().attrib().orElseThrow().pathId())
        .containsExactly(1L, 2L);
  }

  @Test
  void anyOtherRouterGetsOnePath() {
    Request onePathLsp =
        request(bandwidth("40G")).with(Lsp.of(1, 0).with(Tlv.MultipathCapability.weighted(1)));
    assertThat(net.opened(open(8)).response(request(bandwidth("40G"))).noPath()).isPresent();
    assertThat(
            net.opened(open(8, Tlv.MultipathCapability.weighted(4))).response(onePathLsp).noPath())
        .isPresent();
  }

  @Test
  void withoutWeightsThePathsAreEqual() {
    Answer answer =
        net.opened(open(8, new Tlv.MultipathCapability(4, 0))).answer(request(bandwidth("40G")));
    assertThat(net.paths(answer))
        .containsExactlyInAnyOrder("a c z 10G", "a c z 10G", "a c z 10G", "a b z 10G");
    assertThat(Asking.responses(answer).get(0).paths())
        .allMatch(path -> path.ero().attrib().orElseThrow().tlvs().isEmpty());
  }

  @Test
  void reportedRoutesAreReadBackWithTheirShares() {
    Promise promise =
        net.opened(open(8, Tlv.MultipathCapability.weighted(0)))
            .answer(request(bandwidth("40G")))
            .promises()
            .get(0);
    Topology topology = net.network().topology();
    List<Route> routes = new SrHeadend(8, 4, true).routes(topology, promise.paths()).orElseThrow();

    assertThat(SrHeadend.paths(topology, promise.from(), routes, 400).orElseThrow())
        .extracting(path -> net.network().graph().routers(path) + " " + path.bandwidth())
        .containsExactlyInAnyOrder("[a, c, z] 300", "[a, b, z] 100");
    assertThat(
            SrHeadend.paths(
                topology, promise.from(), List.of(Route.of(List.of(Hop.segment(999)))), 1))
        .isEmpty();
    assertThat(new SrHeadend(1, 4, true).routes(topology, promise.paths())).isEmpty();
  }
}
