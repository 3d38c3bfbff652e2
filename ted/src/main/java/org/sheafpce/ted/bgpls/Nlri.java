package org.sheafpce.ted.bgpls;

import com.google.common.hash.Hashing;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sheafpce.ted.Domain;
import org.sheafpce.ted.Domain.Protocol;
import org.sheafpce.ted.LinkEnds;
import org.sheafpce.ted.bgpls.Bytes.Tlv;

/** What a BGP-LS route is about (RFC 9552 §5.2). */
sealed interface Nlri {
  int NODE = 1;
  int LINK = 2;
  int IPV4_PREFIX = 3;

  int LOCAL_NODE = 256;
  int REMOTE_NODE = 257;
  int LINK_IDS = 258;
  int IPV4_INTERFACE = 259;
  int IPV4_NEIGHBOUR = 260;
  int IPV6_INTERFACE = 261;
  int IPV6_NEIGHBOUR = 262;
  int TOPOLOGY = 263;
  int OSPF_ROUTE_TYPE = 264;
  int REACHABILITY = 265;

  /** The IGP's multi-topology id; 0 is the standard topology. */
  int topology();

  record Node(NodeDescriptor node, int topology) implements Nlri {}

  record Link(NodeDescriptor from, NodeDescriptor to, LinkEnds ends, int topology)
      implements Nlri {}

  /** {@code intraArea} is false for an OSPF route from another area or from outside. */
  record Prefix(
      NodeDescriptor node, InetAddress address, int length, boolean intraArea, int topology)
      implements Nlri {}

  /** BGP tells routes apart by their bytes. A 128-bit hash does so in a third of the memory. */
  record Key(long high, long low) {
    static Key of(Tlv nlri) {
      ByteBuffer hash =
          ByteBuffer.wrap(
              Hashing.murmur3_128()
                  .newHasher()
                  .putInt(nlri.type())
                  .putBytes(nlri.value().toArray())
                  .hash()
                  .asBytes());
      return new Key(hash.getLong(), hash.getLong());
    }
  }

  /** Empty for the kinds and protocols that say nothing of an MPLS-TE network. */
  static Optional<Nlri> decode(Tlv nlri) throws MalformedException {
    if (nlri.type() < NODE || nlri.type() > IPV4_PREFIX) {
      return Optional.empty();
    }
    Bytes in = nlri.value();
    Domain domain = domain(in.u8(), in.unsigned(8));
    if (domain == null) {
      return Optional.empty();
    }
    Map<Integer, Tlv> descriptors = new HashMap<>();
    int previous = 0;
    for (Tlv tlv : in.tlvs()) {
      if (tlv.type() < previous) {
        throw new MalformedException("descriptor " + tlv.type() + " is out of order");
      }
      previous = tlv.type();
      descriptors.putIfAbsent(tlv.type(), tlv);
    }
    NodeDescriptor local = NodeDescriptor.decode(domain, required(descriptors, LOCAL_NODE));
    Tlv topologyTlv = descriptors.get(TOPOLOGY);
    int topology = topologyTlv == null ? 0 : topologyTlv.value().u16() & 0xfff;
    return Optional.of(
        switch (nlri.type()) {
          case NODE -> new Node(local, topology);
          case LINK ->
              new Link(
                  local,
                  NodeDescriptor.decode(domain, required(descriptors, REMOTE_NODE)),
                  ends(descriptors),
                  topology);
          default -> prefix(local, descriptors, topology);
        });
  }

  private static @Nullable Domain domain(int protocol, long instance) {
    return switch (protocol) {
      case 1, 2 -> new Domain(Protocol.ISIS, instance, protocol);
      case 3 -> new Domain(Protocol.OSPF, instance, 0);
      case 4, 5 -> new Domain(Protocol.OTHER, instance, 0);
      case 6 -> new Domain(Protocol.OSPFV3, instance, 0);
      default -> null;
    };
  }

  private static LinkEnds ends(Map<Integer, Tlv> descriptors) throws MalformedException {
    Tlv idsTlv = descriptors.get(LINK_IDS);
    Bytes ids = idsTlv == null ? new Bytes(new byte[8]) : idsTlv.value().exactly(8);
    return new LinkEnds(
        address(descriptors.get(IPV4_INTERFACE), descriptors.get(IPV6_INTERFACE)),
        address(descriptors.get(IPV4_NEIGHBOUR), descriptors.get(IPV6_NEIGHBOUR)),
        ids.int32(),
        ids.int32());
  }

  private static @Nullable InetAddress address(@Nullable Tlv v4, @Nullable Tlv v6)
      throws MalformedException {
    if (v4 != null) {
      return v4.value().exactly(4).address(4);
    }
    return v6 == null ? null : v6.value().exactly(16).address(16);
  }

  private static Prefix prefix(NodeDescriptor node, Map<Integer, Tlv> descriptors, int topology)
      throws MalformedException {
    Bytes in = required(descriptors, REACHABILITY);
    int length = in.u8();
    if (length > 32 || in.remaining() > 4 || in.remaining() * 8 < length) {
      throw new MalformedException("a /" + length + " prefix has " + in.remaining() + " bytes");
    }
    byte[] address = ByteBuffer.allocate(4).put(in.toArray()).array();
    Tlv routeType = descriptors.get(OSPF_ROUTE_TYPE);
    boolean intraArea = routeType == null || routeType.value().u8() == 1;
    return new Prefix(node, new Bytes(address).address(4), length, intraArea, topology);
  }

  private static Bytes required(Map<Integer, Tlv> descriptors, int type) throws MalformedException {
    Tlv tlv = descriptors.get(type);
    if (tlv == null) {
      throw new MalformedException("descriptor " + type + " is missing");
    }
    return tlv.value();
  }
}
