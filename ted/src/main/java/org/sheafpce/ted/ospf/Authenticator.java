package org.sheafpce.ted.ospf;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.primitives.Bytes;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.List;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.sheafpce.ted.ospf.OspfKey.Algorithm;

/** Signs and verifies packets: RFC 2328 appendix D, and the HMACs of RFC 5709. */
final class Authenticator {
  /** Where a packet's eight bytes of authentication data begin. */
  static final int FIELD_OFFSET = 16;

  private static final int CHECKSUM_OFFSET = 12;
  private static final int TYPE_OFFSET = 14;
  private static final int KEY_ID_OFFSET = 18;
  private static final int DIGEST_LENGTH_OFFSET = 19;
  private static final int SEQUENCE_OFFSET = 20;

  private static final int NONE = 0;
  private static final int SIMPLE = 1;
  private static final int CRYPTOGRAPHIC = 2;

  private static final int APAD = 0x878fe1f3;

  private final List<OspfKey> keys;
  private final int type;
  private final int trailerLength;

  Authenticator(List<OspfKey> keys) {
    this.keys = keys;
    if (keys.isEmpty()) {
      type = NONE;
    } else {
      type = keys.get(0).algorithm() == Algorithm.SIMPLE ? SIMPLE : CRYPTOGRAPHIC;
    }
    trailerLength = type == CRYPTOGRAPHIC ? digest(keys.get(0), new byte[0]).length : 0;
  }

  /** The bytes that signing adds to a packet. */
  int trailerLength() {
    return trailerLength;
  }

  /** Completes the header of {@code packet}, and returns what is to be sent. */
  byte[] sign(byte[] packet, long sequence) {
    var out = ByteBuffer.wrap(packet).putShort(TYPE_OFFSET, (short) type);
    if (type == CRYPTOGRAPHIC) {
      OspfKey key = keys.get(0);
      out.put(KEY_ID_OFFSET, (byte) key.id()).put(DIGEST_LENGTH_OFFSET, (byte) trailerLength);
      out.putInt(SEQUENCE_OFFSET, (int) sequence);
      return Bytes.concat(packet, digest(key, packet));
    }
    if (type == SIMPLE) {
      out.put(FIELD_OFFSET, password());
    }
    out.putShort(CHECKSUM_OFFSET, (short) Checksums.ofPacket(packet));
    return packet;
  }

  /**
   * Verifies the packet in the first {@code length} bytes of {@code payload}.
   *
   * @return its cryptographic sequence number, or 0 where there is none
   */
  long verify(byte[] payload, int length) throws Rejected {
    byte[] packet = Arrays.copyOf(payload, length);
    var in = ByteBuffer.wrap(packet);
    Rejected.unlessEqual("authentication", describe(in.getChar(TYPE_OFFSET)), describe(type));
    if (type == CRYPTOGRAPHIC) {
      OspfKey key = key(in.get(KEY_ID_OFFSET) & 0xff);
      int end = Math.min(length + (in.get(DIGEST_LENGTH_OFFSET) & 0xff), payload.length);
      if (!MessageDigest.isEqual(digest(key, packet), Arrays.copyOfRange(payload, length, end))) {
        throw new Rejected("its digest does not match " + key + "; check the secret and algorithm");
      }
      return Integer.toUnsignedLong(in.getInt(SEQUENCE_OFFSET));
    }
    if (Checksums.ofPacket(packet) != 0) {
      throw new Rejected("its checksum is wrong");
    }
    byte[] field = Arrays.copyOfRange(packet, FIELD_OFFSET, PacketCodec.HEADER_LENGTH);
    if (type == SIMPLE && !MessageDigest.isEqual(password(), field)) {
      throw new Rejected("its password is not Sheaf's");
    }
    return 0;
  }

  private OspfKey key(int id) throws Rejected {
    return keys.stream()
        .filter(key -> key.id() == id)
        .findFirst()
        .orElseThrow(() -> new Rejected("it is signed with key " + id + ", which Sheaf lacks"));
  }

  private byte[] password() {
    return Arrays.copyOf(keys.get(0).secret().getBytes(UTF_8), 8);
  }

  private static String describe(int type) {
    return switch (type) {
      case NONE -> "none";
      case SIMPLE -> "a simple password";
      case CRYPTOGRAPHIC -> "cryptographic";
      default -> "of type " + type;
    };
  }

  private static byte[] digest(OspfKey key, byte[] packet) {
    byte[] secret = key.secret().getBytes(UTF_8);
    try {
      return switch (key.algorithm()) {
        case SIMPLE -> throw new IllegalArgumentException("a simple password has no digest");
        case MD5 ->
            MessageDigest.getInstance("MD5")
                .digest(Bytes.concat(packet, Arrays.copyOf(secret, 16)));
        case HMAC_SHA_1 -> hmac("1", secret, packet);
        case HMAC_SHA_256 -> hmac("256", secret, packet);
        case HMAC_SHA_384 -> hmac("384", secret, packet);
        case HMAC_SHA_512 -> hmac("512", secret, packet);
      };
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("this Java runtime lacks " + key.algorithm(), e);
    }
  }

  private static byte[] hmac(String sha, byte[] secret, byte[] packet)
      throws GeneralSecurityException {
    Mac mac = Mac.getInstance("HmacSHA" + sha);
    int length = mac.getMacLength();
    // RFC 5709 §3.3 hashes a key that is longer than the digest; plain HMAC, longer than the block.
    byte[] key =
        secret.length > length ? MessageDigest.getInstance("SHA-" + sha).digest(secret) : secret;
    mac.init(new SecretKeySpec(key, mac.getAlgorithm()));
    mac.update(packet);
    var apad = ByteBuffer.allocate(length);
    while (apad.hasRemaining()) {
      apad.putInt(APAD);
    }
    return mac.doFinal(apad.array());
  }
}
