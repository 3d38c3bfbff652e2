package org.sheafpce.ted.bgpls;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.timeout.IdleState;
import io.netty.handler.timeout.IdleStateEvent;
import io.netty.handler.timeout.IdleStateHandler;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.sheafpce.ted.TedFullException;
import org.sheafpce.ted.bgpls.Notification.Reason;
import org.sheafpce.ted.bgpls.PeerStatus.State;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The BGP state machine of one connection, from OpenSent to its end (RFC 4271 §8.2.2). */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write or close ends in channelInactive.
final class Session extends SimpleChannelInboundHandler<Frame> {
  private static final Logger LOG = LoggerFactory.getLogger(Session.class);
  private static final Duration OPEN_WAIT = Duration.ofMinutes(4);
  private static final String TIMERS = "timers";

  private final Peering peering;
  private final Channel channel;
  private final boolean inbound;
  private State state = State.OPEN_SENT;
  private @Nullable Open peerOpen;

  Session(Peering peering, Channel channel, boolean inbound) {
    this.peering = peering;
    this.channel = channel;
    this.inbound = inbound;
  }

  /** Takes over a channel that is connected. */
  void start() {
    // The timers come after the framer, so that only a whole message is a sign of life.
    channel
        .pipeline()
        .addLast(new Framer())
        .addLast(TIMERS, new IdleStateHandler(OPEN_WAIT.toMillis(), 0, 0, TimeUnit.MILLISECONDS))
        .addLast(this);
    send(peering.localOpen());
  }

  State state() {
    return state;
  }

  boolean inbound() {
    return inbound;
  }

  Channel channel() {
    return channel;
  }

  /** The peer's OPEN, from OpenConfirm on. */
  Open peerOpen() {
    return Objects.requireNonNull(peerOpen);
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, Frame frame) throws BgpException {
    if (state == State.IDLE) {
      return;
    }
    if (frame.type() == Frame.NOTIFICATION) {
      Notification notification = Notification.decode(frame.body());
      end(
          "the peer sent NOTIFICATION " + notification,
          notification.is(Reason.CONNECTION_COLLISION));
      return;
    }
    switch (state) {
      case OPEN_SENT -> {
        expect(frame.type() == Frame.OPEN, Reason.UNEXPECTED_IN_OPEN_SENT, frame);
        onOpen(Open.decode(frame.body()));
      }
      case OPEN_CONFIRM -> {
        expect(frame.type() == Frame.KEEPALIVE, Reason.UNEXPECTED_IN_OPEN_CONFIRM, frame);
        onConfirmed();
      }
      default -> {
        expect(frame.type() != Frame.OPEN, Reason.UNEXPECTED_IN_ESTABLISHED, frame);
        if (frame.type() == Frame.UPDATE) {
          peering.updated(Update.decode(frame.body()));
        }
      }
    }
  }

  private void expect(boolean expected, Reason reason, Frame frame) throws BgpException {
    if (!expected) {
      throw new BgpException(
          reason.with(frame.type()), "message type " + frame.type() + " came in state " + state);
    }
  }

  private void onOpen(Open open) throws BgpException {
    peering.admit(this, open);
    peerOpen = open;
    state = State.OPEN_CONFIRM;
    long hold = 1000 * Math.min(open.holdSeconds(), peering.peer().holdTime().toSeconds());
    channel
        .pipeline()
        .replace(TIMERS, TIMERS, new IdleStateHandler(hold, hold / 3, 0, TimeUnit.MILLISECONDS));
    send(Frame.keepalive());
  }

  private void onConfirmed() {
    state = State.ESTABLISHED;
    peering.established(this);
    if (peerOpen().offers().contains(Open.Offer.GRACEFUL_RESTART)) {
      // RFC 4724 §4.1: a peer that has restarted may hold its table back until it hears this.
      send(Update.encodeEndOfRib());
    }
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (event instanceof IdleStateEvent idle) {
      if (idle.state() == IdleState.READER_IDLE) {
        close(Reason.HOLD_TIMER_EXPIRED.with(), "the peer fell silent");
      } else if (channel.isWritable()) {
        send(Frame.keepalive());
      }
    }
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    end("the peer closed the connection", false);
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable thrown) {
    Throwable error = thrown.getCause() instanceof BgpException wrapped ? wrapped : thrown;
    String cause = Objects.requireNonNullElse(error.getMessage(), error.toString());
    if (error instanceof BgpException bgp) {
      close(bgp.notification(), cause);
    } else if (error instanceof TedFullException) {
      close(Reason.TOO_MANY_PREFIXES.with(), cause);
    } else if (error instanceof IOException) {
      end(cause, false);
    } else {
      LOG.error("BGP-LS peer {}: internal error", peering.peer(), error);
      close(Reason.CEASE.with(), "internal error");
    }
  }

  void close(Notification notification, String cause) {
    if (state != State.IDLE) {
      send(notification.encode());
      end(
          cause + "; sent NOTIFICATION " + notification,
          notification.is(Reason.CONNECTION_COLLISION));
    }
  }

  private void end(String cause, boolean collision) {
    if (state != State.IDLE) {
      boolean wasUp = state == State.ESTABLISHED;
      state = State.IDLE;
      channel.close();
      peering.ended(this, wasUp, collision && !wasUp ? null : cause);
    }
  }

  private void send(Frame frame) {
    channel.writeAndFlush(Unpooled.wrappedBuffer(frame.encode()));
  }
}
