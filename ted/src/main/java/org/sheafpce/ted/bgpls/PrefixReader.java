package org.sheafpce.ted.bgpls;

import java.util.Optional;
import org.sheafpce.ted.Domain;
import org.sheafpce.ted.NodeSidAdvert;

/** Reads the attributes of a prefix, for the one thing that TE needs: a router's node SID. */
final class PrefixReader implements LinkStateAttribute.Reader {
  private static final int PREFIX_SID = 1158; // RFC 9085 §2.3.1
  private static final int PREFIX_FLAGS = 1170; // RFC 9085 §2.3.2

  private static final int VALUE_OR_LOCAL = 0x0c;
  private static final int ISIS_READVERTISED = 0x80; // RFC 8667 §2.1.1
  private static final int ISIS_NODE = 0x40;
  private static final int OSPF_MAPPING_SERVER = 0x20; // RFC 8665 §5
  private static final int OSPF_NODE = 0x40; // RFC 7684 §2.1

  private final Domain.Protocol protocol;
  private int index = -1;
  private boolean namesNode = true;

  private PrefixReader(Domain.Protocol protocol) {
    this.protocol = protocol;
  }

  static Optional<NodeSidAdvert> advert(Nlri.Prefix prefix, LinkStateAttribute attribute) {
    if (prefix.length() != 32 || !prefix.intraArea()) {
      return Optional.empty();
    }
    PrefixReader reader = new PrefixReader(prefix.node().key().domain().protocol());
    attribute.readInto(reader);
    return reader.index >= 0 && reader.namesNode
        ? Optional.of(new NodeSidAdvert(prefix.node().key(), prefix.address(), reader.index))
        : Optional.empty();
  }

  @Override
  public void read(int type, Bytes value) throws MalformedException {
    if (type == PREFIX_FLAGS && protocol == Domain.Protocol.OSPF) {
      namesNode = (value.u8() & OSPF_NODE) != 0;
    } else if (type == PREFIX_SID) {
      int flags = value.u8();
      boolean shortestPath = value.u8() == 0;
      boolean own =
          protocol == Domain.Protocol.ISIS
              ? (flags & (ISIS_READVERTISED | ISIS_NODE)) == ISIS_NODE
              : (flags & OSPF_MAPPING_SERVER) == 0;
      if (shortestPath && own && (flags & VALUE_OR_LOCAL) == 0) {
        index = value.skip(2).exactly(4).int32();
      }
    }
  }
}
