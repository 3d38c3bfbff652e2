package org.sheafpce.daemon.session;

import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.daemon.session.Peer.KEEPALIVE;
import static org.sheafpce.daemon.session.Peer.OPEN;
import static org.sheafpce.daemon.session.Wire.error;

import io.netty.channel.ChannelPromise;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.sheafpce.pcep.Attributes;
import org.sheafpce.pcep.Close;
import org.sheafpce.pcep.Encoder;
import org.sheafpce.pcep.ErrorCode;
import org.sheafpce.pcep.Lsp;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.NoPath;
import org.sheafpce.pcep.Notification;
import org.sheafpce.pcep.Octets;
import org.sheafpce.pcep.Open;
import org.sheafpce.pcep.PcErr;
import org.sheafpce.pcep.PcNtf;
import org.sheafpce.pcep.PcRep;
import org.sheafpce.pcep.PcReq;
import org.sheafpce.pcep.PcRpt;
import org.sheafpce.pcep.PcUpd;
import org.sheafpce.pcep.Report;
import org.sheafpce.pcep.Request;
import org.sheafpce.pcep.Response;
import org.sheafpce.pcep.Route;
import org.sheafpce.pcep.Rp;
import org.sheafpce.pcep.SetupType;
import org.sheafpce.pcep.Srp;
import org.sheafpce.pcep.StartTls;
import org.sheafpce.pcep.Svec;
import org.sheafpce.pcep.Tlv;
import org.sheafpce.pcep.UnknownMessage;
import org.sheafpce.pcep.Update;

class EstablishedTest {
  private static final Message UNKNOWN = new UnknownMessage(200, Octets.EMPTY);
  private static final Close CLOSE = Close.of(Close.NO_EXPLANATION);
  private static final Lsp LSP =
      Lsp.of(1, Lsp.DELEGATE)
          .named("gold")
          .with(Tlv.LspIdentifiers.of(Peer.router(1), 1, 1, Peer.router(2)));
  private static final Report REPORT = Report.of(LSP, List.of(), Attributes.NONE);

  private final Wire wire = Wire.opened(OPEN);

  private static PcReq requests(int count) {
    return new PcReq(List.of(), LongStream.rangeClosed(1, count).mapToObj(Peer::request).toList());
  }

  @Test
  void sheafKeepsTheSessionAliveUntilTheRoutersDeadTimerExpires() {
    assertThat(wire.during(100)).containsExactly(KEEPALIVE, KEEPALIVE, KEEPALIVE);
    wire.answer(KEEPALIVE);
    assertThat(wire.during(119)).containsOnly(KEEPALIVE);
    assertThat(wire.during(1)).containsExactly(Close.of(Close.DEAD_TIMER));
    assertThat(wire.heard.events)
        .containsExactly("up 1", "down 1: the router was silent until its dead timer expired");
  }

  @Test
  void partOfAMessageIsNoSignOfLife() {
    wire.during(100);
    wire.answer(new byte[] {0x20, 3, 1, 0, 0});
    assertThat(wire.during(20)).endsWith(Close.of(Close.DEAD_TIMER));
  }

  @Test
  void aRouterThatSendsNoKeepalivesIsNeverTakenForDead() {
    assertThat(Wire.opened(Open.of(0, 5, 1)).during(600)).containsOnly(KEEPALIVE);
  }

  @Test
  void theDeadTimerWaitsWhileSheafIsTheOneNotReading() {
    wire.heard.stall(1);
    while (wire.channel.config().isAutoRead()) {
      wire.answer(PcRpt.of(REPORT));
    }
    assertThat(wire.during(350)).containsOnly(KEEPALIVE);

    wire.heard.catchUp();
    wire.channel.runPendingTasks();

    assertThat(wire.channel.config().isAutoRead()).isTrue();
    assertThat(wire.during(119)).containsOnly(KEEPALIVE);
    assertThat(wire.during(1)).containsExactly(Close.of(Close.DEAD_TIMER));
  }

  @Test
  void aRouterThatIsNotReadBecauseItReadsSlowlyLivesForAsLongAsItReads() {
    Queue<ChannelPromise> unread = wire.clog();
    for (int sent = 0; sent < 2 * Backlog.UNSENT_PAUSE; sent += 60_000) {
      wire.send(new UnknownMessage(200, Octets.of(new byte[60_000])));
    }

    for (int minute = 0; minute < 5; minute++) {
      wire.pass(60);
      unread.remove().setSuccess();
    }
    wire.pass(119);
    assertThat(wire.channel.config().isAutoRead()).isFalse();
    assertThat(wire.heard.events).containsExactly("up 1");

    wire.pass(1);
    assertThat(wire.heard.events)
        .endsWith("down 1: the router was silent until its dead timer expired");
  }

  @Test
  void theListenerHearsOnlyWhatIsItsBusiness() {
    Message[] business = {
      PcReq.of(Peer.request(1)),
      PcRpt.of(REPORT, Report.END_OF_SYNC),
      error(24, 1),
      PcNtf.of(Notification.CANCELLED_BY_PCC, Rp.of(1))
    };
    assertThat(wire.answer(KEEPALIVE)).isEmpty();
    assertThat(wire.answer(business)).isEmpty();
    assertThat(wire.delivered()).containsExactly(business);
  }

  @Test
  void whatArrivesTogetherIsHandedOverTogetherAndInOrder() {
    PcReq set = new PcReq(List.of(Svec.of(Svec.LINK_DIVERSE, 3, 4)), List.of(Peer.request(3)));

    wire.answer(
        PcRpt.of(REPORT),
        KEEPALIVE,
        PcRpt.of(Report.END_OF_SYNC),
        PcReq.of(Peer.request(1)),
        PcReq.of(Peer.request(2)),
        set,
        PcReq.of(Peer.request(4)),
        PcRpt.of(REPORT),
        CLOSE);

    assertThat(wire.delivered())
        .containsExactly(
            PcRpt.of(REPORT, Report.END_OF_SYNC),
            requests(2),
            set,
            PcReq.of(Peer.request(4)),
            PcRpt.of(REPORT));
  }

  @Test
  void aLongRunOfReportsIsHandedOverInParts() {
    wire.answer(nCopies(Inbox.MOST_JOINED + 1, PcRpt.of(REPORT)).toArray(Message[]::new));

    assertThat(wire.delivered())
        .containsExactly(new PcRpt(nCopies(Inbox.MOST_JOINED, REPORT)), PcRpt.of(REPORT));
  }

  @Test
  void afterTheRoutersCloseNothingIsHeardOrSaid() {
    assertThat(wire.answer(Close.of(Close.DEAD_TIMER), PcRpt.of(REPORT), UNKNOWN)).isEmpty();
    assertThat(wire.delivered()).isEmpty();
    assertThat(wire.heard.events)
        .containsExactly("up 1", "down 1: the router closed the session: dead timer expired");
  }

  @Test
  void aMalformedMessageClosesTheSessionAfterWhatCameBeforeIt() {
    byte[] objectOfLengthZero = HexFormat.of().parseHex("200a000820100000");
    assertThat(
            wire.answer(
                Encoder.encode(PcRpt.of(REPORT)),
                objectOfLengthZero,
                Encoder.encode(PcRpt.of(REPORT))))
        .containsExactly(Close.of(Close.MALFORMED_MESSAGE));
    assertThat(wire.delivered()).hasSize(1);
    assertThat(wire.isOpen()).isFalse();
  }

  @Test
  void aFaultyRequestGetsItsErrorAndItsNeighbourGoesOn() {
    assertThat(wire.answer(PcReq.of(Peer.request(0), Peer.request(2))))
        .containsExactly(PcErr.of(Rp.of(0), new ErrorCode(8, 0)));
    assertThat(wire.delivered()).containsExactly(PcReq.of(Peer.request(2)));
  }

  @Test
  void fiveUnknownMessagesInAMinuteCloseTheSessionButFewerDoNot() {
    assertThat(wire.answer(UNKNOWN, UNKNOWN, UNKNOWN, PcUpd.of(Update.returning(Srp.of(1), 1))))
        .hasSize(4)
        .containsOnly(error(2, 0));
    wire.during(61);
    assertThat(wire.answer(UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN)).hasSize(4);
    assertThat(wire.answer(UNKNOWN)).containsExactly(error(2, 0), Close.of(Close.UNKNOWN_MESSAGES));
  }

  @Test
  void fiveUnknownRequestsOrRepliesCloseTheSession() {
    Message reply = PcRep.of(Response.of(Rp.of(5), NoPath.because(0)));
    assertThat(wire.answer(reply, reply, reply, reply, PcReq.of(Peer.request(0), Peer.request(1))))
        .hasSize(6)
        .endsWith(Close.of(Close.UNKNOWN_REQUESTS));
    assertThat(wire.delivered()).isEmpty();
  }

  @Test
  void requestsPastTheRateAreCancelledAsOverload() {
    for (int i = 0; i < 5; i++) {
      assertThat(wire.answer(requests(2_400))).isEmpty();
    }

    assertThat(wire.answer(requests(2)))
        .containsExactly(PcNtf.of(Notification.overloadedFor(3), Rp.of(1), Rp.of(2)));
    wire.during(3);
    assertThat(wire.answer(requests(2))).isEmpty();
    assertThat(wire.delivered()).hasSize(6);
  }

  @Test
  void whatTheRfcsMakeFatalGetsItsErrorAndAClose() {
    Request unknownType = Request.of(Rp.of(1).withSetupType(9), Peer.request(1).endPoints());

    assertThat(Wire.opened(Open.of(30, 120, 1)).answer(PcRpt.of(REPORT)))
        .containsExactly(error(19, 5), CLOSE);
    assertThat(Wire.opened(OPEN).answer(PcRpt.of(REPORT.with(Lsp.of(1, 0)))))
        .containsExactly(error(6, 11), CLOSE);
    assertThat(Wire.opened(OPEN).answer(PcReq.of(unknownType)))
        .containsExactly(PcErr.of(unknownType.rp(), new ErrorCode(21, 1)), CLOSE);
    assertThat(Wire.opened(OPEN).answer(new StartTls())).containsExactly(error(25, 1), CLOSE);
  }

  @Test
  void srReportsAndRemovalsNeedNoIdentifiers() {
    PcRpt reports =
        PcRpt.of(
            REPORT.with(Lsp.of(1, 0)).with(Srp.of(0).withSetupType(SetupType.SR)),
            REPORT.with(Lsp.of(2, Lsp.REMOVE)));
    assertThat(wire.answer(reports)).isEmpty();
    assertThat(wire.delivered()).containsExactly(reports);
  }

  @Test
  void aDelegationThatWasNotNegotiatedIsRefusedButItsLspIsCounted() {
    Wire passive = Wire.opened(Open.of(30, 120, 1, Tlv.StatefulCapability.of(false, false)));
    assertThat(passive.answer(PcRpt.of(REPORT)))
        .containsExactly(PcErr.of(PcErr.Entry.of(new ErrorCode(19, 1)).about(LSP)));
    assertThat(passive.delivered())
        .containsExactly(PcRpt.of(REPORT.with(LSP.withFlag(Lsp.DELEGATE, false))));
  }

  @Test
  void multipathIsHeldToWhatWasNegotiated() {
    PcRpt weighted =
        PcRpt.of(
            new Report(
                Optional.empty(),
                LSP,
                List.of(),
                List.of(Route.weighted(1, 2, List.of())),
                Attributes.NONE,
                List.of(),
                Attributes.NONE));
    Function<Tlv, Wire> offering =
        multipath ->
            Wire.opened(Open.of(30, 120, 1, Tlv.StatefulCapability.of(true, true), multipath));

    assertThat(wire.answer(weighted)).containsExactly(error(10, 45));
    assertThat(offering.apply(new Tlv.MultipathCapability(4, 0)).answer(weighted))
        .containsExactly(error(19, 36));
    assertThat(offering.apply(Tlv.MultipathCapability.weighted(4)).answer(weighted)).isEmpty();
  }
}
