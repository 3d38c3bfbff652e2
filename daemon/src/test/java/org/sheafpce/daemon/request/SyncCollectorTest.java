package org.sheafpce.daemon.request;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.net.InetAddresses;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.sheafpce.pcep.EndPoints;
import org.sheafpce.pcep.ErrorCode;
import org.sheafpce.pcep.ErrorObject;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.Notification;
import org.sheafpce.pcep.PcErr;
import org.sheafpce.pcep.PcNtf;
import org.sheafpce.pcep.PcReq;
import org.sheafpce.pcep.Request;
import org.sheafpce.pcep.Rp;
import org.sheafpce.pcep.Svec;
import org.sheafpce.pcep.Tlv;

class SyncCollectorTest {
  private final SyncCollector collector = new SyncCollector();

  private static Request request(long id) {
    return Request.of(
        Rp.of(id),
        new EndPoints(InetAddresses.forString("10.0.0.1"), InetAddresses.forString("10.0.0.2")));
  }

  private static PcReq message(List<Svec> svecs, long... ids) {
    return new PcReq(svecs, LongStream.of(ids).mapToObj(SyncCollectorTest::request).toList());
  }

  private static Message missing(long arrived, long absent) {
    return PcErr.of(
        PcErr.Entry.of(
            List.of(Rp.of(arrived)),
            new ErrorObject(new ErrorCode(7, 0), List.of(new Tlv.RequestMissing(absent)))));
  }

  @Test
  void requestsOutsideAnySvecStandAlone() {
    List<Svec> svec = List.of(Svec.of(1, 2, 3));
    assertThat(collector.add(0, message(svec, 1, 2, 3, 4)).groups())
        .containsExactlyInAnyOrder(PcReq.of(request(1)), message(svec, 2, 3), PcReq.of(request(4)));
    assertThat(collector.nextWake()).isEqualTo(Long.MAX_VALUE);
  }

  @Test
  void aSetWaitsForItsLastRequestEvenIfTheSvecIsRepeated() {
    List<Svec> svec = List.of(Svec.of(1, 1, 2));
    assertThat(collector.add(0, message(svec, 1)).groups()).isEmpty();
    assertThat(collector.add(5, message(svec, 2)).groups()).containsExactly(message(svec, 1, 2));
    assertThat(collector.expire(Long.MAX_VALUE)).isEmpty();
  }

  @Test
  void svecsThatShareARequestMakeOneSetWithTheEarliestDeadline() {
    collector.add(0, message(List.of(Svec.of(1, 1, 2)), 1));
    collector.add(10, message(List.of(Svec.of(2, 3, 4, 5)), 4, 5));
    collector.add(20, message(List.of(Svec.of(4, 2, 3)), 2));
    assertThat(collector.nextWake()).isEqualTo(60_000);

    PcReq group = collector.add(30, message(List.of(), 3)).groups().get(0);

    assertThat(group.svecs()).hasSize(3);
    assertThat(group.requests()).hasSize(5);
  }

  @Test
  void whenTheSyncTimerExpiresTheErrorNamesWhatIsMissing() {
    collector.add(1_000, message(List.of(Svec.of(1, 1, 2)), 1));
    assertThat(collector.expire(60_999)).isEmpty();
    assertThat(collector.expire(61_000)).containsExactly(missing(1, 2));
    assertThat(collector.add(62_000, message(List.of(), 2)).groups())
        .containsExactly(PcReq.of(request(2)));
  }

  @Test
  void cancellingOneRequestEndsItsSet() {
    collector.add(0, message(List.of(Svec.of(1, 1, 2)), 1));
    assertThat(collector.cancel(List.of(2L, 99L))).containsExactly(missing(1, 2));
    assertThat(collector.nextWake()).isEqualTo(Long.MAX_VALUE);
  }

  @Test
  void anOversizedSetIsRefused() {
    var intake =
        collector.add(
            0,
            message(
                List.of(
                    Svec.of(0, LongStream.rangeClosed(1, SyncCollector.LARGEST_SET + 1).toArray())),
                1));
    assertThat(intake.refusals())
        .containsExactly(PcErr.of(Rp.of(1), ErrorCode.UNSUPPORTED_PARAMETER));
    assertThat(collector.nextWake()).isEqualTo(Long.MAX_VALUE);
  }

  @Test
  void pastTheLimitOnUnfinishedSetsTheNewestIsRefusedAsOverload() {
    int size = SyncCollector.LARGEST_SET;
    for (long first = 1; first <= SyncCollector.MOST_AWAITED; first += size) {
      assertThat(
              collector
                  .add(
                      0,
                      message(
                          List.of(Svec.of(0, LongStream.range(first, first + size).toArray())),
                          first))
                  .refusals())
          .isEmpty();
    }
    assertThat(collector.add(0, message(List.of(Svec.of(0, 9001, 9002)), 9001)).refusals())
        .containsExactly(PcNtf.of(Notification.overloadedFor(60), Rp.of(9001)));
  }
}
