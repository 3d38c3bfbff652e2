package org.sheafpce.pcep;

import java.util.List;

/** The PATH-ATTRIB object (RFC 10066 §3.1). The lowest three flags are the path's status. */
public record PathAttrib(long pathId, int flags, List<Tlv> tlvs) {
  private static final int REVERSE = 0x8;

  public PathAttrib {
    tlvs = List.copyOf(tlvs);
  }

  boolean reverse() {
    return (flags & REVERSE) != 0;
  }

  static PathAttrib read(RawObject object) throws DecodeException {
    Reader in = object.reader();
    int flags = in.bits32();
    return new PathAttrib(in.u32(), flags, TlvCodec.readAll(in));
  }

  RawObject write() {
    return Kind.PATH_ATTRIB.object(new Writer().bits32(flags).u32(pathId).tlvs(tlvs));
  }
}
