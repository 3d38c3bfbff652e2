package org.sheafpce.pcep;

import java.util.List;

/**
 * The NO-PATH object (RFC 5440 §7.5).
 *
 * @param nature 0 where no path meets the constraints, 1 where a chain of PCEs is broken
 * @param constraintsFollow whether the response's attributes are the constraints that failed
 */
public record NoPath(int nature, boolean constraintsFollow, List<Tlv> tlvs) {
  public static final int PCE_UNAVAILABLE = 0x1;
  public static final int UNKNOWN_DESTINATION = 0x2;
  public static final int UNKNOWN_SOURCE = 0x4;

  private static final int CONSTRAINTS_FOLLOW = 0x8000;

  public NoPath {
    tlvs = List.copyOf(tlvs);
  }

  /** No path, for the reasons whose bits are given, if any. */
  public static NoPath because(int reasons) {
    return new NoPath(0, false, reasons == 0 ? List.of() : List.of(new Tlv.NoPathVector(reasons)));
  }

  /** The bits of the NO-PATH-VECTOR; 0 without one. */
  public int reasons() {
    return Lists.first(tlvs, Tlv.NoPathVector.class).map(Tlv.NoPathVector::flags).orElse(0);
  }

  static NoPath read(RawObject object) throws DecodeException {
    Reader in = object.reader();
    return new NoPath(in.u8(), (in.u16() & CONSTRAINTS_FOLLOW) != 0, TlvCodec.readAll(in.skip(1)));
  }

  RawObject write() {
    return Kind.NO_PATH.object(
        new Writer().u8(nature).u16(constraintsFollow ? CONSTRAINTS_FOLLOW : 0).u8(0).tlvs(tlvs));
  }
}
