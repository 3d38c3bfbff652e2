package org.sheafpce.ted.ospf;

import java.util.Comparator;

/** What identifies an LSA through all of its instances (RFC 2328 §12.1). */
record LsaKey(int type, Ipv4 id, Ipv4 router) implements Comparable<LsaKey> {
  static final int ROUTER = 1;
  static final int NETWORK = 2;
  static final int AREA_OPAQUE = 10;
  static final int AS_OPAQUE = 11;

  // Where a router says one thing twice, area scope and then the lowest id win (RFC 8665 §3.1).
  private static final Comparator<LsaKey> ORDER =
      Comparator.comparingInt(LsaKey::type).thenComparing(LsaKey::id).thenComparing(LsaKey::router);

  /** The application that an opaque LSA belongs to (RFC 5250 §3). */
  int opaqueType() {
    return id.bits() >>> 24;
  }

  @Override
  public int compareTo(LsaKey other) {
    return ORDER.compare(this, other);
  }

  @Override
  public String toString() {
    return "type " + type + " LSA " + id + " of " + router;
  }
}
