package org.sheafpce.daemon.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.netty.channel.EventLoopGroup;
import io.netty.channel.IoHandlerFactory;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.nio.NioIoHandler;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.sheafpce.pcep.NoPath;
import org.sheafpce.pcep.PcRep;
import org.sheafpce.pcep.PcReq;
import org.sheafpce.pcep.Response;
import org.sheafpce.pcep.Rp;

/** A real server on loopback. It has one network thread, so that any session could hold up all. */
final class Bench implements AfterEachCallback {
  static final InetSocketAddress ANY_PORT = new InetSocketAddress("127.0.0.1", 0);
  static final List<Prefix> ROUTERS = List.of(Prefix.parse("127.1.0.0/24"));

  final Heard heard = new Heard();
  private final List<Peer> peers = new ArrayList<>();
  EventLoopGroup group;
  PcepServer server;

  void start() throws IOException {
    start(AccessPolicy.allowing(ROUTERS));
  }

  void start(AccessPolicy access) throws IOException {
    start(
        PcepSettings.of(ANY_PORT, access),
        Epoll.isAvailable() ? EpollIoHandler.newFactory() : NioIoHandler.newFactory());
  }

  void start(PcepSettings settings, IoHandlerFactory transport) throws IOException {
    group = new MultiThreadIoEventLoopGroup(1, transport);
    server = new PcepServer(settings, heard, group);
    server.start();
  }

  Peer connect(int router) throws IOException {
    Peer peer = new Peer(Peer.router(router), server.boundAddress());
    peers.add(peer);
    return peer;
  }

  long session(int router) {
    return heard.session(Peer.router(router));
  }

  /** Sees a message through in each direction of an open session. */
  void assertServes(Peer peer, int router) throws IOException {
    long session = session(router);
    int before = heard.messages(session).size();
    PcRep reply = PcRep.of(Response.of(Rp.of(1), NoPath.because(0)));
    peer.send(PcReq.of(Peer.request(1)));
    until(() -> heard.messages(session).size() == before + 1);
    server.send(session, reply);
    assertThat(peer.receive()).isEqualTo(reply);
  }

  static void until(Callable<Boolean> condition) {
    await()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(5))
        .atMost(Peer.PATIENCE)
        .until(condition);
  }

  @Override
  public void afterEach(ExtensionContext context) throws IOException {
    for (Peer peer : peers) {
      peer.close();
    }
    if (server != null) {
      server.close();
      group.shutdownGracefully(0, 10, TimeUnit.SECONDS).syncUninterruptibly();
    }
  }
}
