package org.sheafpce.ted.bgpls;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.RateLimiter;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.ServerChannel;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sheafpce.ted.Ted;
import org.sheafpce.ted.bgpls.BgpLsSettings.Peer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps BGP-LS sessions with the configured peers, and gives the TED a feed for each. All sessions
 * run on one loop of the group, which stays the caller's to shut down.
 */
public final class BgpLsFeed implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(BgpLsFeed.class);

  private final BgpLsSettings settings;
  private final EventLoop loop;
  private final Map<InetAddress, Peering> peerings = new LinkedHashMap<>();
  private final List<Dialer> dialers = new ArrayList<>();
  private final RateLimiter strangerLog = RateLimiter.create(0.1);
  private volatile @Nullable Channel listener;
  private volatile boolean closed;

  public BgpLsFeed(BgpLsSettings settings, Ted ted, EventLoopGroup group) {
    this.settings = settings;
    this.loop = group.next();
    for (Peer peer : settings.peers()) {
      peerings.put(peer.address(), new Peering(settings, peer, ted.feed("bgp-ls " + peer)));
    }
  }

  /**
   * Listens and starts connecting. Call it once, and not from an event loop.
   *
   * @throws IOException with a message for the operator, if it cannot listen or use TCP-MD5
   */
  public void start() throws IOException {
    Transport transport = new Transport(loop, settings.peers());
    if (settings.listen() != null) {
      listener = listen(settings.listen(), transport);
    }
    loop.execute(
        () -> {
          for (Peering peering : peerings.values()) {
            if (!peering.peer().passive()) {
              dialers.add(new Dialer(peering, loop, transport));
            }
          }
          dialers.forEach(Dialer::dial);
        });
  }

  /** Where it listens, with the port that was chosen if the settings said 0. */
  public Optional<InetSocketAddress> boundAddress() {
    return Optional.ofNullable(listener).map(channel -> (InetSocketAddress) channel.localAddress());
  }

  /** Each peer, in the order of the settings. */
  public List<PeerStatus> status() {
    return peerings.values().stream().map(Peering::status).toList();
  }

  /** Ends every session with a Cease. The TED keeps the last picture, as stale. */
  @Override
  public void close() {
    if (closed || loop.isShuttingDown()) {
      return;
    }
    closed = true;
    Channel channel = listener;
    if (channel != null) {
      channel.close().awaitUninterruptibly();
    }
    loop.submit(
            () -> {
              dialers.forEach(Dialer::close);
              peerings.values().forEach(Peering::close);
            })
        .awaitUninterruptibly();
  }

  private Channel listen(InetSocketAddress address, Transport transport) throws IOException {
    ChannelFactory<ServerChannel> sockets = transport::listener;
    ChannelFuture bound =
        new ServerBootstrap()
            .group(loop)
            .channelFactory(sockets)
            .option(ChannelOption.SO_REUSEADDR, true)
            .childHandler(
                new ChannelInitializer<>() {
                  @Override
                  protected void initChannel(Channel channel) {
                    accept(channel);
                  }
                })
            .bind(address)
            .awaitUninterruptibly();
    if (!bound.isSuccess()) {
      throw new IOException(
          "cannot listen for BGP-LS on %s: %s"
              .formatted(
                  NetUtil.toSocketAddressString(address),
                  Throwables.getRootCause(bound.cause()).getMessage()),
          bound.cause());
    }
    return bound.channel();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to do if closing fails.
  private void accept(Channel channel) {
    InetAddress source =
        channel.remoteAddress() instanceof InetSocketAddress remote ? remote.getAddress() : null;
    Peering peering = peerings.get(source);
    if (peering != null && !closed) {
      peering.connected(channel, true);
      return;
    }
    if (peering == null && source != null && strangerLog.tryAcquire()) {
      LOG.warn(
          "Refused BGP from {}, which is not a configured peer", NetUtil.toAddressString(source));
    }
    channel.close();
  }
}
