package org.sheafpce.daemon.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.daemon.session.Peer.KEEPALIVE;
import static org.sheafpce.daemon.session.Peer.OPEN;
import static org.sheafpce.daemon.session.Wire.error;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.Octets;
import org.sheafpce.pcep.Open;
import org.sheafpce.pcep.PcErr;
import org.sheafpce.pcep.PcReq;
import org.sheafpce.pcep.SetupType;
import org.sheafpce.pcep.StartTls;
import org.sheafpce.pcep.Tlv;
import org.sheafpce.pcep.UnknownMessage;

class OpeningTest {
  private static final Open DIES_TOO_SOON = Open.of(30, 10, 1);

  private final Wire wire = Wire.connected();

  private static PcErr proposing(Open open) {
    return new PcErr(error(1, 4).entries(), Optional.of(open));
  }

  private static Open offering(List<Integer> setupTypes, Tlv... subTlvs) {
    return Open.of(30, 120, 1, new Tlv.SetupTypes(setupTypes, List.of(subTlvs)));
  }

  private static void assertRefused(Message first, PcErr error) {
    Wire wire = Wire.connected();
    assertThat(wire.answer(first)).containsExactly(error);
    assertThat(wire.isOpen()).isFalse();
    assertThat(wire.heard.events).isEmpty();
  }

  @Test
  void sheafOffersAllThatItCanDo() {
    Open open = (Open) new Wire().during(0).get(0);

    assertThat(List.of(open.keepalive(), open.deadTimer())).containsExactly(30, 120);
    assertThat(
            List.of(
                open.updates(),
                open.instantiation(),
                open.offers(SetupType.RSVP_TE),
                open.offers(SetupType.SR)))
        .containsOnly(true);
    assertThat(open.segmentRouting()).contains(new Tlv.SrCapability(1, 0));
    assertThat(open.multipath().orElseThrow().weights()).isTrue();
    assertThat(open.tlvs())
        .contains(new Tlv.ObjectiveFunctions(List.of(1, 2, 3, 4, 6, 32768, 32769, 32770, 32771)));
  }

  @Test
  void theSessionIsUpOnlyOnceBothOpensAreAccepted() {
    assertThat(wire.answer(OPEN)).containsExactly(KEEPALIVE);
    assertThat(wire.heard.events).isEmpty();
    assertThat(wire.answer(KEEPALIVE)).isEmpty();
    assertThat(wire.heard.events).containsExactly("up 1");
  }

  @Test
  void withNoOpenInAMinuteTheConnectionEnds() {
    assertThat(wire.answer(new byte[] {0x20, 1})).isEmpty();
    assertThat(wire.during(59)).isEmpty();
    assertThat(wire.during(1)).containsExactly(error(1, 2));
    assertThat(wire.isOpen()).isFalse();
  }

  @Test
  void withNoKeepaliveInAMinuteTheConnectionEnds() {
    wire.during(50);
    wire.answer(OPEN);
    assertThat(wire.during(59)).isEmpty();
    assertThat(wire.during(1)).containsExactly(error(1, 7));
  }

  @Test
  void anythingButAValidOpenIsRefused() {
    assertRefused(KEEPALIVE, error(1, 1));
    assertRefused(PcReq.of(Peer.request(1)), error(1, 1));
    assertRefused(new UnknownMessage(1, Octets.EMPTY), error(1, 1));
    assertRefused(new StartTls(), error(25, 4));
    assertThat(wire.answer("GET / HTTP/1.1\r\n".getBytes(StandardCharsets.US_ASCII)))
        .containsExactly(error(1, 1));
  }

  @Test
  void setupTypesThatCannotWorkAreRefused() {
    assertRefused(offering(List.of(3)), error(21, 2));
    assertRefused(offering(List.of(0, 1)), error(10, 12));
    assertRefused(offering(List.of(1), new Tlv.SrCapability(0, 0)), error(10, 21));
    assertThat(wire.answer(Open.of(30, 120, 1, new Tlv.SrCapability(0, 0))))
        .containsExactly(KEEPALIVE);
  }

  @Test
  void timersThatCannotWorkAreNegotiated() {
    assertThat(wire.answer(DIES_TOO_SOON, KEEPALIVE))
        .containsExactly(proposing(Open.of(30, 120, 1)));
    assertThat(wire.answer(OPEN)).containsExactly(KEEPALIVE);
    assertThat(wire.heard.events).containsExactly("up 1");
  }

  @Test
  void aSecondUnacceptableOpenEndsTheConnection() {
    wire.answer(DIES_TOO_SOON);
    assertThat(wire.answer(DIES_TOO_SOON)).containsExactly(error(1, 5));
    assertThat(wire.isOpen()).isFalse();
  }

  @Test
  void keepalivesDoNotProlongAnOpening() {
    wire.answer(DIES_TOO_SOON, KEEPALIVE);
    wire.during(59);
    wire.answer(KEEPALIVE);
    assertThat(wire.during(1)).containsExactly(error(1, 2));
  }

  @Test
  void theRoutersProposalForSheafsTimersIsTaken() {
    wire.answer(OPEN);
    Open revised = (Open) wire.answer(proposing(Open.of(10, 40, 0))).get(0);
    wire.answer(KEEPALIVE);

    assertThat(List.of(revised.keepalive(), revised.deadTimer(), revised.instantiation()))
        .containsExactly(10, 40, true);
    assertThat(wire.during(30)).containsExactly(KEEPALIVE, KEEPALIVE, KEEPALIVE);
  }

  @Test
  void aRestartedRouterGetsInOnceTheProbeHasFoundItsOldSessionDead() {
    wire.answer(OPEN, KEEPALIVE);
    Wire second = wire.another();
    assertThat(second.during(0)).isEmpty();
    assertThat(wire.during(1)).as("the probe").containsExactly(KEEPALIVE);
    assertThat(wire.another().during(0)).as("only one may wait").containsExactly(error(9, 1));

    wire.channel.pipeline().fireExceptionCaught(new IOException("Connection reset"));

    assertThat(second.during(1)).singleElement().isInstanceOf(Open.class);
    second.answer(OPEN, KEEPALIVE);
    assertThat(wire.heard.events)
        .containsExactly("up 1", "down 1: the connection failed: Connection reset", "up 2");
  }

  @Test
  void anUnworkableOrRepeatedProposalIsRefused() {
    assertRefused(proposing(DIES_TOO_SOON), error(1, 6));
    wire.answer(proposing(OPEN));
    assertThat(wire.answer(proposing(OPEN))).containsExactly(error(1, 6));
  }
}
