package org.sheafpce.ted.ospf;

import java.nio.ByteBuffer;

/**
 * One instance of an LSA (RFC 2328 §A.4.1).
 *
 * @param ageField as on the wire: seconds, and the DoNotAge bit of RFC 1793
 */
record LsaHeader(int ageField, int options, LsaKey key, int sequence, int checksum, int length) {
  static final int LENGTH = 20;
  static final int MAX_AGE = 3600;
  private static final int MAX_AGE_DIFF = 900;
  private static final int DO_NOT_AGE = 0x8000;

  static LsaHeader read(ByteBuffer in) {
    int age = in.getChar();
    int options = in.get() & 0xff;
    var key = new LsaKey(in.get() & 0xff, Ipv4.read(in), Ipv4.read(in));
    return new LsaHeader(age, options, key, in.getInt(), in.getChar(), in.getChar());
  }

  void write(ByteBuffer out) {
    out.putShort((short) ageField).put((byte) options).put((byte) key.type());
    out.putInt(key.id().bits()).putInt(key.router().bits()).putInt(sequence);
    out.putShort((short) checksum).putShort((short) length);
  }

  int age() {
    return Math.min(ageField & ~DO_NOT_AGE, MAX_AGE);
  }

  /** Whether the LSA is withdrawn, by its originator or by time. */
  boolean isFlushed() {
    return age() == MAX_AGE;
  }

  /** This header after {@code seconds} in a database. */
  LsaHeader olderBy(long seconds) {
    if ((ageField & DO_NOT_AGE) != 0) {
      return this;
    }
    int age = (int) Math.min(age() + seconds, MAX_AGE);
    return new LsaHeader(age, options, key, sequence, checksum, length);
  }

  /** Positive if this is the more recent instance, zero if both are the same (RFC 2328 §13.1). */
  int compareRecency(LsaHeader other) {
    if (sequence != other.sequence) {
      return Integer.compare(sequence, other.sequence);
    }
    if (checksum != other.checksum) {
      return Integer.compare(checksum, other.checksum);
    }
    if (isFlushed() != other.isFlushed()) {
      return isFlushed() ? 1 : -1;
    }
    return Math.abs(age() - other.age()) > MAX_AGE_DIFF ? other.age() - age() : 0;
  }
}
