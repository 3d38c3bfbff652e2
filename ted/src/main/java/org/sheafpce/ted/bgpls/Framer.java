package org.sheafpce.ted.bgpls;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.util.List;
import org.sheafpce.ted.bgpls.Notification.Reason;

/** Cuts the byte stream into {@link Frame}s and checks their headers (RFC 4271 §6.1). */
final class Framer extends ByteToMessageDecoder {
  private boolean broken;

  @Override
  protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out)
      throws BgpException {
    if (broken) {
      in.skipBytes(in.readableBytes());
    }
    if (in.readableBytes() < Frame.HEADER) {
      return;
    }
    int start = in.readerIndex();
    int length = in.getUnsignedShort(start + Frame.MARKER);
    int type = in.getUnsignedByte(start + Frame.HEADER - 1);
    if (in.getLong(start) != -1 || in.getLong(start + 8) != -1) {
      throw fail(Reason.NOT_SYNCHRONIZED.with(), "a message does not start with the BGP marker");
    }
    if (type < Frame.OPEN || type > Frame.ROUTE_REFRESH) {
      throw fail(Reason.BAD_MESSAGE_TYPE.with(type), "message type " + type + " is unknown");
    }
    if (!isLengthOf(type, length)) {
      throw fail(
          Reason.BAD_MESSAGE_LENGTH.with(length >> 8, length),
          "a message of type " + type + " cannot have " + length + " bytes");
    }
    if (in.readableBytes() >= length) {
      byte[] body = new byte[length - Frame.HEADER];
      in.skipBytes(Frame.HEADER).readBytes(body);
      out.add(new Frame(type, body));
    }
  }

  // RFC 8654 §4: having offered extended messages, take 65,535 bytes in all but OPEN and KEEPALIVE.
  private static boolean isLengthOf(int type, int length) {
    return switch (type) {
      case Frame.OPEN -> length >= 29 && length <= 4096;
      case Frame.KEEPALIVE -> length == Frame.HEADER;
      case Frame.NOTIFICATION -> length >= 21;
      default -> length >= 23;
    };
  }

  private BgpException fail(Notification notification, String cause) {
    broken = true;
    return new BgpException(notification, cause);
  }
}
