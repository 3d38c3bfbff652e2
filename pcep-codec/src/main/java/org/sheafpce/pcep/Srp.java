package org.sheafpce.pcep;

import java.util.List;

/** The SRP object, which ties a router's answer to an order (RFC 8231 §7.2). Id 0 is no order. */
public record Srp(long id, int flags, List<Tlv> tlvs) {
  /** RFC 8281 §5.2. */
  private static final int REMOVE = 1;

  public Srp {
    tlvs = List.copyOf(tlvs);
  }

  public static Srp of(long id) {
    return new Srp(id, 0, List.of());
  }

  public Srp withSetupType(int setupType) {
    return new Srp(id, flags, SetupType.set(tlvs, setupType));
  }

  public Srp removing() {
    return new Srp(id, flags | REMOVE, tlvs);
  }

  public boolean remove() {
    return (flags & REMOVE) != 0;
  }

  public int setupType() {
    return SetupType.of(tlvs);
  }

  static Srp readLeading(Cursor in) throws DecodeException {
    return in.optional(Srp::read, Kind.SRP).orElseThrow(() -> new Unusable(ErrorCode.SRP_MISSING));
  }

  static Srp read(RawObject object) throws DecodeException {
    Reader in = object.reader();
    int flags = in.bits32();
    return new Srp(in.u32(), flags, TlvCodec.readAll(in));
  }

  RawObject write() {
    return Kind.SRP.object(new Writer().bits32(flags).u32(id).tlvs(tlvs));
  }
}
