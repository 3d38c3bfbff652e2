package org.sheafpce.ted.ospf;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** A TLV of an opaque LSA; its value is padded to four bytes on the wire (RFC 3630 §2.3.2). */
record Tlv(int type, ByteBuffer value) {
  private static final int LABEL_MASK = 0xfffff;

  /**
   * Reads the rest of {@code in}.
   *
   * @throws BufferUnderflowException if a TLV runs past the end
   */
  static List<Tlv> readAll(ByteBuffer in) {
    var tlvs = new ArrayList<Tlv>();
    while (in.hasRemaining()) {
      int type = in.getChar();
      int length = in.getChar();
      if (length > in.remaining()) {
        throw new BufferUnderflowException();
      }
      tlvs.add(new Tlv(type, in.slice(in.position(), length)));
      in.position(Math.min(in.position() + ((length + 3) & ~3), in.limit()));
    }
    return tlvs;
  }

  /** The values of the TLVs of one type, each ready to be read from its start. */
  static List<ByteBuffer> all(List<Tlv> tlvs, int type) {
    return tlvs.stream().filter(tlv -> tlv.type == type).map(tlv -> tlv.value.duplicate()).toList();
  }

  static Optional<ByteBuffer> first(List<Tlv> tlvs, int type) {
    return all(tlvs, type).stream().findFirst();
  }

  /** Reads the rest of {@code in} as 32-bit words. */
  static List<Integer> words(ByteBuffer in) {
    var words = new ArrayList<Integer>();
    while (in.hasRemaining()) {
      words.add(in.getInt());
    }
    return words;
  }

  /** Reads the rest of {@code in} as an MPLS label, if it has three bytes (RFC 8665 §2.1). */
  static OptionalInt label(ByteBuffer in) {
    return in.remaining() == 3
        ? OptionalInt.of((in.get() << 16 | in.getChar()) & LABEL_MASK)
        : OptionalInt.empty();
  }
}
