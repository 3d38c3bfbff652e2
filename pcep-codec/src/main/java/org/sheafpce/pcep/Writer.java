package org.sheafpce.pcep;

import java.net.InetAddress;
import java.util.Arrays;
import java.util.List;

/** Writes big-endian fields, and refuses a value that its field cannot hold. */
final class Writer {
  private byte[] bytes;
  private int size;

  Writer() {
    this(16);
  }

  Writer(int expectedSize) {
    bytes = new byte[expectedSize];
  }

  int size() {
    return size;
  }

  /** Fills in a field of so many bytes that was written earlier, such as a length. */
  Writer set(int offset, int width, long value) {
    check(value, 8 * width);
    for (int i = 0; i < width; i++) {
      bytes[offset + i] = (byte) (value >>> (8 * (width - 1 - i)));
    }
    return this;
  }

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
    return append(address.getAddress());
  }

  Writer octets(Octets octets) {
    return append(octets.shared());
  }

  /** Adds zeros up to a multiple of four bytes. */
  Writer pad() {
    return unsigned(0, -size & 3);
  }

  Writer tlvs(List<Tlv> tlvs) {
    TlvCodec.writeAll(tlvs, this);
    return pad();
  }

  Octets done() {
    return new Octets(toArray());
  }

  byte[] toArray() {
    return Arrays.copyOf(bytes, size);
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

  private Writer unsigned(long value, int width) {
    return set(reserve(width), width, value);
  }

  private Writer append(byte[] more) {
    int offset = reserve(more.length);
    System.arraycopy(more, 0, bytes, offset, more.length);
    return this;
  }

  /** Adds so many bytes, and returns where they start. */
  private int reserve(int count) {
    size += count;
    if (size > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * size);
    }
    return size - count;
  }
}
