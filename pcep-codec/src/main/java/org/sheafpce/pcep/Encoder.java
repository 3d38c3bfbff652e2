package org.sheafpce.pcep;

import java.util.function.Consumer;

/** Turns messages into bytes. It keeps no state. */
public final class Encoder {
  private Encoder() {}

  /**
   * Encodes a message, with its objects in the grammar's order.
   *
   * @throws IllegalArgumentException if a value does not fit its field, or the message is too long
   */
  public static byte[] encode(Message message) {
    Octets body = body(message);
    int length = Decoder.HEADER_LENGTH + body.length();
    if (length > Decoder.MAX_LENGTH) {
      throw new IllegalArgumentException(
          "a PCEP message holds at most " + Decoder.MAX_LENGTH + " bytes, not " + length);
    }
    return new Writer()
        .u8(Decoder.VERSION << 5)
        .u8(message.type())
        .u16(length)
        .octets(body)
        .done()
        .toArray();
  }

  /** Whether the message is short enough to be encoded. */
  public static boolean fits(Message message) {
    return Decoder.HEADER_LENGTH + body(message).length() <= Decoder.MAX_LENGTH;
  }

  private static Octets body(Message message) {
    if (message instanceof UnknownMessage unknown) {
      return unknown.body();
    }
    Writer body = new Writer();
    Consumer<RawObject> out = object -> object.writeTo(body);
    if (message instanceof Open open) {
      out.accept(open.write());
    } else if (message instanceof PcReq request) {
      request.write(out);
    } else if (message instanceof PcRep reply) {
      reply.write(out);
    } else if (message instanceof PcNtf notification) {
      notification.write(out);
    } else if (message instanceof PcErr error) {
      error.write(out);
    } else if (message instanceof Close close) {
      out.accept(close.write());
    } else if (message instanceof PcRpt report) {
      report.reports().forEach(part -> part.write(out));
    } else if (message instanceof PcUpd update) {
      update.updates().forEach(part -> part.write(out));
    } else if (message instanceof PcInitiate initiate) {
      initiate.initiates().forEach(part -> part.write(out));
    }
    return body.done();
  }
}
