package org.sheafpce.ted.ospf;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A TE LSA (RFC 3630). The RFC allows it one TLV, but routers send several. */
record TeLsa(Optional<Ipv4> routerAddress, List<Link> links) implements LsaBody {
  static final int OPAQUE_TYPE = 1;

  private static final int ROUTER_ADDRESS = 1;
  private static final int LINK = 2;

  private static final int LINK_TYPE = 1;
  private static final int LINK_ID = 2;
  private static final int LOCAL_ADDRESSES = 3;
  private static final int REMOTE_ADDRESSES = 4;
  private static final int METRIC = 5;
  private static final int MAXIMUM = 6;
  private static final int RESERVABLE = 7;
  private static final int UNRESERVED = 8;
  private static final int COLOURS = 9;
  private static final int INTERFACE_IDS = 11; // RFC 4203 §1.1
  private static final int SRLGS = 16; // RFC 4203 §1.3
  private static final int DELAY = 27; // RFC 7471 §4.1

  /**
   * One link. Bandwidths are in bytes per second. Addresses of 0.0.0.0 are left out.
   *
   * @param type and {@code id}, as in {@link RouterLsa.Link}
   * @param localId and {@code remoteId}, 0 where unknown
   * @param unreserved one for each priority, or none
   */
  record Link(
      int type,
      Ipv4 id,
      List<Ipv4> local,
      List<Ipv4> remote,
      int localId,
      int remoteId,
      Optional<Long> metric,
      Optional<Float> maximum,
      Optional<Float> reservable,
      List<Float> unreserved,
      int colours,
      List<Integer> srlgs,
      Optional<Integer> delayMicros) {}

  static TeLsa read(ByteBuffer in) {
    List<Tlv> tlvs = Tlv.readAll(in);
    return new TeLsa(
        addresses(tlvs, ROUTER_ADDRESS).stream().findFirst(),
        Tlv.all(tlvs, LINK).stream().flatMap(value -> link(Tlv.readAll(value)).stream()).toList());
  }

  private static Optional<Link> link(List<Tlv> tlvs) {
    Optional<ByteBuffer> type = Tlv.first(tlvs, LINK_TYPE);
    Optional<ByteBuffer> id = Tlv.first(tlvs, LINK_ID);
    if (type.isEmpty() || id.isEmpty()) {
      return Optional.empty();
    }
    Optional<ByteBuffer> ids = Tlv.first(tlvs, INTERFACE_IDS);
    return Optional.of(
        new Link(
            type.get().get() & 0xff,
            Ipv4.read(id.get()),
            addresses(tlvs, LOCAL_ADDRESSES),
            addresses(tlvs, REMOTE_ADDRESSES),
            ids.map(ByteBuffer::getInt).orElse(0),
            ids.map(ByteBuffer::getInt).orElse(0),
            Tlv.first(tlvs, METRIC).map(value -> Integer.toUnsignedLong(value.getInt())),
            Tlv.first(tlvs, MAXIMUM).map(ByteBuffer::getFloat),
            Tlv.first(tlvs, RESERVABLE).map(ByteBuffer::getFloat),
            Tlv.first(tlvs, UNRESERVED).map(TeLsa::eightFloats).orElse(List.of()),
            Tlv.first(tlvs, COLOURS).map(ByteBuffer::getInt).orElse(0),
            Tlv.first(tlvs, SRLGS).map(Tlv::words).orElse(List.of()),
            Tlv.first(tlvs, DELAY).map(value -> value.getInt() & 0xffffff)));
  }

  private static List<Float> eightFloats(ByteBuffer in) {
    return IntStream.range(0, 8).mapToObj(priority -> in.getFloat()).toList();
  }

  private static List<Ipv4> addresses(List<Tlv> tlvs, int type) {
    return Tlv.first(tlvs, type).map(Tlv::words).orElse(List.of()).stream()
        .filter(bits -> bits != 0)
        .map(Ipv4::new)
        .toList();
  }
}
