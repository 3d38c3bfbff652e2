package org.sheafpce.pcep;

import java.util.function.Consumer;

/** Turns messages into bytes. It keeps no state. */
public final class Encoder {
  private static final int USUAL_LENGTH = 128;

  private Encoder() {}

  /**
   * Encodes a message, with its objects in the grammar's order.
   *
   * @throws IllegalArgumentException if a value does not fit its field, or the message is too long
   */
  public static byte[] encode(Message message) {
    Writer whole = write(message);
    int length = whole.size();
    if (length > Decoder.MAX_LENGTH) {
      throw new IllegalArgumentException(
          "a PCEP message holds at most " + Decoder.MAX_LENGTH + " bytes, not " + length);
    }
    return whole.set(1, 1, message.type()).set(2, 2, length).toArray();
  }

  /** Whether the message is short enough to be encoded. */
  public static boolean fits(Message message) {
    return write(message).size() <= Decoder.MAX_LENGTH;
  }

  /** The message, with its type and length left blank. */
  private static Writer write(Message message) {
    Writer whole = new Writer(USUAL_LENGTH).u8(Decoder.VERSION << 5).u8(0).u16(0);
    Consumer<RawObject> out = object -> object.writeTo(whole);
    if (message instanceof UnknownMessage unknown) {
      whole.octets(unknown.body());
    } else if (message instanceof Open open) {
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
    return whole;
  }
}
