package org.sheafpce.daemon.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.pcep.BandwidthObject;
import org.sheafpce.pcep.EndPoints;
import org.sheafpce.pcep.Lsp;
import org.sheafpce.pcep.Notification;
import org.sheafpce.pcep.PcNtf;
import org.sheafpce.pcep.PcRep;
import org.sheafpce.pcep.PcReq;
import org.sheafpce.pcep.Report;
import org.sheafpce.pcep.Request;
import org.sheafpce.pcep.Rp;

class RequestsTest {
  private static final long TOO_MUCH = 50_000_000_000L;

  private Wire net = new Wire("a-b 10G, b-z 10G", withRoomForRequests(16)).flood();

  private static Settings withRoomForRequests(int pending) {
    return Configured.by(
        "placement: {solver-jobs: 1}\nlimits: {pending-requests: " + pending + "}");
  }

  private void ask(String router, long id, long bps) {
    net.receive(
        router,
        PcReq.of(
            Request.of(
                Rp.of(id),
                new EndPoints(net.sketch.routerId(router), net.sketch.routerId("z")),
                BandwidthObject.ofBps(bps))));
  }

  private List<Long> answered() {
    return net.sent(PcRep.class).stream().map(reply -> reply.responses().get(0).rp().id()).toList();
  }

  @Test
  void requestWithNoLspObjectIsAnsweredOnAStatefulSessionAndItsHoldLapses() {
    net.connect("a");
    ask("a", 1, 4_000_000_000L);
    assertThat(answered()).containsExactly(1L);
    assertThat(net.booked("b-z")).isEqualTo(4_000_000_000L);

    net.pass(Duration.ofSeconds(11));

    assertThat(net.booked("b-z")).isZero();
  }

  @Test
  void reportedLspTakesOverItsHold() {
    net.connect("a");
    ask("a", 1, 4_000_000_000L);

    net.report(
        "a",
        Report.of(
            net.lsp(1, 1, "theirs", 0, Lsp.Status.UP),
            net.ero("a-b", "b-z"),
            Wire.bandwidth("4G")));

    assertThat(net.booked("b-z")).isEqualTo(4_000_000_000L);
  }

  @Test
  void cancelledRequestGetsNoAnswerEvenIfItIsBeingSolved() {
    net.open("a");
    net.holdJobs = true;
    LongStream.of(1, 2, 3).forEach(id -> ask("a", id, 1000));

    net.receive("a", PcNtf.of(Notification.CANCELLED_BY_PCC, Rp.of(1), Rp.of(3)));
    net.releaseJobs();

    assertThat(answered()).containsExactly(2L);
    assertThat(net.booked("b-z")).isEqualTo(1000);
  }

  @Test
  void requestsThatWaitShareAJobAndKeepOutOfEachOthersWay() {
    net = new Wire("a-z 10G, a-b 10G, b-z 10G", withRoomForRequests(16)).flood();
    net.open("a");
    net.holdJobs = true;
    LongStream.of(1, 2, 3, 4).forEach(id -> ask("a", id, 4_000_000_000L));

    net.releaseJobs();

    assertThat(answered()).containsExactly(1L, 2L, 3L, 4L);
    assertThat(net.all(Effect.Run.class)).hasSize(2);
    assertThat(List.of(net.booked("a-z"), net.booked("b-z"))).containsOnly(8_000_000_000L);
  }

  @Test
  void answerThatAnEarlierOneOfItsBatchLeftNoRoomForIsNotSent() {
    net.open("a");
    net.holdJobs = true;
    LongStream.of(1, 2, 3, 4).forEach(id -> ask("a", id, 4_000_000_000L));

    net.releaseJobs();

    assertThat(net.sent(PcRep.class))
        .extracting(reply -> reply.responses().get(0).paths().size())
        .containsExactly(1, 1, 0, 0);
    assertThat(net.booked("b-z")).isEqualTo(8_000_000_000L);
  }

  @Test
  void hardRequestsGetAJobEachAndRoutersStillTakeTurns() {
    net.open("a");
    net.open("b");
    net.holdJobs = true;
    LongStream.of(1, 2, 3, 4).forEach(id -> ask("a", id, TOO_MUCH));
    LongStream.of(11, 12, 13).forEach(id -> ask("b", id, TOO_MUCH));

    net.releaseJobs();

    assertThat(answered()).containsExactly(1L, 2L, 11L, 3L, 12L, 4L, 13L);
    assertThat(net.all(Effect.Run.class)).hasSize(7);
  }

  @Test
  void eachHoldLapsesAtItsOwnTime() {
    net.connect("a");
    ask("a", 1, 1000);
    net.pass(Duration.ofSeconds(4));
    ask("a", 2, 2000);

    net.pass(Duration.ofMillis(5999));
    assertThat(net.booked("b-z")).isEqualTo(3000);
    net.pass(Duration.ofMillis(1));
    assertThat(net.booked("b-z")).isEqualTo(2000);
    net.pass(Duration.ofSeconds(4));
    assertThat(net.booked("b-z")).isZero();
  }

  @Test
  void floodOfRequestsOverloadsOnlyItsOwnSession() {
    net.open("a");
    net.open("b");
    net.holdJobs = true;
    LongStream.rangeClosed(1, 5).forEach(id -> ask("a", id, 1000));
    ask("b", 99, 1000);

    net.releaseJobs();

    assertThat(answered()).containsExactly(1L, 2L, 99L, 3L, 4L);
    assertThat(net.sent(PcNtf.class))
        .containsExactly(
            PcNtf.of(Notification.OVERLOADED, Rp.of(5)), PcNtf.of(Notification.OVERLOAD_OVER));
  }
}
