package org.sheafpce.ted.ospf;

import com.google.common.net.InetAddresses;
import java.net.Inet4Address;
import java.nio.ByteBuffer;

/** 32 bits that are written as a dotted quad: an address, a mask, a router id or an area id. */
record Ipv4(int bits) implements Comparable<Ipv4> {
  static final Ipv4 ZERO = new Ipv4(0);
  static final Ipv4 ALL_SPF_ROUTERS = parse("224.0.0.5");
  static final Ipv4 ALL_DESIGNATED_ROUTERS = parse("224.0.0.6");

  static Ipv4 of(Inet4Address address) {
    return read(ByteBuffer.wrap(address.getAddress()));
  }

  static Ipv4 parse(String text) {
    return of((Inet4Address) InetAddresses.forString(text));
  }

  static Ipv4 read(ByteBuffer in) {
    return new Ipv4(in.getInt());
  }

  boolean isZero() {
    return bits == 0;
  }

  boolean sharesSubnet(Ipv4 other, Ipv4 mask) {
    return ((bits ^ other.bits) & mask.bits) == 0;
  }

  Inet4Address toInetAddress() {
    return InetAddresses.fromInteger(bits);
  }

  @Override
  public int compareTo(Ipv4 other) {
    return Integer.compareUnsigned(bits, other.bits);
  }

  @Override
  public String toString() {
    return toInetAddress().getHostAddress();
  }
}
