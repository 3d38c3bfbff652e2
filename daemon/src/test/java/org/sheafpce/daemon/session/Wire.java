package org.sheafpce.daemon.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.util.ReferenceCountUtil;
import io.netty.util.concurrent.MockTicker;
import io.netty.util.concurrent.Ticker;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.sheafpce.pcep.DecodeException;
import org.sheafpce.pcep.Decoder;
import org.sheafpce.pcep.Encoder;
import org.sheafpce.pcep.ErrorCode;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.Open;
import org.sheafpce.pcep.PcErr;

/** One connection with no socket, on a clock that the test moves. */
final class Wire {
  final Heard heard;
  private final Roster roster;
  private final MockTicker clock = Ticker.newMockTicker();
  final EmbeddedChannel channel = EmbeddedChannel.builder().register(false).ticker(clock).build();

  Wire() {
    this(AccessPolicy.allowing(Bench.ROUTERS));
  }

  Wire(AccessPolicy access) {
    this(new Roster(PcepSettings.of(Bench.ANY_PORT, access), new Heard()));
  }

  private Wire(Roster roster) {
    this.roster = roster;
    this.heard = (Heard) roster.listener();
    Connection.accept(channel, Peer.router(1), roster);
    try {
      channel.register();
    } catch (Exception e) {
      throw new AssertionError(e);
    }
  }

  /** A connection on which Sheaf's Open has been read. */
  static Wire connected() {
    Wire wire = new Wire();
    assertThat(wire.sent()).singleElement().isInstanceOf(Open.class);
    return wire;
  }

  static Wire opened(Open open) {
    Wire wire = connected();
    assertThat(wire.answer(open, Peer.KEEPALIVE)).containsExactly(Peer.KEEPALIVE);
    return wire;
  }

  /** A further connection from the same router. */
  Wire another() {
    return new Wire(roster);
  }

  /** What Sheaf sends after these messages. */
  List<Message> answer(Message... messages) {
    return answer(Stream.of(messages).map(Encoder::encode).toArray(byte[][]::new));
  }

  List<Message> answer(byte[]... bytes) {
    channel.writeInbound(Unpooled.wrappedBuffer(bytes));
    return sent();
  }

  /** What Sheaf sends in so many seconds. */
  List<Message> during(int seconds) {
    pass(seconds);
    return sent();
  }

  void pass(int seconds) {
    for (int i = 0; i < seconds; i++) {
      clock.advance(1, TimeUnit.SECONDS);
      channel.runPendingTasks();
    }
  }

  /** From now on a message leaves only when the test lets it, as if the router read slowly. */
  Queue<ChannelPromise> clog() {
    Queue<ChannelPromise> waiting = new ArrayDeque<>();
    channel
        .pipeline()
        .addFirst(
            new ChannelOutboundHandlerAdapter() {
              @Override
              public void write(ChannelHandlerContext context, Object bytes, ChannelPromise left) {
                ReferenceCountUtil.release(bytes);
                waiting.add(left);
              }
            });
    return waiting;
  }

  void send(Message message) {
    roster.session(1).orElseThrow().send(message);
  }

  List<Message> delivered() {
    return heard.messages(1);
  }

  boolean isOpen() {
    return channel.isOpen();
  }

  private List<Message> sent() {
    List<Message> messages = new ArrayList<>();
    for (ByteBuf bytes = channel.readOutbound(); bytes != null; bytes = channel.readOutbound()) {
      try {
        messages.add(Decoder.decode(bytes.nioBuffer()).whole());
      } catch (DecodeException e) {
        throw new AssertionError(e);
      } finally {
        bytes.release();
      }
    }
    return messages;
  }

  static PcErr error(int type, int value) {
    return PcErr.of(new ErrorCode(type, value));
  }
}
