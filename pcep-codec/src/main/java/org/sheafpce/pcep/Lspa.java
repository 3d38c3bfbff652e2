package org.sheafpce.pcep;

import java.util.List;

/** The LSPA object: colours, priorities and protection (RFC 5440 §7.11). Priority 0 is highest. */
public record Lspa(
    int excludeAny,
    int includeAny,
    int includeAll,
    int setupPriority,
    int holdPriority,
    int flags,
    List<Tlv> tlvs,
    Processing processing)
    implements Attribute {
  private static final int LOCAL_PROTECTION = 0x1;
  private static final int LOWEST_PRIORITY = 7;

  public Lspa {
    tlvs = List.copyOf(tlvs);
  }

  public static Lspa of(int setupPriority, int holdPriority) {
    return new Lspa(0, 0, 0, setupPriority, holdPriority, 0, List.of(), Processing.OPTIONAL);
  }

  public Lspa withColours(int excludeAny, int includeAny, int includeAll) {
    return new Lspa(
        excludeAny, includeAny, includeAll, setupPriority, holdPriority, flags, tlvs, processing);
  }

  public Lspa withLocalProtection(boolean wanted) {
    int newFlags = wanted ? flags | LOCAL_PROTECTION : flags & ~LOCAL_PROTECTION;
    return new Lspa(
        excludeAny,
        includeAny,
        includeAll,
        setupPriority,
        holdPriority,
        newFlags,
        tlvs,
        processing);
  }

  @Override
  public Lspa with(Processing processing) {
    return new Lspa(
        excludeAny, includeAny, includeAll, setupPriority, holdPriority, flags, tlvs, processing);
  }

  /** Whether fast reroute is asked for. */
  public boolean localProtection() {
    return (flags & LOCAL_PROTECTION) != 0;
  }

  static Lspa read(RawObject object) throws DecodeException {
    Reader in = object.reader();
    Lspa lspa =
        new Lspa(
            in.bits32(),
            in.bits32(),
            in.bits32(),
            in.u8(),
            in.u8(),
            in.u8(),
            TlvCodec.readAll(in.skip(1)),
            object.processing());
    if (lspa.setupPriority > LOWEST_PRIORITY || lspa.holdPriority > LOWEST_PRIORITY) {
      throw new Unusable(ErrorCode.MALFORMED_OBJECT);
    }
    return lspa;
  }

  RawObject write() {
    Writer body = new Writer().bits32(excludeAny).bits32(includeAny).bits32(includeAll);
    body.u8(Writer.fit(setupPriority, 3)).u8(Writer.fit(holdPriority, 3)).u8(flags).u8(0);
    return Kind.LSPA.object(processing, body.tlvs(tlvs));
  }
}
