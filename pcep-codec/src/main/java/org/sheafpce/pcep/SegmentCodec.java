package org.sheafpce.pcep;

import java.net.Inet4Address;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** The wire form of an SR subobject (RFC 8664 §4.3.1), with the checks of §5.2.1 and §5.3. */
final class SegmentCodec {
  private static final int NO_SID = 0x4;
  private static final int NO_NAI = 0x8;

  /** The size of the NAI, by its type. */
  private static final List<Integer> NAI_SIZES = List.of(0, 4, 16, 8, 32, 16, 40);

  private SegmentCodec() {}

  static Hop.Segment read(Reader in, boolean loose, Kind owner) throws DecodeException {
    int word = in.u16();
    boolean hasSid = (word & NO_SID) == 0;
    boolean hasNai = (word & NO_NAI) == 0;
    int naiType = hasNai ? word >> 12 : 0;
    if (!hasSid && naiType == 0) {
      throw new Unusable(
          owner == Kind.RRO ? ErrorCode.EMPTY_RRO_SEGMENT : ErrorCode.EMPTY_ERO_SEGMENT);
    }
    if (naiType >= NAI_SIZES.size()) {
      throw new Unusable(ErrorCode.UNSUPPORTED_NAI_TYPE);
    }
    if (in.remaining() != (hasSid ? 4 : 0) + NAI_SIZES.get(naiType)) {
      throw new Unusable(ErrorCode.MALFORMED_OBJECT);
    }
    OptionalInt sid = hasSid ? OptionalInt.of(in.bits32()) : OptionalInt.empty();
    // Odd types hold IPv4 addresses, and even types IPv6.
    int size = naiType % 2 == 1 ? 4 : 16;
    Optional<Nai> nai =
        switch (naiType) {
          case 0 -> Optional.empty();
          case 1, 2 -> Optional.of(new Nai.Node(in.address(size)));
          case 3, 4 -> Optional.of(new Nai.Adjacency(in.address(size), in.address(size)));
          default ->
              Optional.of(
                  new Nai.Unnumbered(in.address(size), in.u32(), in.address(size), in.u32()));
        };
    return new Hop.Segment(sid, word & 0xfff & ~(NO_SID | NO_NAI), nai, loose);
  }

  static void write(Hop.Segment segment, Writer out) {
    Writer nai = new Writer();
    int naiType = segment.nai().map(present -> write(present, nai)).orElse(0);
    int absent = (segment.sid().isEmpty() ? NO_SID : 0) | (naiType == 0 ? NO_NAI : 0);
    out.u16(naiType << 12 | Writer.fit(segment.flags(), 12) | absent);
    segment.sid().ifPresent(out::bits32);
    out.octets(nai.done());
  }

  /** Writes an NAI and returns its type. */
  private static int write(Nai nai, Writer out) {
    if (nai instanceof Nai.Node node) {
      out.address(node.id());
      return node.id() instanceof Inet4Address ? 1 : 2;
    } else if (nai instanceof Nai.Adjacency link) {
      out.address(link.local()).address(link.remote());
      return link.local() instanceof Inet4Address ? 3 : 4;
    }
    Nai.Unnumbered link = (Nai.Unnumbered) nai;
    out.address(link.localNode())
        .u32(link.localId())
        .address(link.remoteNode())
        .u32(link.remoteId());
    return link.localNode() instanceof Inet4Address ? 5 : 6;
  }
}
