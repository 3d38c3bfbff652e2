package org.sheafpce.daemon.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sheafpce.daemon.session.Bench.until;
import static org.sheafpce.daemon.session.Wire.error;

import com.google.common.net.InetAddresses;
import io.netty.channel.nio.NioIoHandler;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.sheafpce.pcep.Close;
import org.sheafpce.pcep.Notification;
import org.sheafpce.pcep.Open;
import org.sheafpce.pcep.PcNtf;

/** Who gets a session, and how sessions end, over real sockets. */
class PcepServerTest {
  private static final Close CLOSE = Close.of(Close.NO_EXPLANATION);

  @RegisterExtension final Bench bench = new Bench();

  @Test
  void anUnlistedRouterIsToldNothing() throws IOException {
    bench.start(AccessPolicy.allowing(List.of(Prefix.parse("127.1.0.0/31"))));

    assertThat(bench.connect(2).rest()).isEmpty();
    assertThat(bench.server.count(Counter.REFUSED_UNLISTED)).isOne();
    bench.assertServes(bench.connect(1).open(), 1);
  }

  @Test
  void aNewAllowListEndsOnlyTheSessionsThatItLeavesOut() throws IOException {
    bench.start(
        AccessPolicy.allowing(List.of(Prefix.parse("127.1.0.1"), Prefix.parse("127.1.0.2"))));
    Peer stays = bench.connect(1).open();
    Peer goes = bench.connect(2).open();
    bench.session(2);

    bench.server.replaceAccess(
        AccessPolicy.allowing(List.of(Prefix.parse("127.1.0.1"), Prefix.parse("127.1.0.3"))));

    assertThat(goes.rest()).containsExactly(CLOSE);
    bench.assertServes(stays, 1);
    bench.assertServes(bench.connect(3).open(), 3);
  }

  @Test
  void aSecondSessionIsRefusedAndTheFirstGoesOn() throws IOException {
    bench.start();
    Peer first = bench.connect(1).open();
    bench.session(1);

    assertThat(bench.connect(1).rest()).containsExactly(error(9, 1));
    assertThat(first.receive()).as("the probe").isEqualTo(Peer.KEEPALIVE);
    bench.assertServes(first, 1);
  }

  @Test
  void aRouterThatReconnectsAtOnceIsHeardToGoDownFirst() throws IOException {
    bench.start();
    Peer first = bench.connect(1).open();
    bench.session(1);

    first.close();
    bench.connect(1).open();

    until(() -> bench.heard.events.size() == 3);
    assertThat(bench.heard.events)
        .containsExactly("up 1", "down 1: the router closed the connection", "up 2");
  }

  @Test
  void anOpeningThatHangsGivesWayToTheRoutersNextOne() throws IOException {
    bench.start();
    Peer hanging = bench.connect(1);
    hanging.receive();

    bench.assertServes(bench.connect(1).open(), 1);
    assertThat(hanging.rest()).isEmpty();
    assertThat(bench.server.count(Counter.OPENINGS_FAILED)).isOne();
  }

  @Test
  void pastTheLimitOnSessionsARouterIsRefusedUntilOneEnds() throws IOException {
    bench.start(
        new PcepSettings(
            Bench.ANY_PORT,
            AccessPolicy.allowing(Bench.ROUTERS),
            Duration.ofSeconds(30),
            Duration.ofSeconds(120),
            1,
            10),
        NioIoHandler.newFactory());
    Peer first = bench.connect(1).open();
    assertThat(bench.connect(2).rest()).containsExactly(error(1, 3));

    bench.server.close(bench.session(1), "enough");

    assertThat(first.rest()).containsExactly(CLOSE);
    until(() -> bench.connect(2).receive() instanceof Open);
  }

  @Test
  void whatIsSentBeforeACloseArrivesBeforeIt() throws IOException {
    bench.start();
    Peer peer = bench.connect(1).open();
    long session = bench.session(1);
    assertThat(bench.server.status(session))
        .contains(new SessionStatus(false, Optional.empty(), 2, 2));

    bench.server.send(session, PcNtf.of(Notification.RESOURCE_LIMIT));
    bench.server.close(session, "too many LSPs");
    bench.server.send(session, Peer.KEEPALIVE);

    assertThat(peer.rest()).containsExactly(PcNtf.of(Notification.RESOURCE_LIMIT), CLOSE);
    assertThat(bench.heard.events).containsExactly("up 1", "down 1: too many LSPs");
    assertThat(bench.server.status(session)).isEmpty();
  }

  @Test
  void shutdownClosesEverySessionProperly() throws IOException {
    bench.start();
    List<Peer> peers = List.of(bench.connect(1).open(), bench.connect(2).open());
    until(() -> bench.server.count(Counter.SESSIONS_OPENED) == 2);

    bench.server.close();

    for (Peer peer : peers) {
      assertThat(peer.rest()).containsExactly(CLOSE);
    }
  }

  @Test
  void aPortInUseIsNamed() throws IOException {
    bench.start();
    InetSocketAddress taken = bench.server.boundAddress();
    try (var second =
        new PcepServer(
            PcepSettings.of(taken, AccessPolicy.allowing(List.of())), new Heard(), bench.group)) {
      assertThatThrownBy(second::start)
          .isInstanceOf(IOException.class)
          .hasMessageContaining("cannot listen for PCEP on 127.0.0.1:" + taken.getPort());
    }
  }

  @Test
  void prefixesAreReadStrictlyAndMatchOneFamily() {
    assertThat(Prefix.parse("10.128.0.0/9").contains(InetAddresses.forString("10.255.0.1")))
        .isTrue();
    assertThat(Prefix.parse("10.128.0.0/9").contains(InetAddresses.forString("10.127.0.1")))
        .isFalse();
    assertThat(Prefix.parse("2001:db8::/32").contains(InetAddresses.forString("2001:db8:1::1")))
        .isTrue();
    assertThat(Prefix.parse("::/0").contains(InetAddresses.forString("10.0.0.1"))).isFalse();
    assertThatThrownBy(() -> Prefix.parse("router.example/8"))
        .hasMessageContaining("is no address or prefix");
    assertThatThrownBy(() -> Prefix.parse("10.0.0.0/33")).hasMessageContaining("from 0 to 32");
  }
}
