package org.sheafpce.ted.bgpls;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import org.sheafpce.ted.SafeText;

/** The message that ends a session (RFC 4271 §4.5). */
record Notification(int code, int subcode, byte[] data) {
  /** RFC 4271 §4.5, with RFC 5492 (2/7), RFC 6608 (5) and RFC 4486 (6). */
  enum Reason {
    NOT_SYNCHRONIZED(1, 1),
    BAD_MESSAGE_LENGTH(1, 2),
    BAD_MESSAGE_TYPE(1, 3),
    MALFORMED_OPEN(2, 0),
    UNSUPPORTED_VERSION(2, 1),
    BAD_PEER_AS(2, 2),
    BAD_BGP_IDENTIFIER(2, 3),
    UNSUPPORTED_OPTIONAL_PARAMETER(2, 4),
    UNACCEPTABLE_HOLD_TIME(2, 6),
    UNSUPPORTED_CAPABILITY(2, 7),
    MALFORMED_ATTRIBUTE_LIST(3, 1),
    OPTIONAL_ATTRIBUTE_ERROR(3, 9),
    HOLD_TIMER_EXPIRED(4, 0),
    UNEXPECTED_IN_OPEN_SENT(5, 1),
    UNEXPECTED_IN_OPEN_CONFIRM(5, 2),
    UNEXPECTED_IN_ESTABLISHED(5, 3),
    CEASE(6, 0),
    TOO_MANY_PREFIXES(6, 1),
    ADMINISTRATIVE_SHUTDOWN(6, 2),
    PEER_DECONFIGURED(6, 3),
    ADMINISTRATIVE_RESET(6, 4),
    CONNECTION_REJECTED(6, 5),
    CONFIGURATION_CHANGE(6, 6),
    CONNECTION_COLLISION(6, 7),
    OUT_OF_RESOURCES(6, 8);

    private final int code;
    private final int subcode;

    Reason(int code, int subcode) {
      this.code = code;
      this.subcode = subcode;
    }

    Notification with(int... data) {
      byte[] bytes = new byte[data.length];
      for (int i = 0; i < data.length; i++) {
        bytes[i] = (byte) data[i];
      }
      return new Notification(code, subcode, bytes);
    }
  }

  static Notification decode(byte[] body) {
    return new Notification(
        body[0] & 0xff, body[1] & 0xff, Arrays.copyOfRange(body, 2, body.length));
  }

  Frame encode() {
    ByteBuffer body = ByteBuffer.allocate(2 + data.length);
    return new Frame(
        Frame.NOTIFICATION, body.put((byte) code).put((byte) subcode).put(data).array());
  }

  boolean is(Reason reason) {
    return code == reason.code && subcode == reason.subcode;
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(code + "/" + subcode);
    for (Reason reason : Reason.values()) {
      if (is(reason)) {
        text.append(' ').append(reason.name().toLowerCase(Locale.ROOT).replace('_', ' '));
      }
    }
    // RFC 9003: these two may carry a length, and a note from the peer's operator.
    if ((is(Reason.ADMINISTRATIVE_SHUTDOWN) || is(Reason.ADMINISTRATIVE_RESET))
        && data.length > 1) {
      int length = Math.min(data[0] & 0xff, data.length - 1);
      text.append(": ").append(SafeText.of(new String(data, 1, length, UTF_8)));
    }
    return text.toString();
  }
}
