package org.sheafpce.ted.ospf;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** An Extended Link LSA (RFC 7684 §3), read for its adjacency SIDs (RFC 8665 §6). */
record ExtendedLinkLsa(List<Sid> sids) implements LsaBody {
  static final int OPAQUE_TYPE = 8;

  private static final int LINK = 1;
  private static final int ADJACENCY_SID = 2;
  private static final int LAN_ADJACENCY_SID = 3;

  private static final int BACKUP = 0x80;
  private static final int VALUE_AND_LOCAL = 0x40 | 0x20;
  private static final int GROUP = 0x10;

  /**
   * A label that sends a packet over one link, which is named as in {@link RouterLsa.Link}.
   *
   * @param lanNeighbour absent for a point-to-point neighbour, and for a LAN's designated router
   * @param backup whether the router may repair the adjacency by a detour
   */
  record Sid(Ipv4 linkId, Ipv4 linkData, Optional<Ipv4> lanNeighbour, int label, boolean backup) {}

  static ExtendedLinkLsa read(ByteBuffer in) {
    return new ExtendedLinkLsa(
        Tlv.first(Tlv.readAll(in), LINK).map(ExtendedLinkLsa::sids).orElse(List.of()));
  }

  private static List<Sid> sids(ByteBuffer link) {
    link.getInt(); // The link's type, which its id and data imply.
    Ipv4 id = Ipv4.read(link);
    Ipv4 data = Ipv4.read(link);
    var sids = new ArrayList<Sid>();
    for (Tlv tlv : Tlv.readAll(link)) {
      if (tlv.type() != ADJACENCY_SID && tlv.type() != LAN_ADJACENCY_SID) {
        continue;
      }
      ByteBuffer in = tlv.value();
      int flags = in.getChar() >>> 8;
      int topology = in.getChar() >>> 8;
      Optional<Ipv4> neighbour =
          tlv.type() == LAN_ADJACENCY_SID ? Optional.of(Ipv4.read(in)) : Optional.empty();
      // A group's SID may take any of several links, so it cannot pin a path.
      if (topology == 0 && (flags & (VALUE_AND_LOCAL | GROUP)) == VALUE_AND_LOCAL) {
        Tlv.label(in)
            .ifPresent(
                label -> sids.add(new Sid(id, data, neighbour, label, (flags & BACKUP) != 0)));
      }
    }
    return sids;
  }
}
