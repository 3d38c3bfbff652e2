package org.sheafpce.pcep;

import java.util.List;

/** The NOTIFICATION object (RFC 5440 §7.14). */
public record Notification(int type, int value, List<Tlv> tlvs) {
  public static final Notification CANCELLED_BY_PCC = new Notification(1, 1, List.of());
  public static final Notification CANCELLED_BY_PCE = new Notification(1, 2, List.of());
  public static final Notification OVERLOADED = new Notification(2, 1, List.of());
  public static final Notification OVERLOAD_OVER = new Notification(2, 2, List.of());

  /** A router has reported more than the PCE will hold (RFC 8231 §5.6). */
  public static final Notification RESOURCE_LIMIT = new Notification(4, 1, List.of());

  public Notification {
    tlvs = List.copyOf(tlvs);
  }

  /** An overload that ends by itself, with no further notification. */
  public static Notification overloadedFor(long seconds) {
    return new Notification(
        OVERLOADED.type, OVERLOADED.value, List.of(new Tlv.OverloadDuration(seconds)));
  }

  /** Whether both have the same type and value, whatever their TLVs. */
  public boolean sameEvent(Notification other) {
    return type == other.type && value == other.value;
  }

  static Notification read(RawObject object) throws DecodeException {
    Reader in = object.reader().skip(2);
    return new Notification(in.u8(), in.u8(), TlvCodec.readAll(in));
  }

  RawObject write() {
    return Kind.NOTIFICATION.object(new Writer().u16(0).u8(type).u8(value).tlvs(tlvs));
  }
}
