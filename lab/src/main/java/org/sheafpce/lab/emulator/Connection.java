package org.sheafpce.lab.emulator;

import static java.util.concurrent.TimeUnit.SECONDS;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.LengthFieldBasedFrameDecoder;
import io.netty.handler.timeout.IdleState;
import io.netty.handler.timeout.IdleStateEvent;
import io.netty.handler.timeout.IdleStateHandler;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What PCEP and BGP have in common: messages with a 16-bit length, keepalives and a dead timer. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write or close ends its connection.
abstract class Connection extends SimpleChannelInboundHandler<ByteBuf> {
  private final Clockwork clockwork;
  private final int lengthOffset;
  private @Nullable Channel channel;
  private String reason = "closed by the PCE";

  /** {@code lengthOffset} is where a message's header gives the length of the whole. */
  Connection(Clockwork clockwork, int lengthOffset) {
    this.clockwork = clockwork;
    this.lengthOffset = lengthOffset;
  }

  abstract void connected();

  abstract void received(ByteBuffer message);

  abstract void keepAlive();

  abstract void disconnected();

  /** Whether the session opened, and has not ended. */
  abstract boolean isUp();

  /** Why the connection ended. */
  final String reason() {
    return reason;
  }

  final void attachTo(Channel newChannel) {
    channel = newChannel;
    var framer = new LengthFieldBasedFrameDecoder(0xFFFF, lengthOffset, 2, -(lengthOffset + 2), 0);
    newChannel.pipeline().addLast(framer, this);
  }

  /** Zero turns a timer off. */
  final void startTimers(int keepaliveSeconds, int deadSeconds) {
    channel().pipeline().addFirst(new IdleStateHandler(deadSeconds, keepaliveSeconds, 0, SECONDS));
  }

  final void send(byte[] message) {
    if (channel().isWritable()) {
      channel().writeAndFlush(Unpooled.wrappedBuffer(message));
    } else if (channel().isActive()) {
      close("the PCE does not read");
    }
  }

  final void close(String why) {
    reason = why;
    channel().close();
  }

  @Override
  public final void channelActive(ChannelHandlerContext context) {
    clockwork.run(this::connected);
  }

  @Override
  protected final void channelRead0(ChannelHandlerContext context, ByteBuf message) {
    clockwork.run(() -> received(message.nioBuffer()));
  }

  @Override
  public final void channelInactive(ChannelHandlerContext context) {
    clockwork.run(this::disconnected);
  }

  @Override
  public final void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (event instanceof IdleStateEvent idle && idle.state() == IdleState.WRITER_IDLE) {
      keepAlive();
    } else if (event instanceof IdleStateEvent) {
      close("the PCE has fallen silent");
    }
  }

  @Override
  public final void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    close(Objects.requireNonNullElse(cause.getMessage(), cause.toString()));
  }

  private Channel channel() {
    return Objects.requireNonNull(channel);
  }
}
