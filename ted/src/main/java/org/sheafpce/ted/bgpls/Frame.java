package org.sheafpce.ted.bgpls;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** One BGP message: its type, and what follows its header (RFC 4271 §4.1). */
record Frame(int type, byte[] body) {
  static final int MARKER = 16;
  static final int HEADER = 19;

  static final int OPEN = 1;
  static final int UPDATE = 2;
  static final int NOTIFICATION = 3;
  static final int KEEPALIVE = 4;
  static final int ROUTE_REFRESH = 5;

  static Frame keepalive() {
    return new Frame(KEEPALIVE, new byte[0]);
  }

  byte[] encode() {
    byte[] bytes = new byte[HEADER + body.length];
    Arrays.fill(bytes, 0, MARKER, (byte) 0xff);
    ByteBuffer.wrap(bytes)
        .position(MARKER)
        .putShort((short) bytes.length)
        .put((byte) type)
        .put(body);
    return bytes;
  }
}
