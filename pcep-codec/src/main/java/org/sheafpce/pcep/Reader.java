package org.sheafpce.pcep;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;

/** Reads big-endian fields. Reading past the end makes the message malformed. */
final class Reader {
  private final ByteBuffer buffer;

  Reader(ByteBuffer buffer) {
    this.buffer = buffer.slice();
  }

  int remaining() {
    return buffer.remaining();
  }

  int u8() throws DecodeException {
    return Byte.toUnsignedInt(need(1).get());
  }

  int u16() throws DecodeException {
    return Short.toUnsignedInt(need(2).getShort());
  }

  long u32() throws DecodeException {
    return Integer.toUnsignedLong(bits32());
  }

  int bits32() throws DecodeException {
    return need(4).getInt();
  }

  float float32() throws DecodeException {
    return need(4).getFloat();
  }

  Reader skip(int count) throws DecodeException {
    need(count).position(buffer.position() + count);
    return this;
  }

  /** Skips the padding that follows a field of this length, or as much of it as is there. */
  void skipPadding(int length) throws DecodeException {
    skip(Math.min(-length & 3, remaining()));
  }

  Octets octets(int count) throws DecodeException {
    return new Octets(bytes(count));
  }

  Octets rest() throws DecodeException {
    return octets(remaining());
  }

  /** An address of 4 or 16 bytes. An IPv4-mapped one stays IPv6, so it keeps its size. */
  InetAddress address(int size) throws DecodeException {
    try {
      return size == 4
          ? InetAddress.getByAddress(bytes(size))
          : Inet6Address.getByAddress(null, bytes(size), (NetworkInterface) null);
    } catch (UnknownHostException e) {
      throw new IllegalArgumentException("no address has " + size + " bytes", e);
    }
  }

  private byte[] bytes(int count) throws DecodeException {
    need(count);
    byte[] bytes = new byte[count];
    buffer.get(bytes);
    return bytes;
  }

  private ByteBuffer need(int count) throws DecodeException {
    if (count > remaining()) {
      throw DecodeException.malformed(
          "a field needs " + count + " bytes where " + remaining() + " are left");
    }
    return buffer;
  }
}
