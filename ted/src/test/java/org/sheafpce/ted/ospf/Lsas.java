package org.sheafpce.ted.ospf;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.primitives.Bytes;
import com.google.common.primitives.Ints;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Writes LSAs, field by field as the RFCs draw them. */
final class Lsas {
  static final int FIRST_SEQUENCE = 0x80000001;

  private Lsas() {}

  static Lsa router(String id, byte[]... links) {
    return lsa(1, id, id, word(links.length), Bytes.concat(links));
  }

  static byte[] toRouter(String neighbour, String localAddress, int metric) {
    return Bytes.concat(ip(neighbour), ip(localAddress), word(1 << 24 | metric));
  }

  static byte[] toLan(String designatedAddress, String localAddress, int metric) {
    return Bytes.concat(ip(designatedAddress), ip(localAddress), word(2 << 24 | metric));
  }

  static Lsa network(String designatedAddress, String designatedId, String... routers) {
    byte[][] ids = Arrays.stream(routers).map(Lsas::ip).toArray(byte[][]::new);
    return lsa(2, designatedAddress, designatedId, ip("255.255.255.0"), Bytes.concat(ids));
  }

  static Lsa external(String prefix, String router) {
    return lsa(5, prefix, router, ip("255.255.255.0"), word(20), word(0), word(0));
  }

  /** A TE LSA with one link of the given Router LSA type. */
  static Lsa te(String router, int instance, int type, String linkId, byte[]... subTlvs) {
    byte[] link =
        tlv(2, tlv(1, new byte[] {(byte) type}), tlv(2, ip(linkId)), Bytes.concat(subTlvs));
    return lsa(10, "1.0.0." + instance, router, link);
  }

  static byte[] local(String address) {
    return tlv(3, ip(address));
  }

  static byte[] remote(String address) {
    return tlv(4, ip(address));
  }

  static byte[] reservable(float bytesPerSecond) {
    return tlv(7, word(Float.floatToIntBits(bytesPerSecond)));
  }

  static Lsa routerInfo(String router, byte[]... tlvs) {
    return lsa(10, "4.0.0.0", router, tlvs);
  }

  static byte[] hostname(String name) {
    return tlv(7, name.getBytes(UTF_8));
  }

  static byte[] label(int label) {
    return Arrays.copyOfRange(word(label), 1, 4);
  }

  static byte[] tlv(int type, byte[]... parts) {
    byte[] value = Bytes.concat(parts);
    return Bytes.concat(word(type << 16 | value.length), value, new byte[-value.length & 3]);
  }

  static byte[] word(int value) {
    return Ints.toByteArray(value);
  }

  static byte[] ip(String text) {
    return word(Ipv4.parse(text).bits());
  }

  static Lsa lsa(int type, String id, String router, byte[]... body) {
    var key = new LsaKey(type, Ipv4.parse(id), Ipv4.parse(router));
    return seal(key, 1, FIRST_SEQUENCE, Bytes.concat(body));
  }

  static Lsa withSequence(Lsa lsa, int sequence) {
    return seal(lsa.header().key(), lsa.header().ageField(), sequence, body(lsa));
  }

  static Lsa withAge(Lsa lsa, int ageField) {
    return seal(lsa.header().key(), ageField, lsa.header().sequence(), body(lsa));
  }

  static Lsa flushed(Lsa lsa) {
    return withAge(lsa, LsaHeader.MAX_AGE);
  }

  private static byte[] body(Lsa lsa) {
    return Arrays.copyOfRange(lsa.bytes(), LsaHeader.LENGTH, lsa.bytes().length);
  }

  static Lsa seal(LsaKey key, int age, int sequence, byte[] body) {
    var out = ByteBuffer.allocate(LsaHeader.LENGTH + body.length);
    new LsaHeader(age, 2, key, sequence, 0, out.capacity()).write(out);
    byte[] bytes = out.put(body).array();
    long c0 = 0;
    long c1 = 0;
    for (int i = 2; i < bytes.length; i++) {
      c0 += bytes[i] & 0xff;
      c1 += c0;
    }
    int x = Math.floorMod((bytes.length - 17) * c0 - c1, 255);
    bytes[16] = (byte) x;
    bytes[17] = (byte) Math.floorMod(-c0 - x, 255);
    return new Lsa(LsaHeader.read(ByteBuffer.wrap(bytes)), bytes);
  }
}
