package org.sheafpce.pcep;

import java.util.List;

/** The RP object, which names a request (RFC 5440 §7.4). Its P flag follows from the message. */
public record Rp(long id, int flags, List<Tlv> tlvs) {
  public static final int REOPTIMIZE = 0x08;
  public static final int BIDIRECTIONAL = 0x10;
  public static final int LOOSE = 0x20;

  /** Asks which objective function was used, or says that it is included (RFC 5541 §3.3). */
  public static final int SUPPLY_OBJECTIVE = 0x80;

  public Rp {
    tlvs = List.copyOf(tlvs);
  }

  public static Rp of(long id) {
    return new Rp(id, 0, List.of());
  }

  public Rp withFlags(int flags) {
    return new Rp(id, flags, tlvs);
  }

  public Rp withSetupType(int setupType) {
    return new Rp(id, flags, SetupType.set(tlvs, setupType));
  }

  public boolean has(int flag) {
    return (flags & flag) != 0;
  }

  /** From 1 to 7, the most urgent; 0 if not given. */
  public int priority() {
    return flags & 7;
  }

  public int setupType() {
    return SetupType.of(tlvs);
  }

  /** Reads the RP with which a request or response must start. */
  static Rp readLeading(Cursor in) throws DecodeException {
    if (!in.at(Kind.RP)) {
      throw new Unusable(ErrorCode.RP_MISSING);
    }
    RawObject object = in.next();
    Rp rp = read(object);
    if (object.processing() != Processing.MANDATORY) {
      throw new Unusable(ErrorCode.P_FLAG_MISSING);
    }
    if (rp.id == 0) {
      throw new Unusable(ErrorCode.UNKNOWN_REQUEST);
    }
    return rp;
  }

  static Rp read(RawObject object) throws DecodeException {
    Reader in = object.reader();
    int flags = in.bits32();
    return new Rp(in.u32(), flags, TlvCodec.readAll(in));
  }

  RawObject write(Processing processing) {
    return Kind.RP.object(processing, new Writer().bits32(flags).u32(id).tlvs(tlvs));
  }
}
