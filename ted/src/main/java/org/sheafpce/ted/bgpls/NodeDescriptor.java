package org.sheafpce.ted.bgpls;

import com.google.common.net.InetAddresses;
import java.net.InetAddress;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.sheafpce.ted.Domain;
import org.sheafpce.ted.NodeKey;
import org.sheafpce.ted.bgpls.Bytes.Tlv;

/**
 * The node that an NLRI names (RFC 9552 §5.2.1.4). The AS number and the BGP-LS identifier are left
 * out of its key: they are optional, and differ between peers that tell the same network.
 *
 * @param routerId its IGP id where that is an address; for an OSPF LAN, the designated router's
 */
record NodeDescriptor(NodeKey key, @Nullable InetAddress routerId) {
  private static final int OSPF_AREA = 514;
  private static final int IGP_ID = 515;

  /** The area of an OSPF domain is read from the descriptor. */
  static NodeDescriptor decode(Domain domain, Bytes in) throws MalformedException {
    Bytes id = null;
    int previous = -1;
    for (Tlv tlv : in.tlvs()) {
      if (tlv.type() <= previous) {
        throw new MalformedException(
            "node descriptor " + tlv.type() + " is repeated or out of order");
      }
      previous = tlv.type();
      if (tlv.type() == OSPF_AREA && domain.protocol() != Domain.Protocol.ISIS) {
        domain = new Domain(domain.protocol(), domain.instance(), tlv.value().exactly(4).int32());
      } else if (tlv.type() == IGP_ID) {
        id = tlv.value();
      }
    }
    if (id == null) {
      throw new MalformedException("a node descriptor has no IGP router id");
    }
    return ofIgpId(domain, id);
  }

  /** The length of the id tells its kind. */
  static NodeDescriptor ofIgpId(Domain domain, Bytes id) throws MalformedException {
    switch (id.remaining()) {
      case 4, 16 -> {
        InetAddress routerId = id.address(id.remaining());
        return new NodeDescriptor(NodeKey.ospfRouter(domain, routerId), routerId);
      }
      case 6, 7 -> {
        String system = hex(id, 2) + "." + hex(id, 2) + "." + hex(id, 2);
        String circuit = id.remaining() == 0 ? "00" : hex(id, 1);
        return new NodeDescriptor(
            circuit.equals("00")
                ? NodeKey.router(domain, system)
                : NodeKey.lan(domain, system + "." + circuit),
            null);
      }
      case 8 -> {
        InetAddress designated = id.address(4);
        // OSPFv3 gives an interface id, which is unique only within the designated router.
        return new NodeDescriptor(
            domain.protocol() == Domain.Protocol.OSPFV3
                ? NodeKey.lan(
                    domain, "lan-" + InetAddresses.toAddrString(designated) + "-" + id.unsigned(4))
                : NodeKey.ospfLan(domain, id.address(4)),
            designated);
      }
      default -> throw new MalformedException("an IGP router id has " + id.remaining() + " bytes");
    }
  }

  private static String hex(Bytes in, int length) throws MalformedException {
    return HexFormat.of().formatHex(in.take(length).toArray());
  }
}
