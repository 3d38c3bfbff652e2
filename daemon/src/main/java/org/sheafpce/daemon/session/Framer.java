package org.sheafpce.daemon.session;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.util.List;
import org.sheafpce.pcep.DecodeException;
import org.sheafpce.pcep.Decoded;
import org.sheafpce.pcep.Decoder;

/** Cuts the byte stream into messages. It holds less than one message between reads. */
final class Framer extends ByteToMessageDecoder {
  /** A message, and its size on the wire. */
  record Frame(Decoded decoded, int length) {}

  private boolean broken;

  @Override
  protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out)
      throws DecodeException {
    if (broken) {
      in.skipBytes(in.readableBytes());
    } else if (in.readableBytes() >= Decoder.HEADER_LENGTH) {
      try {
        int length = Decoder.length(in.nioBuffer(in.readerIndex(), Decoder.HEADER_LENGTH));
        if (in.readableBytes() >= length) {
          out.add(new Frame(Decoder.decode(in.readSlice(length).nioBuffer()), length));
        }
      } catch (DecodeException e) {
        broken = true;
        throw e;
      }
    }
  }

  /** Whether bytes have arrived after the message that is being handled. */
  boolean hasMore() {
    return actualReadableBytes() > 0;
  }
}
