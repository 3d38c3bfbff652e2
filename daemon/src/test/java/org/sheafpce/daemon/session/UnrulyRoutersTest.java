package org.sheafpce.daemon.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.daemon.session.Bench.until;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.sheafpce.pcep.Close;
import org.sheafpce.pcep.Encoder;
import org.sheafpce.pcep.ErrorCode;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.Octets;
import org.sheafpce.pcep.PcErr;
import org.sheafpce.pcep.PcReq;
import org.sheafpce.pcep.Srp;
import org.sheafpce.pcep.UnknownMessage;

/** A router that misbehaves costs bounded memory, and a good one on the same thread is served. */
class UnrulyRoutersTest {
  @RegisterExtension final Bench bench = new Bench();

  private Peer good;

  @BeforeEach
  void start() throws IOException {
    bench.start();
    good = bench.connect(1).open();
  }

  @Test
  void oneThatSendsAByteAtATime() throws IOException {
    Peer slow = bench.connect(2);
    PcReq request = PcReq.of(Peer.request(7));
    for (Message message : List.of(Peer.OPEN, Peer.KEEPALIVE, request)) {
      for (byte one : Encoder.encode(message)) {
        slow.write(one);
        bench.assertServes(good, 1);
      }
    }
    until(() -> bench.heard.messages(bench.session(2)).equals(List.of(request)));
  }

  @Test
  void manyThatNeverFinishOpening() throws IOException {
    for (int router = 10; router < 110; router++) {
      bench.connect(router).write((byte) 0x20, (byte) 1, (byte) 0xff, (byte) 0xfc);
    }

    bench.assertServes(bench.connect(2).open(), 2);
    assertThat(bench.server.count(Counter.SESSIONS_OPENED)).isEqualTo(2);
  }

  @Test
  void oneThatNeverReadsLosesItsSession() throws IOException {
    bench.connect(2).open();
    long deaf = bench.session(2);
    Message large = new UnknownMessage(200, Octets.of(new byte[60_000]));

    for (int sent = 0; sent < 4 * Backlog.UNSENT_LIMIT; sent += 60_000) {
      bench.server.send(deaf, large);
    }

    until(
        () ->
            bench.heard.events.contains(
                "down " + deaf + ": the router does not read what is sent to it"));
    bench.assertServes(good, 1);
  }

  @Test
  void oneThatFloodsIsNotReadUntilTheListenerCatchesUpAndLosesNothing() throws Exception {
    Peer flooder = bench.connect(2).open();
    long session = bench.session(2);
    Message[] flood =
        IntStream.range(0, 20_000)
            .mapToObj(i -> PcErr.of(Srp.of(i), ErrorCode.INTERNAL_ERROR))
            .toArray(Message[]::new);
    int length = Encoder.encode(flood[0]).length;
    int window = Backlog.UNHANDLED_LIMIT / (Backlog.OVERHEAD + length);
    bench.heard.stall(session);
    var writing = new FutureTask<>(() -> flooder.send(flood));
    new Thread(writing).start();

    until(() -> bench.heard.messages(session).size() >= window);
    for (int i = 0; i < 20; i++) {
      bench.assertServes(good, 1);
    }
    assertThat(bench.heard.messages(session).size())
        .isLessThanOrEqualTo(window + PcepServer.LONGEST_READ / length + 2);

    bench.heard.catchUp();
    writing.get();
    until(() -> bench.heard.messages(session).size() == flood.length);
    assertThat(bench.heard.messages(session)).isEqualTo(List.of(flood));
  }

  @Test
  void oneThatSendsRubbishLosesOnlyItsOwnSession() throws IOException {
    Peer bad = bench.connect(2).open().write(new byte[64]);

    assertThat(bad.rest()).containsExactly(Close.of(Close.MALFORMED_MESSAGE));
    assertThat(bench.server.count(Counter.MALFORMED_MESSAGES)).isOne();
    bench.assertServes(good, 1);
  }
}
