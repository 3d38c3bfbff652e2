package org.sheafpce.pcep;

import java.nio.ByteBuffer;

/** Turns bytes into messages. It keeps no state. */
public final class Decoder {
  /** The size of the common header, whose last two bytes give the length of the whole message. */
  public static final int HEADER_LENGTH = 4;

  /** The size of the longest message. */
  public static final int MAX_LENGTH = 0xffff;

  static final int VERSION = 1;

  private Decoder() {}

  /**
   * The length of the message at the buffer's position, of which the header must be present.
   *
   * @throws DecodeException if the bytes are no PCEP header
   */
  public static int length(ByteBuffer header) throws DecodeException {
    Reader in = new Reader(header);
    int version = in.u8() >> 5;
    int length = in.skip(1).u16();
    if (version != VERSION) {
      throw DecodeException.malformed("the header has version " + version + ", not 1");
    }
    if (length < HEADER_LENGTH) {
      throw DecodeException.malformed("the header has the impossible length " + length);
    }
    return length;
  }

  /**
   * Decodes the one message between the buffer's position and its limit, and moves neither.
   *
   * @throws DecodeException if the session must end
   */
  public static Decoded decode(ByteBuffer bytes) throws DecodeException {
    int length = length(bytes);
    if (length != bytes.remaining()) {
      throw DecodeException.malformed(
          "the header announces " + length + " bytes, but there are " + bytes.remaining());
    }
    Reader in = new Reader(bytes);
    int type = in.skip(1).u8();
    in.skip(2);
    return switch (type) {
      case Open.TYPE -> Decoded.of(Open.readMessage(in));
      case Keepalive.TYPE -> bare(new Keepalive(), in);
      case PcReq.TYPE -> PcReq.read(RawObject.readAll(in));
      case PcRep.TYPE -> PcRep.read(RawObject.readAll(in));
      case PcNtf.TYPE -> Decoded.of(PcNtf.read(RawObject.readAll(in)));
      case PcErr.TYPE -> Decoded.of(PcErr.read(RawObject.readAll(in)));
      case Close.TYPE -> Decoded.of(Close.read(RawObject.readAll(in)));
      case PcRpt.TYPE -> Parts.read(Parts.byLsp(RawObject.readAll(in)), Report::read, PcRpt::new);
      case PcUpd.TYPE -> Parts.read(Parts.byLsp(RawObject.readAll(in)), Update::read, PcUpd::new);
      case PcInitiate.TYPE ->
          Parts.read(Parts.byLsp(RawObject.readAll(in)), Initiate::read, PcInitiate::new);
      case StartTls.TYPE -> bare(new StartTls(), in);
      default -> Decoded.of(new UnknownMessage(type, in.rest()));
    };
  }

  private static Decoded bare(Message message, Reader in) throws DecodeException {
    if (in.remaining() > 0) {
      throw DecodeException.malformed("a message of type " + message.type() + " must have no body");
    }
    return Decoded.of(message);
  }
}
