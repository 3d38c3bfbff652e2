package org.sheafpce.pcep;

import java.net.Inet4Address;
import java.util.ArrayList;
import java.util.List;

/** The wire form of route subobjects. */
final class HopCodec {
  private static final int IPV4 = 1;
  private static final int IPV6 = 2;
  private static final int LABEL = 3;
  private static final int UNNUMBERED = 4;
  private static final int AUTONOMOUS_SYSTEM = 32;
  private static final int EXRS = 33;
  private static final int SRLG = 34;
  private static final int SEGMENT = 36;

  /** The type that segments had in drafts, and still have from some PCEs. */
  private static final int DRAFT_SEGMENT = 5;

  private static final int LOOSE = 0x80;

  private HopCodec() {}

  /** Reads the subobjects that fill the rest of an object of the given kind. */
  static List<Hop> readAll(Reader in, Kind owner) throws DecodeException {
    List<Hop> hops = new ArrayList<>();
    while (in.remaining() > 0) {
      int first = in.u8();
      int length = in.u8();
      if (length < 4 || length % 4 != 0) {
        throw DecodeException.malformed(
            "a subobject of an " + owner + " has the impossible length " + length);
      }
      hops.add(read(first & ~LOOSE, (first & LOOSE) != 0, in.octets(length - 2), owner));
    }
    return hops;
  }

  private static Hop read(int type, boolean loose, Octets body, Kind owner) throws DecodeException {
    Reader in = body.reader();
    if (type == IPV4 || type == IPV6) {
      return prefix(in, type == IPV4 ? 4 : 16, loose);
    }
    if (type == UNNUMBERED) {
      int flags = in.u16();
      return new Hop.Unnumbered(in.address(4), in.u32(), loose, flags);
    }
    if (type == AUTONOMOUS_SYSTEM && body.length() == 2) {
      return new Hop.AutonomousSystem(in.u16(), loose);
    }
    if (type == LABEL && body.length() == 6) {
      int flags = in.u8();
      int labelType = in.u8();
      return new Hop.Label(in.u32(), flags, labelType, loose);
    }
    if (type == SRLG && owner == Kind.XRO) {
      return new Hop.Srlg(in.u32(), loose);
    }
    if (type == EXRS && owner != Kind.XRO) {
      return new Hop.Avoid(Exclusion.readAll(in.skip(2)));
    }
    if ((type == SEGMENT && owner != Kind.XRO) || (type == DRAFT_SEGMENT && owner == Kind.ERO)) {
      return SegmentCodec.read(in, loose, owner);
    }
    return new Hop.Unknown(type, body, loose);
  }

  private static Hop prefix(Reader in, int size, boolean loose) throws DecodeException {
    Hop.Prefix prefix = new Hop.Prefix(in.address(size), in.u8(), loose, in.u8());
    if (prefix.length() > Byte.SIZE * size) {
      throw new Unusable(ErrorCode.MALFORMED_OBJECT);
    }
    return prefix;
  }

  static Writer writeAll(List<Hop> hops, Writer out) {
    for (Hop hop : hops) {
      int start = out.size();
      int type = Writer.fit(write(hop, out.u16(0)), 7);
      out.set(start, 1, hop.loose() ? type | LOOSE : type).set(start + 1, 1, out.size() - start);
    }
    return out;
  }

  /** Writes a subobject's body and returns its type. */
  private static int write(Hop hop, Writer out) {
    if (hop instanceof Hop.Prefix prefix) {
      out.address(prefix.address()).u8(prefix.length()).u8(prefix.flags());
      return prefix.address() instanceof Inet4Address ? IPV4 : IPV6;
    } else if (hop instanceof Hop.Unnumbered unnumbered) {
      out.u16(unnumbered.flags()).address(unnumbered.routerId()).u32(unnumbered.interfaceId());
      return UNNUMBERED;
    } else if (hop instanceof Hop.AutonomousSystem system) {
      out.u16(system.number());
      return AUTONOMOUS_SYSTEM;
    } else if (hop instanceof Hop.Label label) {
      out.u8(label.flags()).u8(label.labelType()).u32(label.label());
      return LABEL;
    } else if (hop instanceof Hop.Srlg srlg) {
      out.u32(srlg.id()).u8(0).u8(2); // The attribute is always "SRLG".
      return SRLG;
    } else if (hop instanceof Hop.Avoid avoid) {
      Exclusion.writeAll(avoid.exclusions(), out.u16(0));
      return EXRS;
    } else if (hop instanceof Hop.Segment segment) {
      SegmentCodec.write(segment, out);
      return SEGMENT;
    }
    Hop.Unknown unknown = (Hop.Unknown) hop;
    out.octets(unknown.body());
    return unknown.type();
  }
}
