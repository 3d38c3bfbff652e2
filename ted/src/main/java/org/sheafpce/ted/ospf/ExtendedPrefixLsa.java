package org.sheafpce.ted.ospf;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** An Extended Prefix LSA (RFC 7684 §2), read for the SIDs that lead to its router. */
record ExtendedPrefixLsa(List<NodeSid> nodeSids) implements LsaBody {
  static final int OPAQUE_TYPE = 7;

  private static final int PREFIX = 1;
  private static final int PREFIX_SID = 2;

  private static final int INTRA_AREA = 1;
  private static final int NODE_FLAG = 0x40;
  private static final int MAPPED_VALUE_OR_LOCAL = 0x20 | 0x08 | 0x04;

  /** An index into the global block that follows shortest paths to {@code address}. */
  record NodeSid(Ipv4 address, int index) {}

  static ExtendedPrefixLsa read(ByteBuffer in) {
    var sids = new ArrayList<NodeSid>();
    for (ByteBuffer prefix : Tlv.all(Tlv.readAll(in), PREFIX)) {
      int routeType = prefix.get();
      int length = prefix.get();
      int family = prefix.get();
      boolean node = (prefix.get() & NODE_FLAG) != 0;
      // A border router passes on the node flag of routers in other areas: those are not its own.
      boolean own = routeType == INTRA_AREA || routeType == 0;
      if (own && node && family == 0 && length == 32) {
        Ipv4 address = Ipv4.read(prefix);
        List<Integer> indexes = indexes(Tlv.all(Tlv.readAll(prefix), PREFIX_SID));
        // RFC 8665 §5: of several SIDs for one prefix and algorithm, none counts.
        if (indexes.size() == 1) {
          sids.add(new NodeSid(address, indexes.get(0)));
        }
      }
    }
    return new ExtendedPrefixLsa(sids);
  }

  private static List<Integer> indexes(List<ByteBuffer> sids) {
    var indexes = new ArrayList<Integer>();
    for (ByteBuffer in : sids) {
      int flags = in.getChar() >>> 8;
      int topologyAndAlgorithm = in.getChar();
      if ((flags & MAPPED_VALUE_OR_LOCAL) == 0 && topologyAndAlgorithm == 0) {
        indexes.add(in.getInt());
      }
    }
    return indexes;
  }
}
