package org.sheafpce.ted.ospf;

import java.nio.ByteBuffer;

/** An LSA as it is flooded; {@code bytes} includes the header. */
record Lsa(LsaHeader header, byte[] bytes) {
  static Lsa read(ByteBuffer in) throws Rejected {
    LsaHeader header = LsaHeader.read(in.duplicate());
    if (header.length() < LsaHeader.LENGTH || header.length() > in.remaining()) {
      throw new Rejected(header.key() + " has the impossible length " + header.length());
    }
    byte[] bytes = new byte[header.length()];
    in.get(bytes);
    return new Lsa(header, bytes);
  }

  boolean isIntact() {
    return Checksums.holdsForLsa(bytes);
  }

  ByteBuffer body() {
    return ByteBuffer.wrap(bytes, LsaHeader.LENGTH, bytes.length - LsaHeader.LENGTH).slice();
  }
}
