package org.sheafpce.ted.bgpls;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import org.sheafpce.ted.LabelRange;
import org.sheafpce.ted.NodeAdvert;

/** Reads the attributes of a node (RFC 9552 §5.3.1). */
final class NodeReader implements LinkStateAttribute.Reader {
  private static final int MAX_SID_DEPTH = 266; // RFC 8814 §3
  private static final int FLAGS = 1024;
  private static final int NAME = 1026;
  private static final int IPV4_ROUTER_ID = 1028;
  private static final int IPV6_ROUTER_ID = 1029;
  private static final int SR_CAPABILITIES = 1034; // RFC 9085 §2.1.2

  private static final int OVERLOAD = 0x80;
  private static final int BASE_MPLS_IMPOSITION = 1;

  private final List<InetAddress> ipv4Ids = new ArrayList<>();
  private final List<InetAddress> ipv6Ids = new ArrayList<>();
  private String name = "";
  private boolean overloaded;
  private List<LabelRange> srgb = List.of();
  private int maxSidDepth;

  private NodeReader() {}

  static NodeAdvert advert(NodeDescriptor node, LinkStateAttribute attribute) {
    NodeReader reader = new NodeReader();
    attribute.readInto(reader);
    List<InetAddress> ids = new ArrayList<>(reader.ipv4Ids);
    if (node.routerId() != null && !node.key().lan()) {
      ids.add(node.routerId());
    }
    ids.addAll(reader.ipv6Ids);
    return new NodeAdvert(
        node.key(), reader.name, ids, reader.overloaded, reader.srgb, reader.maxSidDepth);
  }

  @Override
  public void read(int type, Bytes value) throws MalformedException {
    switch (type) {
      case MAX_SID_DEPTH -> readDepths(value);
      case FLAGS -> overloaded = (value.u8() & OVERLOAD) != 0;
      case NAME -> name = new String(value.toArray(), UTF_8);
      case IPV4_ROUTER_ID -> ipv4Ids.add(value.exactly(4).address(4));
      case IPV6_ROUTER_ID -> ipv6Ids.add(value.exactly(16).address(16));
      case SR_CAPABILITIES -> srgb = ranges(value.skip(2));
      default -> {}
    }
  }

  private void readDepths(Bytes pairs) throws MalformedException {
    while (pairs.remaining() > 0) {
      int kind = pairs.u8();
      int depth = pairs.u8();
      if (kind == BASE_MPLS_IMPOSITION) {
        maxSidDepth = depth;
      }
    }
  }

  /** All or none: without one of the ranges, indexes would map to the wrong labels. */
  private static List<LabelRange> ranges(Bytes in) throws MalformedException {
    List<LabelRange> ranges = new ArrayList<>();
    while (in.remaining() > 0) {
      int size = (int) in.unsigned(3);
      int first = (int) in.take(in.skip(2).u16()).exactly(3).unsigned(3) & 0xfffff;
      if (!LabelRange.isValid(first, size)) {
        throw new MalformedException(size + " labels from " + first + " are no label block");
      }
      ranges.add(new LabelRange(first, size));
    }
    return ranges;
  }
}
