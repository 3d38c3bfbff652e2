package org.sheafpce.lab.emulator;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps one connection open: whenever it fails or ends, it is tried again shortly. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write or close ends its connection.
final class Dialler {
  private static final long REDIAL_MILLIS = 500;
  private static final long OPEN_WAIT_MILLIS = 60_000;

  /** The most bytes that may wait for a PCE that does not read. */
  private static final int MAX_UNSENT = 256 << 20;

  private final EventLoop loop;
  private final InetSocketAddress source;
  private final InetSocketAddress target;
  private final BooleanSupplier able;
  private final Supplier<Connection> connections;
  private @Nullable Connection connection;
  private String lastProblem = "connecting";
  private boolean stopped;

  /** Dials only while {@code able} holds. */
  Dialler(
      EventLoop loop,
      InetAddress source,
      InetSocketAddress target,
      BooleanSupplier able,
      Supplier<Connection> connections) {
    this.loop = loop;
    this.source = new InetSocketAddress(source, 0);
    this.target = target;
    this.able = able;
    this.connections = connections;
  }

  void dial() {
    if (stopped) {
      return;
    }
    if (!able.getAsBoolean()) {
      redial();
      return;
    }
    Connection attempt = connections.get();
    ChannelFuture connecting =
        new Bootstrap()
            .group(loop)
            .channel(NioSocketChannel.class)
            .option(ChannelOption.WRITE_BUFFER_WATER_MARK, new WriteBufferWaterMark(0, MAX_UNSENT))
            .handler(
                new ChannelInitializer<Channel>() {
                  @Override
                  protected void initChannel(Channel channel) {
                    attempt.attachTo(channel);
                    connection = attempt;
                  }
                })
            .connect(target, source);
    var patience = loop.schedule(() -> giveUpUnlessOpen(attempt), OPEN_WAIT_MILLIS, MILLISECONDS);
    connecting
        .channel()
        .closeFuture()
        .addListener(
            closed -> {
              patience.cancel(false);
              Throwable refusal = connecting.cause();
              lastProblem =
                  refusal == null ? attempt.reason() : String.valueOf(refusal.getMessage());
              redial();
            });
  }

  /** Ends the connection, and makes no other. */
  void stop() {
    stopped = true;
    if (connection != null) {
      connection.close("told to disconnect");
    }
  }

  boolean isUp() {
    return connection != null && connection.isUp();
  }

  /** {@code up}, or why not. */
  String state() {
    return isUp() ? "up" : lastProblem;
  }

  private static void giveUpUnlessOpen(Connection attempt) {
    if (!attempt.isUp()) {
      attempt.close("the session did not open in time");
    }
  }

  private void redial() {
    if (!stopped && !loop.isShuttingDown()) {
      loop.schedule(this::dial, REDIAL_MILLIS, MILLISECONDS);
    }
  }
}
