package org.sheafpce.lab.emulator;

import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import com.google.common.primitives.Bytes;
import com.google.common.primitives.Ints;
import com.google.common.primitives.Shorts;
import java.net.Inet4Address;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.sheafpce.lab.network.Flood;
import org.sheafpce.lab.network.Layout;

/**
 * Writes BGP (RFC 4271) and BGP-LS (RFC 9552) as an internal peer that exports IS-IS level 2. It
 * shares nothing with the decoder that reads it.
 */
public final class BgpMessages {
  static final int HEADER_BYTES = 19;
  static final int OPEN = 1;
  static final int UPDATE = 2;
  static final int NOTIFICATION = 3;
  static final int KEEPALIVE = 4;
  static final int HOLD_SECONDS = 90;

  private static final byte[] LINK_STATE_FAMILY = {0x40, 0x04, 71};
  private static final int AS_TRANS = 23456;
  private static final int ISIS_LEVEL_2 = 2;
  private static final int MAX_ISIS_METRIC = 0xFF_FFFF;
  private static final int MAX_NAME_BYTES = 255;

  // Path attributes, and their flags.
  private static final int ORIGIN = 1;
  private static final int AS_PATH = 2;
  private static final int LOCAL_PREF = 5;
  private static final int MP_REACH = 14;
  private static final int MP_UNREACH = 15;
  private static final int LINK_STATE = 29;
  private static final int WELL_KNOWN = 0x40;
  private static final int OPTIONAL = 0x80;
  private static final int LONG_LENGTH = 0x10;

  // NLRI types and descriptors, RFC 9552 §5.2.
  private static final int NODE_NLRI = 1;
  private static final int LINK_NLRI = 2;
  private static final int LOCAL_NODE = 256;
  private static final int REMOTE_NODE = 257;
  private static final int LINK_IDS = 258;
  private static final int INTERFACE_ADDRESS = 259;
  private static final int NEIGHBOUR_ADDRESS = 260;
  private static final int AUTONOMOUS_SYSTEM = 512;
  private static final int IGP_ROUTER_ID = 515;

  // Attribute TLVs, RFC 9552 §5.3 and RFC 8571 §2.1.
  private static final int NODE_NAME = 1026;
  private static final int ROUTER_ID = 1028;
  private static final int COLOURS = 1088;
  private static final int MAXIMUM_BANDWIDTH = 1089;
  private static final int RESERVABLE_BANDWIDTH = 1090;
  private static final int UNRESERVED_BANDWIDTH = 1091;
  private static final int TE_METRIC = 1092;
  private static final int IGP_METRIC = 1095;
  private static final int SRLGS = 1096;
  private static final int DELAY = 1114;

  private final IntFunction<Layout.Node> nodes;
  private final IntFunction<Layout.Link> links;
  private final long as;
  private final Inet4Address speaker;

  BgpMessages(Layout layout, long as, Inet4Address speaker) {
    this(layout::node, layout::link, as, speaker);
  }

  /** For a network whose nodes and links these functions find by index. */
  public BgpMessages(
      IntFunction<Layout.Node> nodes,
      IntFunction<Layout.Link> links,
      long as,
      Inet4Address speaker) {
    this.nodes = nodes;
    this.links = links;
    this.as = as;
    this.speaker = speaker;
  }

  public byte[] open() {
    byte[] multiprotocol = {
      1, 4, LINK_STATE_FAMILY[0], LINK_STATE_FAMILY[1], 0, LINK_STATE_FAMILY[2]
    };
    byte[] capabilities = Bytes.concat(multiprotocol, new byte[] {65, 4}, u32(as));
    return message(
        OPEN,
        new byte[] {4},
        u16(as > 0xFFFF ? AS_TRANS : (int) as),
        u16(HOLD_SECONDS),
        speaker.getAddress(),
        new byte[] {(byte) (capabilities.length + 2), 2, (byte) capabilities.length},
        capabilities);
  }

  public byte[] keepalive() {
    return message(KEEPALIVE);
  }

  /** RFC 4724 §2: a withdrawal of nothing. */
  public byte[] endOfRib() {
    return withdraw(new byte[0]);
  }

  public byte[] update(Flood flood) {
    if (flood instanceof Flood.NodeUp up) {
      return announce(nlri(up.node()), attributes(up.node()));
    } else if (flood instanceof Flood.LinkUp up) {
      return announce(nlri(up.link()), attributes(up.link(), up.unreserved()));
    } else if (flood instanceof Flood.NodeDown down) {
      return withdraw(nlri(down.node()));
    }
    return withdraw(nlri(((Flood.LinkDown) flood).link()));
  }

  private byte[] announce(byte[] nlri, byte[] linkState) {
    byte[] nextHop = Bytes.concat(new byte[] {4}, speaker.getAddress(), new byte[] {0});
    return updateOf(
        attribute(OPTIONAL, MP_REACH, LINK_STATE_FAMILY, nextHop, nlri),
        attribute(WELL_KNOWN, ORIGIN, new byte[] {0}),
        attribute(WELL_KNOWN, AS_PATH),
        attribute(WELL_KNOWN, LOCAL_PREF, u32(100)),
        attribute(OPTIONAL, LINK_STATE, linkState));
  }

  private static byte[] withdraw(byte[] nlri) {
    return updateOf(attribute(OPTIONAL, MP_UNREACH, LINK_STATE_FAMILY, nlri));
  }

  private byte[] nlri(Layout.Node node) {
    return nlriOf(NODE_NLRI, descriptor(LOCAL_NODE, node.index()));
  }

  private byte[] nlri(Layout.Link link) {
    ByteArrayDataOutput out = ByteStreams.newDataOutput();
    out.write(descriptor(LOCAL_NODE, link.from()));
    out.write(descriptor(REMOTE_NODE, link.to()));
    Layout.Link reverse = links.apply(link.reverse());
    Inet4Address near = link.address();
    Inet4Address far = reverse.address();
    if (near == null && far == null) {
      out.write(tlv(LINK_IDS, u32(link.interfaceId()), u32(reverse.interfaceId())));
    }
    if (near != null) {
      out.write(tlv(INTERFACE_ADDRESS, near.getAddress()));
    }
    if (far != null) {
      out.write(tlv(NEIGHBOUR_ADDRESS, far.getAddress()));
    }
    return nlriOf(LINK_NLRI, out.toByteArray());
  }

  private static byte[] nlriOf(int type, byte[] descriptors) {
    return tlv(type, new byte[] {ISIS_LEVEL_2}, new byte[Long.BYTES], descriptors);
  }

  // A system id is six bytes; a pseudonode's has a seventh.
  private byte[] descriptor(int type, int node) {
    byte[] pseudonode = nodes.apply(node).lan() ? new byte[] {1} : new byte[0];
    return tlv(
        type,
        tlv(AUTONOMOUS_SYSTEM, u32(as)),
        tlv(IGP_ROUTER_ID, u16(0), u32(node + 1L), pseudonode));
  }

  private static byte[] attributes(Layout.Node node) {
    byte[] name = node.name().getBytes(StandardCharsets.UTF_8);
    byte[] named = tlv(NODE_NAME, Arrays.copyOf(name, Math.min(name.length, MAX_NAME_BYTES)));
    return node.lan() ? named : Bytes.concat(named, tlv(ROUTER_ID, node.id().getAddress()));
  }

  private byte[] attributes(Layout.Link link, long[] unreserved) {
    byte[] igpMetric =
        tlv(IGP_METRIC, Arrays.copyOfRange(u32(Math.min(link.igpMetric(), MAX_ISIS_METRIC)), 1, 4));
    if (nodes.apply(link.from()).lan()) {
      return igpMetric;
    }
    ByteArrayDataOutput out = ByteStreams.newDataOutput();
    out.write(tlv(COLOURS, u32(link.colours())));
    out.write(tlv(MAXIMUM_BANDWIDTH, rate(link.capacity())));
    out.write(tlv(RESERVABLE_BANDWIDTH, rate(link.capacity())));
    byte[][] rates = Arrays.stream(unreserved).mapToObj(BgpMessages::rate).toArray(byte[][]::new);
    out.write(tlv(UNRESERVED_BANDWIDTH, rates));
    out.write(tlv(TE_METRIC, u32(link.teMetric())));
    out.write(igpMetric);
    if (!link.srlgs().isEmpty()) {
      out.write(tlv(SRLGS, link.srlgs().stream().map(BgpMessages::u32).toArray(byte[][]::new)));
    }
    if (link.delayMicros() > 0) {
      out.write(tlv(DELAY, u32(Math.min(link.delayMicros(), 0xFF_FFFF))));
    }
    return out.toByteArray();
  }

  private static byte[] updateOf(byte[]... attributes) {
    byte[] all = Bytes.concat(attributes);
    return message(UPDATE, u16(0), u16(all.length), all);
  }

  private static byte[] message(int type, byte[]... parts) {
    var marker = new byte[16];
    Arrays.fill(marker, (byte) 0xFF);
    byte[] body = Bytes.concat(parts);
    return Bytes.concat(marker, u16(HEADER_BYTES + body.length), new byte[] {(byte) type}, body);
  }

  private static byte[] attribute(int flags, int type, byte[]... parts) {
    byte[] value = Bytes.concat(parts);
    return value.length > 0xFF
        ? Bytes.concat(
            new byte[] {(byte) (flags | LONG_LENGTH), (byte) type}, u16(value.length), value)
        : Bytes.concat(new byte[] {(byte) flags, (byte) type, (byte) value.length}, value);
  }

  // RFC 9552 §5.1: these TLVs are not padded.
  private static byte[] tlv(int type, byte[]... parts) {
    byte[] value = Bytes.concat(parts);
    return Bytes.concat(u16(type), u16(value.length), value);
  }

  private static byte[] rate(long bitsPerSecond) {
    return Ints.toByteArray(Float.floatToIntBits((float) (bitsPerSecond / 8.0)));
  }

  private static byte[] u16(int value) {
    return Shorts.toByteArray((short) value);
  }

  private static byte[] u32(long value) {
    return Ints.toByteArray((int) value);
  }
}
