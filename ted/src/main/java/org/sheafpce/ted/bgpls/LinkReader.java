package org.sheafpce.ted.bgpls;

import java.util.ArrayList;
import java.util.List;
import org.sheafpce.ted.AdjacencySid;
import org.sheafpce.ted.Bandwidth;
import org.sheafpce.ted.Domain;
import org.sheafpce.ted.LinkAdvert;
import org.sheafpce.ted.LinkAttributes;
import org.sheafpce.ted.LinkEnds;
import org.sheafpce.ted.NodeKey;

/** Reads the attributes of a link (RFC 9552 §5.3.2). */
final class LinkReader implements LinkStateAttribute.Reader {
  private static final int COLOURS = 1088;
  private static final int MAXIMUM = 1089;
  private static final int RESERVABLE = 1090;
  private static final int UNRESERVED = 1091;
  private static final int TE_METRIC = 1092;
  private static final int IGP_METRIC = 1095;
  private static final int SRLGS = 1096;
  private static final int ADJACENCY_SID = 1099; // RFC 9085 §2.2.1
  private static final int LAN_ADJACENCY_SID = 1100; // RFC 9085 §2.2.2
  private static final int DELAY = 1114; // RFC 8571 §2.1
  private static final int EXTENDED_COLOURS = 1173; // RFC 9104

  private final Nlri.Link link;
  private final LinkAttributes.Builder attributes = LinkAttributes.builder();
  private final List<Long> srlgs = new ArrayList<>();
  private final List<AdjacencySid> sids = new ArrayList<>();
  private LinkEnds ends;
  private long colours;

  private LinkReader(Nlri.Link link) {
    this.link = link;
    ends = link.ends();
  }

  static LinkAdvert advert(Nlri.Link link, LinkStateAttribute attribute) {
    LinkReader reader = new LinkReader(link);
    attribute.readInto(reader);
    reader.attributes.colours(reader.colours).srlgs(reader.srlgs).adjacencySids(reader.sids);
    return LinkAdvert.of(
        link.from().key(), link.to().key(), reader.ends, reader.attributes.build());
  }

  @Override
  public void read(int type, Bytes value) throws MalformedException {
    switch (type) {
      case Nlri.LINK_IDS -> readIds(value.exactly(8));
      case COLOURS -> colours |= value.exactly(4).unsigned(4);
      case MAXIMUM -> attributes.maximum(bandwidth(value.exactly(4)));
      case RESERVABLE -> {
        // If this one cannot be read, the link's speed must not stand in for it.
        attributes.reservable(0);
        attributes.reservable(bandwidth(value.exactly(4)));
      }
      case UNRESERVED -> readUnreserved(value.exactly(4 * LinkAttributes.PRIORITIES));
      case TE_METRIC -> attributes.teMetric(metric(value));
      case IGP_METRIC ->
          attributes.igpMetric(value.remaining() == 1 ? value.u8() & 0x3f : metric(value));
      case SRLGS -> {
        while (value.remaining() > 0) {
          srlgs.add(value.unsigned(4));
        }
      }
      case ADJACENCY_SID, LAN_ADJACENCY_SID -> readSid(value, type == LAN_ADJACENCY_SID);
      case DELAY -> attributes.delayMicros(value.exactly(4).skip(1).unsigned(3));
      case EXTENDED_COLOURS -> {
        colours |= value.unsigned(4);
        colours |= value.remaining() > 0 ? value.unsigned(4) << 32 : 0;
      }
      default -> {}
    }
  }

  private void readIds(Bytes value) throws MalformedException {
    if (ends.localId() == 0) {
      ends = new LinkEnds(ends.localAddress(), ends.remoteAddress(), value.int32(), value.int32());
    }
  }

  private void readUnreserved(Bytes value) throws MalformedException {
    long[] unreserved = new long[LinkAttributes.PRIORITIES];
    for (int priority = 0; priority < unreserved.length; priority++) {
      unreserved[priority] = bandwidth(value);
    }
    attributes.unreserved(unreserved);
  }

  /** Keeps a SID that is a label, for IPv4, and for this one link. */
  private void readSid(Bytes value, boolean namesNeighbour) throws MalformedException {
    Domain domain = link.from().key().domain();
    boolean isis = domain.protocol() == Domain.Protocol.ISIS;
    int flags = value.u8();
    value.skip(3);
    NodeKey neighbour = null;
    if (namesNeighbour) {
      neighbour = NodeDescriptor.ofIgpId(domain, value.take(isis ? 6 : 4)).key();
    } else if (link.to().key().lan() && link.to().routerId() != null) {
      // RFC 8665 §7.4.2: on a LAN, the plain SID is for the adjacency with the designated router.
      neighbour = NodeKey.ospfRouter(domain, link.to().routerId());
    }
    // IS-IS has F B V L S (RFC 8667 §2.2.1), and OSPF has B V L G (RFC 8665 §6.1).
    boolean backup = (flags & (isis ? 0x40 : 0x80)) != 0;
    boolean ipv6OrSet = (flags & (isis ? 0x88 : 0x10)) != 0;
    if (value.remaining() == 3 && !ipv6OrSet) {
      sids.add(new AdjacencySid((int) value.unsigned(3) & 0xfffff, neighbour, backup));
    }
  }

  /** Routers send metrics in fewer bytes than the RFC gives them, and in more. */
  private static long metric(Bytes value) throws MalformedException {
    if (value.remaining() == 0 || value.remaining() > 4) {
      throw new MalformedException("a metric has " + value.remaining() + " bytes");
    }
    return value.unsigned(value.remaining());
  }

  private static long bandwidth(Bytes value) throws MalformedException {
    float bytes = Float.intBitsToFloat(value.int32());
    if (!Bandwidth.isBytesPerSecond(bytes)) {
      throw new MalformedException(bytes + " bytes/s is not a bandwidth");
    }
    return Bandwidth.ofBytesPerSecond(bytes).bps();
  }
}
