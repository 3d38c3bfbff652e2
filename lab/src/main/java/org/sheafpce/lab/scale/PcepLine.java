package org.sheafpce.lab.scale;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sheafpce.pcep.Close;
import org.sheafpce.pcep.Encoder;
import org.sheafpce.pcep.Keepalive;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.Open;

/** A {@link Headend}'s side of one TCP connection: the opening, keepalives and the dead timer. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write or close ends its connection.
final class PcepLine extends PcepHandler {
  private static final byte[] KEEPALIVE = Encoder.encode(new Keepalive());

  private final Headend router;
  private final Tally tally;
  private final int keepaliveSeconds;
  private final Consumer<PcepLine> whenUp;
  private @Nullable Channel channel;
  private @Nullable Future<?> timer;
  private long deadNanos = Long.MAX_VALUE;
  private long lastHeard;
  private boolean up;
  private boolean flushing;
  private String ending = "the PCE closed the connection";

  PcepLine(Headend router, Tally tally, int keepaliveSeconds, Consumer<PcepLine> whenUp) {
    this.router = router;
    this.tally = tally;
    this.keepaliveSeconds = keepaliveSeconds;
    this.whenUp = whenUp;
  }

  /** Sends the router's synchronisation, and from then on its reports. */
  void synchronise(byte[] reports) {
    send(reports);
    router.reportTo(this::send);
  }

  /** Ends the session by the router's own wish. */
  void hangUp() {
    leave();
    if (channel != null) {
      channel.close();
    }
  }

  @Override
  public void channelActive(ChannelHandlerContext context) {
    channel = context.channel();
    lastHeard = System.nanoTime();
    send(open(keepaliveSeconds));
  }

  @Override
  void received(ChannelHandlerContext context, Message message) {
    heard();
    if (message instanceof Open open) {
      deadNanos =
          open.deadTimer() == 0 ? Long.MAX_VALUE : TimeUnit.SECONDS.toNanos(open.deadTimer());
      timer =
          context.executor().scheduleAtFixedRate(this::tick, 0, keepaliveSeconds, TimeUnit.SECONDS);
    } else if (message instanceof Close close) {
      ending = "the PCE closed the session: " + close.words();
    } else if (up) {
      router.receive(message);
    } else if (message instanceof Keepalive && timer != null && context.channel().isActive()) {
      // The PCE must have our answer to its Open before any report.
      send(KEEPALIVE);
      up = true;
      tally.sessions.incrementAndGet();
      whenUp.accept(this);
    }
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    if (timer != null) {
      timer.cancel(false);
    }
    if (up) {
      tally.trouble(tally.sessionsLost, ending);
    }
    leave();
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    ending = cause.toString();
    context.close();
  }

  private void leave() {
    if (up) {
      heard();
      up = false;
      tally.sessions.decrementAndGet();
      router.reportTo(null);
    }
  }

  private void heard() {
    long now = System.nanoTime();
    if (up) {
      tally.longestSilenceNanos.accumulateAndGet(now - lastHeard, Math::max);
    }
    lastHeard = now;
  }

  private void tick() {
    send(KEEPALIVE);
    if (channel != null && System.nanoTime() - lastHeard > deadNanos) {
      ending = "the PCE was silent for its dead timer";
      channel.close();
    }
  }

  /** What one task sends leaves in one write. */
  private void send(byte[] bytes) {
    Channel open = Objects.requireNonNull(channel);
    open.write(Unpooled.wrappedBuffer(bytes));
    if (!flushing) {
      flushing = true;
      open.eventLoop()
          .execute(
              () -> {
                flushing = false;
                open.flush();
              });
    }
  }
}
