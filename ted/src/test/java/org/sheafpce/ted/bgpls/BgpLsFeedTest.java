package org.sheafpce.ted.bgpls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.sheafpce.ted.bgpls.Wire.AS;
import static org.sheafpce.ted.bgpls.Wire.END_OF_RIB;
import static org.sheafpce.ted.bgpls.Wire.chain;

import com.google.common.net.InetAddresses;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.nio.NioIoHandler;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.sheafpce.ted.Ted;
import org.sheafpce.ted.Topology;
import org.sheafpce.ted.bgpls.BgpLsSettings.Peer;
import org.sheafpce.ted.bgpls.PeerStatus.State;

/** The feed over real loopback sockets. */
class BgpLsFeedTest {
  private static final InetAddress HERE = InetAddresses.forString("127.0.0.1");
  private static final InetAddress FIRST = InetAddresses.forString("127.0.0.2");
  private static final InetAddress SECOND = InetAddresses.forString("127.0.0.3");
  private static final InetSocketAddress ANY_PORT = new InetSocketAddress(HERE, 0);

  private final Ted ted = new Ted();
  private final List<BgpLsFeed> feeds = new ArrayList<>();
  private final EventLoopGroup nio = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
  private final EventLoopGroup best =
      Epoll.isAvailable() ? new MultiThreadIoEventLoopGroup(1, EpollIoHandler.newFactory()) : nio;

  @AfterEach
  void stop() {
    feeds.forEach(BgpLsFeed::close);
    nio.shutdownGracefully(0, 10, TimeUnit.SECONDS).syncUninterruptibly();
    best.shutdownGracefully(0, 10, TimeUnit.SECONDS).syncUninterruptibly();
  }

  @Test
  void losingOneOfTwoPeersChangesNothing() throws IOException {
    BgpLsFeed feed =
        start(best, HERE, ANY_PORT, Peer.of(FIRST, AS, true), Peer.of(SECOND, AS, true));
    InetSocketAddress address = feed.boundAddress().orElseThrow();
    try (Router second = Router.dial(SECOND, address).establish("10.0.0.3")) {
      Topology before;
      try (Router first = Router.dial(FIRST, address).establish("10.0.0.2")) {
        first.send(chain(3), END_OF_RIB);
        second.send(chain(3), END_OF_RIB);
        await(() -> feed.status().stream().allMatch(PeerStatus::complete));
        before = ted.snapshot();
      }
      await(() -> feed.status().get(0).state() == State.ACTIVE);

      assertThat(before.usableLinkCount()).isEqualTo(4);
      assertThat(ted.snapshot()).isSameAs(before);

      second.send(Wire.withdraw(Wire.link(2, 3)));
      await(() -> ted.snapshot().usableLinkCount() == 2);
    }
  }

  @Test
  void connectsAgainUntilThePeerIsBack() throws IOException {
    try (ServerSocket server = new ServerSocket(0, 5, FIRST)) {
      server.setSoTimeout(60_000);
      BgpLsFeed feed = start(nio, HERE, null, active(FIRST, server.getLocalPort(), SECOND, null));
      try (Router router = new Router(server.accept()).establish("10.0.0.2")) {
        assertThat(router.socket().getInetAddress()).isEqualTo(SECOND);
        router.send(chain(3), END_OF_RIB);
        await(() -> ted.snapshot().complete());
      }
      await(() -> ted.snapshot().stale());
      assertThat(ted.snapshot().usableLinkCount()).isEqualTo(4);

      try (Router router = new Router(server.accept()).establish("10.0.0.2")) {
        router.send(chain(2), END_OF_RIB);
        await(() -> !ted.snapshot().stale());
        assertThat(ted.snapshot().usableLinkCount()).isEqualTo(2);

        feed.close();
        assertThat(router.receive().body()).containsExactly(6, 2);
        assertThat(feed.status().get(0).state()).isEqualTo(State.IDLE);
      }
    }
  }

  @Test
  void aRefusedConnectionIsExplained() throws IOException {
    try (Socket notListening = new Socket()) {
      notListening.bind(new InetSocketAddress(FIRST, 0));
      BgpLsFeed feed =
          start(nio, HERE, null, active(FIRST, notListening.getLocalPort(), null, null));

      await(() -> feed.status().get(0).problem().isPresent());

      assertThat(feed.status().get(0).problem()).contains("cannot connect: Connection refused");
    }
  }

  @Test
  void aStrangerHearsNothing() throws IOException {
    BgpLsFeed feed = start(nio, HERE, ANY_PORT, Peer.of(FIRST, AS, true));

    try (Router stranger = Router.dial(SECOND, feed.boundAddress().orElseThrow())) {
      stranger.socket().setSoTimeout(60_000);
      assertThat(stranger.socket().getInputStream().read()).isEqualTo(-1);
    }
  }

  @Test
  void onlyTheHolderOfTheMd5KeyGetsThrough() throws IOException {
    assumeTrue(Epoll.isAvailable(), "TCP-MD5 needs Linux");
    Peer signed = new Peer(FIRST, AS, true, 179, null, Duration.ZERO, Duration.ofSeconds(1), "key");
    BgpLsFeed listening = start(best, HERE, ANY_PORT, signed);
    InetSocketAddress address = listening.boundAddress().orElseThrow();

    try (Socket unsigned = new Socket()) {
      unsigned.bind(new InetSocketAddress(FIRST, 0));
      assertThatIOException()
          .isThrownBy(() -> unsigned.connect(address, 300))
          .isInstanceOf(SocketTimeoutException.class);
    }
    start(best, FIRST, null, active(HERE, address.getPort(), FIRST, "key"));

    await(() -> listening.status().get(0).state() == State.ESTABLISHED);
  }

  @Test
  void whatStopsItFromStartingIsNamed() throws IOException {
    Peer passive = Peer.of(FIRST, AS, true);
    InetSocketAddress taken = start(nio, HERE, ANY_PORT, passive).boundAddress().orElseThrow();

    assertThatIOException()
        .isThrownBy(() -> start(nio, HERE, taken, passive))
        .withMessage(
            "cannot listen for BGP-LS on 127.0.0.1:%d: Address already in use", taken.getPort());
    assertThatIOException()
        .isThrownBy(() -> start(nio, HERE, null, active(FIRST, 1, null, "key")))
        .withMessageContaining("127.0.0.2 has a TCP-MD5 key, which needs Linux");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> start(nio, HERE, null, passive))
        .withMessage("peer 127.0.0.2 is passive, so a listen address is needed");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> start(nio, HERE, ANY_PORT, passive, passive))
        .withMessage("peer 127.0.0.2 is listed twice");
  }

  @Test
  void settingsDoNotPrintTheKey() {
    var settings =
        new BgpLsSettings(
            AS, (Inet4Address) HERE, null, List.of(active(FIRST, 1, null, "hunter2")));

    assertThat(settings.toString()).contains("127.0.0.2").doesNotContain("hunter2");
  }

  private static Peer active(InetAddress address, int port, InetAddress from, String key) {
    return new Peer(
        address, AS, false, port, from, Duration.ofSeconds(90), Duration.ofMillis(50), key);
  }

  private BgpLsFeed start(
      EventLoopGroup group, InetAddress id, InetSocketAddress listen, Peer... peers)
      throws IOException {
    var feed =
        new BgpLsFeed(new BgpLsSettings(AS, (Inet4Address) id, listen, List.of(peers)), ted, group);
    feeds.add(feed);
    feed.start();
    return feed;
  }

  private static void await(Callable<Boolean> condition) {
    Awaitility.await()
        .pollInterval(Duration.ofMillis(10))
        .atMost(Duration.ofMinutes(1))
        .until(condition);
  }
}
