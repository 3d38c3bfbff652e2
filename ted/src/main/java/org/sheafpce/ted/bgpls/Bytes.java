package org.sheafpce.ted.bgpls;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads a slice of a message from left to right, and never past its end. */
final class Bytes {
  private final byte[] array;
  private final int end;
  private int position;

  /** BGP-LS TLVs are not padded (RFC 9552 §5.1). */
  record Tlv(int type, Bytes slice) {
    /** A new reader of the value, since one attribute serves many NLRIs. */
    Bytes value() {
      return new Bytes(slice.array, slice.position, slice.end);
    }
  }

  Bytes(byte[] array) {
    this(array, 0, array.length);
  }

  private Bytes(byte[] array, int position, int end) {
    this.array = array;
    this.position = position;
    this.end = end;
  }

  int remaining() {
    return end - position;
  }

  Bytes take(int length) throws MalformedException {
    skip(length);
    return new Bytes(array, position - length, position);
  }

  Bytes skip(int length) throws MalformedException {
    if (length > remaining()) {
      throw new MalformedException(length + " bytes are needed where " + remaining() + " are left");
    }
    position += length;
    return this;
  }

  /** Checks that just this many bytes are left. */
  Bytes exactly(int length) throws MalformedException {
    if (remaining() != length) {
      throw new MalformedException("a value has " + remaining() + " bytes, not " + length);
    }
    return this;
  }

  long unsigned(int length) throws MalformedException {
    skip(length);
    long value = 0;
    for (int i = position - length; i < position; i++) {
      value = (value << 8) | (array[i] & 0xff);
    }
    return value;
  }

  int u8() throws MalformedException {
    return (int) unsigned(1);
  }

  int u16() throws MalformedException {
    return (int) unsigned(2);
  }

  int int32() throws MalformedException {
    return (int) unsigned(4);
  }

  InetAddress address(int length) throws MalformedException {
    try {
      return InetAddress.getByAddress(take(length).toArray());
    } catch (UnknownHostException e) {
      throw new MalformedException("an address has " + length + " bytes");
    }
  }

  /** What is left, without reading it. */
  byte[] toArray() {
    return Arrays.copyOfRange(array, position, end);
  }

  /** Reads all that is left as TLVs. */
  List<Tlv> tlvs() throws MalformedException {
    List<Tlv> tlvs = new ArrayList<>();
    while (remaining() > 0) {
      tlvs.add(new Tlv(u16(), take(u16())));
    }
    return tlvs;
  }
}
