package org.sheafpce.ted.bgpls;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.net.InetAddresses;
import com.google.common.primitives.Bytes;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;

/** Writes what a router would send, straight from the RFCs' figures. Router n is IS-IS system n. */
final class Wire {
  static final int AS = 65000;
  static final byte[] KEEPALIVE = message(4);
  static final byte[] LINK_STATE_CAPABILITY = hex("0104 4004 00 47");
  static final byte[] RESTART_CAPABILITY = hex("4006 0078 4004 47 80");
  static final byte[] END_OF_RIB = update(attribute(15, hex("4004 47")));

  private Wire() {}

  static byte[] hex(String text) {
    return HexFormat.of().parseHex(text.replace(" ", ""));
  }

  static byte[] cat(byte[]... parts) {
    return Bytes.concat(parts);
  }

  static byte[] number(int length, long value) {
    return Arrays.copyOfRange(ByteBuffer.allocate(8).putLong(value).array(), 8 - length, 8);
  }

  static byte[] ip(String address) {
    return InetAddresses.forString(address).getAddress();
  }

  static byte[] rate(double bps) {
    return ByteBuffer.allocate(4).putFloat((float) (bps / 8)).array();
  }

  static byte[] tlv(int type, byte[]... parts) {
    return cat(number(2, type), number(2, cat(parts).length), cat(parts));
  }

  static byte[] message(int type, byte[]... body) {
    return cat(hex("ff".repeat(16)), number(2, 19 + cat(body).length), number(1, type), cat(body));
  }

  static byte[] open(String routerId) {
    return open(AS, 90, routerId, LINK_STATE_CAPABILITY);
  }

  static byte[] open(int as, int hold, String routerId, byte[]... capabilities) {
    byte[] parameter = cat(hex("02"), number(1, cat(capabilities).length), cat(capabilities));
    return message(
        1,
        hex("04"),
        number(2, as),
        number(2, hold),
        ip(routerId),
        number(1, parameter.length),
        parameter);
  }

  static byte[] attribute(int type, byte[]... value) {
    return cat(hex("90"), number(1, type), number(2, cat(value).length), cat(value));
  }

  static byte[] update(byte[]... attributes) {
    return message(2, hex("0000"), number(2, cat(attributes).length), cat(attributes));
  }

  static byte[] reach(byte[]... nlris) {
    return attribute(14, hex("4004 47 04 7f000002 00"), cat(nlris));
  }

  /** An UPDATE with ORIGIN, an empty AS_PATH, LOCAL_PREF, the NLRIs and the attribute's TLVs. */
  static byte[] announce(byte[] nlris, byte[]... tlvs) {
    byte[] wellKnown = hex("40 01 01 00  40 02 00  40 05 04 00000064");
    return update(wellKnown, reach(nlris), tlvs.length == 0 ? new byte[0] : attribute(29, tlvs));
  }

  static byte[] withdraw(byte[]... nlris) {
    return update(attribute(15, hex("4004 47"), cat(nlris)));
  }

  static byte[] nlri(int type, int protocol, byte[]... descriptors) {
    return tlv(type, number(1, protocol), number(8, 0), cat(descriptors));
  }

  /** The sub-TLVs that name router n. */
  static byte[] system(int n) {
    return cat(tlv(512, number(4, AS)), tlv(515, number(6, n)));
  }

  static byte[] node(int n) {
    return nlri(1, 2, tlv(256, system(n)));
  }

  /** Between routers m and n, with m below n, the addresses are 10.m.n.m and 10.m.n.n. */
  static byte[] link(int from, int to) {
    String subnet = "10." + Math.min(from, to) + "." + Math.max(from, to) + ".";
    return link(system(from), system(to), tlv(259, ip(subnet + from)), tlv(260, ip(subnet + to)));
  }

  static byte[] link(byte[] from, byte[] to, byte[]... descriptors) {
    return nlri(2, 2, tlv(256, from), tlv(257, to), cat(descriptors));
  }

  /** Router n, called rn, with router id 192.0.2.n. */
  static byte[] announceRouter(int n, byte[]... more) {
    return announce(
        node(n), tlv(1026, ("r" + n).getBytes(UTF_8)), tlv(1028, ip("192.0.2." + n)), cat(more));
  }

  static byte[] te(double bps) {
    byte[] unreserved = cat(Collections.nCopies(8, rate(bps)).toArray(byte[][]::new));
    return cat(
        tlv(1089, rate(bps)),
        tlv(1090, rate(bps)),
        tlv(1091, unreserved),
        tlv(1092, number(4, 10)),
        tlv(1095, number(3, 10)));
  }

  /** Routers 1 to n in a row, joined by links of 10 Gbit/s. */
  static byte[] chain(int routers) {
    byte[] all = announceRouter(1);
    for (int n = 2; n <= routers; n++) {
      all =
          cat(
              all,
              announceRouter(n),
              announce(link(n - 1, n), te(10e9)),
              announce(link(n, n - 1), te(10e9)));
    }
    return all;
  }

  static byte[] body(byte[] message) {
    return Arrays.copyOfRange(message, 19, message.length);
  }
}
