package org.sheafpce.ted.bgpls;

import com.google.common.base.Throwables;
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.ConnectTimeoutException;
import io.netty.channel.EventLoop;
import java.net.InetSocketAddress;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.sheafpce.ted.bgpls.BgpLsSettings.Peer;

/** Connects to a peer whenever it has no connection, waiting longer after each failure. */
@SuppressWarnings("FutureReturnValueIgnored") // The outcomes that matter have listeners.
final class Dialer {
  private static final long FIRST_WAIT_MILLIS = 1000;
  private static final int CONNECT_TIMEOUT_MILLIS = 10_000;

  private final Peering peering;
  private final Peer peer;
  private final EventLoop loop;
  private final Transport transport;
  private long waitMillis = FIRST_WAIT_MILLIS;
  private @Nullable Future<?> pending;
  private boolean closed;

  Dialer(Peering peering, EventLoop loop, Transport transport) {
    this.peering = peering;
    this.peer = peering.peer();
    this.loop = loop;
    this.transport = transport;
  }

  /** Connects now if there is need, and goes on doing so until closed. */
  void dial() {
    if (peering.hasSession()) {
      waitMillis = peering.status().complete() ? FIRST_WAIT_MILLIS : waitMillis;
      dialAfter(FIRST_WAIT_MILLIS);
      return;
    }
    peering.connecting();
    ChannelFactory<Channel> sockets = () -> transport.socketTo(peer.address());
    ChannelFuture attempt =
        new Bootstrap()
            .group(loop)
            .channelFactory(sockets)
            .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, CONNECT_TIMEOUT_MILLIS)
            .handler(new ChannelInboundHandlerAdapter())
            .connect(
                new InetSocketAddress(peer.address(), peer.port()),
                peer.localAddress() == null ? null : new InetSocketAddress(peer.localAddress(), 0));
    pending = attempt;
    attempt.addListener(done -> finished(attempt));
  }

  private void finished(ChannelFuture attempt) {
    if (!loop.inEventLoop()) {
      // A socket that could not be made has no loop, and reports on Netty's global thread.
      loop.execute(() -> finished(attempt));
      return;
    }
    if (closed) {
      if (attempt.isSuccess()) {
        attempt.channel().close();
      }
      return;
    }
    if (attempt.isSuccess()) {
      peering.connected(attempt.channel(), false);
    } else if (attempt.cause() instanceof ConnectTimeoutException) {
      peering.connectFailed("no answer; check the address, any filter, and the TCP-MD5 key");
    } else {
      peering.connectFailed(String.valueOf(Throwables.getRootCause(attempt.cause()).getMessage()));
    }
    dialAfter(waitMillis);
    waitMillis = Math.min(2 * waitMillis, peer.connectRetry().toMillis());
  }

  // RFC 4271 §10: timers are cut by up to a quarter, so that speakers do not fall into step.
  private void dialAfter(long millis) {
    long wait = Math.min(millis, peer.connectRetry().toMillis());
    long jitter = ThreadLocalRandom.current().nextLong(wait / 4 + 1);
    pending = loop.schedule(this::dial, wait - jitter, TimeUnit.MILLISECONDS);
  }

  void close() {
    closed = true;
    if (pending != null) {
      pending.cancel(false);
    }
  }
}
