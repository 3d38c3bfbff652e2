package org.sheafpce.daemon.session;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.AdaptiveRecvByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.IoEventLoopGroup;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.sheafpce.pcep.Message;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Accepts routers' PCEP sessions, and keeps them: opening, timers, protocol errors and limits. Its
 * listener hears only of open sessions and their valid messages. Safe for any thread.
 */
public final class PcepServer implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(PcepServer.class);

  /** One read is decoded whole, so this bounds what arrives after reading has been paused. */
  static final int LONGEST_READ = 16 * 1024;

  private final Roster roster;
  private final EventLoopGroup group;
  private volatile @Nullable Channel socket;

  /** The group may be epoll or NIO, and stays the caller's. TCP-MD5 needs epoll. */
  public PcepServer(PcepSettings settings, SessionListener listener, EventLoopGroup group) {
    this.roster = new Roster(settings, listener);
    this.group = group;
  }

  /** Starts to listen. */
  public void start() throws IOException {
    boolean epoll =
        Epoll.isAvailable()
            && group instanceof IoEventLoopGroup loops
            && loops.isIoType(EpollIoHandler.class);
    ServerBootstrap bootstrap =
        new ServerBootstrap()
            .group(group)
            .channel(epoll ? EpollServerSocketChannel.class : NioServerSocketChannel.class)
            .option(ChannelOption.SO_REUSEADDR, true)
            .childOption(ChannelOption.TCP_NODELAY, true)
            .childOption(ChannelOption.SO_KEEPALIVE, true)
            .childOption(ChannelOption.AUTO_READ, false)
            .childOption(
                ChannelOption.RECVBUF_ALLOCATOR,
                new AdaptiveRecvByteBufAllocator(64, 2048, LONGEST_READ))
            .childHandler(
                new ChannelInitializer<SocketChannel>() {
                  @Override
                  protected void initChannel(SocketChannel channel) {
                    Connection.accept(channel, channel.remoteAddress().getAddress(), roster);
                  }
                });
    Channel channel = await(bootstrap.register());
    try {
      // Before the bind, so that no unsigned connection is ever accepted.
      sign(channel, roster.access());
      await(channel.bind(roster.settings().listen()));
    } catch (IOException e) {
      channel.close().awaitUninterruptibly();
      throw e;
    }
    socket = channel;
    warnOfOptionalTls(roster.access());
  }

  /** The address that it listens on, with the port that was chosen if the settings gave 0. */
  public InetSocketAddress boundAddress() {
    return (InetSocketAddress) started().localAddress();
  }

  /** Sends a message after those sent before; drops it if the session has ended. */
  public void send(long session, Message message) {
    roster.session(session).ifPresent(c -> c.execute(() -> c.send(message)));
  }

  /** Ends a session with a Close, after what was sent before. */
  public void close(long session, String reason) {
    roster.session(session).ifPresent(c -> c.dismiss(reason));
  }

  /**
   * Replaces the access policy. Routers that it no longer allows lose their sessions. All others
   * keep theirs, and meet new secrets and certificates when they next connect.
   */
  public synchronized void replaceAccess(AccessPolicy access) throws IOException {
    sign(started(), access);
    roster
        .replaceAccess(access)
        .forEach(c -> c.dismiss("the router is no longer in the allow list"));
    warnOfOptionalTls(access);
  }

  public long count(Counter counter) {
    return roster.count(counter);
  }

  /** Empty if the session has ended. */
  public Optional<SessionStatus> status(long session) {
    return roster.session(session).map(Connection::status);
  }

  /** Stops listening, and ends each session with a Close. It waits a few seconds at most. */
  @Override
  public void close() {
    long deadline = System.nanoTime() + 2 * Connection.FAREWELL_WAIT.toNanos();
    List<ChannelFuture> closing = new ArrayList<>();
    Channel listening = socket;
    if (listening != null && listening.isOpen()) {
      closing.add(listening.close());
    }
    for (Connection connection : roster.shut()) {
      connection.dismiss("Sheaf is shutting down");
      closing.add(connection.channel().closeFuture());
    }
    for (ChannelFuture future : closing) {
      future.awaitUninterruptibly(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
    }
  }

  private Channel started() {
    Channel channel = socket;
    if (channel == null) {
      throw new IllegalStateException("the PCEP server has not been started");
    }
    return channel;
  }

  private Channel await(ChannelFuture future) throws IOException {
    if (!future.awaitUninterruptibly().isSuccess()) {
      InetSocketAddress listen = roster.settings().listen();
      throw new IOException(
          "cannot listen for PCEP on "
              + listen.getHostString()
              + ":"
              + listen.getPort()
              + ": "
              + future.cause().getMessage(),
          future.cause());
    }
    return future.channel();
  }

  private static void sign(Channel channel, AccessPolicy access) throws IOException {
    if (channel instanceof EpollServerSocketChannel epoll) {
      try {
        epoll.config().setTcpMd5Sig(access.md5Keys());
      } catch (RuntimeException e) {
        throw new IOException(
            "the kernel refuses the TCP-MD5 secrets: "
                + e.getMessage()
                + "; for many routers, raise net.core.optmem_max",
            e);
      }
    } else if (!access.md5Secrets().isEmpty()) {
      throw new IOException("TCP-MD5 needs Linux and Netty's epoll transport, which is not in use");
    }
  }

  private static void warnOfOptionalTls(AccessPolicy access) {
    if (access.tls().isPresent() && !access.tlsOptional().isEmpty()) {
      log.warn(
          "routers in {} may use PCEP without TLS, and so without proving who they are",
          access.tlsOptional());
    }
  }
}
