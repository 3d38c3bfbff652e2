package org.sheafpce.pcep;

import java.io.ByteArrayOutputStream;
import java.net.InetAddress;
import java.util.List;

/** Writes big-endian fields, and refuses a value that its field cannot hold. */
final class Writer {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  Writer u8(int value) {
    return unsigned(value, 1);
  }

  Writer u16(int value) {
    return unsigned(value, 2);
  }

  Writer u32(long value) {
    return unsigned(value, 4);
  }

  Writer bits32(int value) {
    return u32(Integer.toUnsignedLong(value));
  }

  Writer float32(float value) {
    return bits32(Float.floatToIntBits(value));
  }

  Writer address(InetAddress address) {
    return octets(new Octets(address.getAddress()));
  }

  Writer octets(Octets octets) {
    bytes.writeBytes(octets.toArray());
    return this;
  }

  /** Adds zeros up to a multiple of four bytes. */
  Writer pad() {
    return unsigned(0, -bytes.size() & 3);
  }

  Writer tlvs(List<Tlv> tlvs) {
    TlvCodec.writeAll(tlvs, this);
    return pad();
  }

  Octets done() {
    return new Octets(bytes.toByteArray());
  }

  /** The value, once it is known to fit a field of so many bits. */
  static int fit(int value, int bits) {
    check(value, bits);
    return value;
  }

  private static void check(long value, int bits) {
    if (value >>> bits != 0) {
      throw new IllegalArgumentException(value + " does not fit a PCEP field of " + bits + " bits");
    }
  }

  private Writer unsigned(long value, int size) {
    check(value, 8 * size);
    for (int shift = 8 * (size - 1); shift >= 0; shift -= 8) {
      bytes.write((int) (value >>> shift));
    }
    return this;
  }
}
