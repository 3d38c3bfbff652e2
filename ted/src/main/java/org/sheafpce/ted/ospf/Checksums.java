package org.sheafpce.ted.ospf;

/** OSPF's two checksums. */
final class Checksums {
  private Checksums() {}

  /** The Internet checksum of a packet, less its authentication field (RFC 2328 §D.4.1). */
  static int ofPacket(byte[] packet) {
    long sum = 0;
    for (int i = 0; i < packet.length; i++) {
      if (i < Authenticator.FIELD_OFFSET || i >= PacketCodec.HEADER_LENGTH) {
        sum += (packet[i] & 0xffL) << (i % 2 == 0 ? 8 : 0);
      }
    }
    while (sum > 0xffff) {
      sum = (sum & 0xffff) + (sum >>> 16);
    }
    return (int) ~sum & 0xffff;
  }

  /** Checks the Fletcher checksum of an LSA, which covers all but its age (RFC 2328 §12.1.7). */
  static boolean holdsForLsa(byte[] lsa) {
    long c0 = 0;
    long c1 = 0;
    for (int i = 2; i < lsa.length; i++) {
      c0 += lsa[i] & 0xff;
      c1 += c0;
    }
    return c0 % 255 == 0 && c1 % 255 == 0;
  }
}
