package org.sheafpce.lab.scale;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.LengthFieldBasedFrameDecoder;
import java.util.function.Supplier;
import org.sheafpce.pcep.DecodeException;
import org.sheafpce.pcep.Decoder;
import org.sheafpce.pcep.Encoder;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.Open;
import org.sheafpce.pcep.Tlv;

/** One end of a PCEP session, which frames and decodes what comes. */
abstract class PcepHandler extends SimpleChannelInboundHandler<ByteBuf> {
  private static final int LENGTH_OFFSET = 2;

  /** A stateful speaker's Open, with the dead timer that RFC 5440 §7.3 recommends. */
  static byte[] open(int keepaliveSeconds) {
    return Encoder.encode(
        Open.of(keepaliveSeconds, 4 * keepaliveSeconds, 1, Tlv.StatefulCapability.of(true, true)));
  }

  /** What gives each new channel a handler from here. */
  static ChannelInitializer<Channel> initializer(Supplier<PcepHandler> handlers) {
    return new ChannelInitializer<>() {
      @Override
      protected void initChannel(Channel channel) {
        var framer =
            new LengthFieldBasedFrameDecoder(
                Decoder.MAX_LENGTH, LENGTH_OFFSET, 2, -Decoder.HEADER_LENGTH, 0);
        channel.pipeline().addLast(framer, handlers.get());
      }
    };
  }

  abstract void received(ChannelHandlerContext context, Message message);

  @Override
  protected final void channelRead0(ChannelHandlerContext context, ByteBuf bytes)
      throws DecodeException {
    received(context, Decoder.decode(bytes.nioBuffer()).whole());
  }
}
