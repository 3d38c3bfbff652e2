package org.sheafpce.ted.ospf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.sheafpce.ted.ospf.OspfKey.Algorithm;
import org.sheafpce.ted.ospf.Packet.Ack;
import org.sheafpce.ted.ospf.Packet.Hello;

class AuthenticationTest {
  private static final OspfKey KEY = new OspfKey(1, Algorithm.HMAC_SHA_256, "sesame");

  private static PacketCodec codec(OspfKey... keys) {
    return new PacketCodec(Ipv4.parse("10.0.0.1"), Ipv4.ZERO, List.of(keys));
  }

  @ParameterizedTest
  @EnumSource
  void theRightSecretGivesAnAdjacencyAndAWrongOneNone(Algorithm algorithm) {
    var wire = Wire.pointToPoint(new OspfKey(1, algorithm, "sesame"));
    FakeRouter router = wire.router(1);
    PacketCodec right = router.codec;
    router.codec = codec(new OspfKey(1, algorithm, "barley"));

    wire.run(3);
    assertThat(wire.states()).isEmpty();
    assertThat(wire.problems).isNotEmpty().noneMatch(p -> p.matches(".*(sesame|barley).*"));

    router.codec = right;
    wire.runUntilFull(router);
  }

  /** The digests come from Python's hashlib and hmac, applied as the RFCs describe. */
  @ParameterizedTest
  @CsvSource({
    "MD5, sesame, ba2804a50c6e4c518becb08b3da4e455",
    "HMAC_SHA_1, sesame, 441c517f0fc83ab92d1b540f7f3a72ef",
    "HMAC_SHA_1, longer-than-twenty-bytes, 2fc743023df3676ea161e425dfe841e8",
    "HMAC_SHA_256, sesame, 2c329eff8d38f4fade267729d7589ef3",
    "HMAC_SHA_384, sesame, b1c02f0228e277156377a1cbdc4b838c",
    "HMAC_SHA_512, sesame, e1053cef45bc99b323196c85310a3507",
  })
  void signsAsTheRfcsSay(Algorithm algorithm, String secret, String digestStart) {
    byte[] signed = codec(new OspfKey(7, algorithm, secret)).encode(new Ack(List.of()), 0x01020304);

    assertThat(HexFormat.of().formatHex(signed, 24, 40)).isEqualTo(digestStart);
  }

  @ParameterizedTest
  @EnumSource
  void anyChangedByteIsNoticed(Algorithm algorithm) {
    PacketCodec codec = codec(new OspfKey(1, algorithm, "sesame"));
    byte[] signed = codec.encode(new Ack(List.of(Lsas.router("10.0.0.7").header())), 9);

    for (int i = 0; i < signed.length; i++) {
      byte[] changed = signed.clone();
      changed[i] ^= 1;
      assertThatThrownBy(() -> codec.decode(changed), "byte %d", i).isInstanceOf(Rejected.class);
    }
  }

  @Test
  void signallingDataAfterThePacketIsIgnored() throws Rejected {
    for (PacketCodec codec : List.of(codec(), codec(KEY))) {
      byte[] sent = codec.encode(new Ack(List.of()), 9);

      assertThat(codec.decode(Arrays.copyOf(sent, sent.length + 12)).packet())
          .isEqualTo(new Ack(List.of()));
    }
  }

  @Test
  void acceptsEveryKeyAndSignsWithTheFirst() throws Rejected {
    var next = new OspfKey(2, Algorithm.MD5, "barley");
    var packet = new Ack(List.of());

    assertThat(codec(KEY, next).decode(codec(next).encode(packet, 9)).sequence()).isEqualTo(9);
    assertThatThrownBy(() -> codec(next).decode(codec(KEY, next).encode(packet, 9)))
        .hasMessage("it is signed with key 1, which Sheaf lacks");
  }

  @Test
  void anUnsignedPacketIsRefused() {
    assertThatThrownBy(() -> codec(KEY).decode(codec().encode(new Ack(List.of()), 0)))
        .hasMessage("its authentication is none, but Sheaf's is cryptographic");
  }

  @Test
  void anOldHelloPlayedAgainDoesNotEndTheAdjacency() {
    var wire = Wire.pointToPoint(KEY);
    FakeRouter router = wire.router(1);
    var lonely = new Hello(Wire.MASK, 1, 2, 1, Wire.DEAD_SECONDS, Ipv4.ZERO, Ipv4.ZERO, List.of());
    var recorded = new Datagram(router.address, router.codec.encode(lonely, wire.now / 1000));
    wire.runUntilFull(router);

    wire.toSheaf(recorded);
    wire.settle();

    assertThat(wire.stateOf(router)).isEqualTo(NeighbourState.FULL);
    assertThat(wire.problems).singleElement().asString().contains("as in a replay");
  }

  @Test
  void aKeyNeverShowsItsSecret() {
    assertThat(KEY).hasToString("key 1 (hmac-sha-256)");
    assertThatThrownBy(() -> new OspfKey(3, Algorithm.MD5, "seventeen-letters"))
        .hasMessage("the secret of key 3 must have 1 to 16 bytes, as its algorithm is md5");
  }
}
