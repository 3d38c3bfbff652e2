package org.sheafpce.ted.ospf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.ted.ospf.Lsas.ip;
import static org.sheafpce.ted.ospf.Lsas.label;
import static org.sheafpce.ted.ospf.Lsas.tlv;
import static org.sheafpce.ted.ospf.Lsas.word;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.sheafpce.ted.Domain;
import org.sheafpce.ted.Ted;
import org.sheafpce.ted.ospf.Packet.Ack;
import org.sheafpce.ted.ospf.Packet.Description;
import org.sheafpce.ted.ospf.Packet.Hello;
import org.sheafpce.ted.ospf.Packet.Request;
import org.sheafpce.ted.ospf.Packet.Update;

/**
 * Whatever a Full neighbour sends, all the way to the TED. Checksums are made right first, or no
 * mutation would get past them. With JAZZER_FUZZ=1 this searches; otherwise it runs the seeds.
 */
@Tag("slow")
class OspfFuzzTest {
  private static final String R1 = "10.0.0.1";
  private static final String R2 = "10.0.0.2";
  private static final byte[] SR = tlv(9, word(100 << 8), tlv(1, label(16000)));
  private static final byte[] ADJACENCY = tlv(2, word(0x60 << 24), label(15000));

  private static final List<Lsa> AREA =
      List.of(
          Lsas.router(R1, Lsas.toRouter(R2, "10.1.0.1", 1), Lsas.toLan("10.2.0.2", "10.2.0.1", 1)),
          Lsas.router(R2, Lsas.toRouter(R1, "10.1.0.2", 1), Lsas.toLan("10.2.0.2", "10.2.0.2", 1)),
          Lsas.network("10.2.0.2", R2, R1, R2),
          Lsas.te(
              R1, 1, 1, R2, Lsas.local("10.1.0.1"), Lsas.reservable(1e9f), tlv(8, new byte[32])),
          Lsas.routerInfo(R1, Lsas.hostname("r1"), tlv(8, new byte[1]), SR),
          Lsas.lsa(10, "7.0.0.1", R1, tlv(1, word(0x01200040), ip(R1), tlv(2, word(0), word(1)))),
          Lsas.lsa(10, "8.0.0.1", R1, tlv(1, word(1 << 24), ip(R2), ip("10.1.0.1"), ADJACENCY)));

  static Stream<Arguments> seeds() {
    var codec = new PacketCodec(Ipv4.parse(R1), Ipv4.ZERO, List.of());
    List<LsaHeader> headers = AREA.stream().map(Lsa::header).toList();
    Stream<Packet> others =
        Stream.of(
            new Hello(Wire.MASK, 1, 2, 1, 20, Ipv4.ZERO, Ipv4.ZERO, List.of(Wire.SHEAF_ID)),
            new Description(1500, 0x42, 7, 1, headers),
            new Request(List.of(headers.get(0).key())),
            new Ack(headers));
    return Stream.concat(
            AREA.stream().map(l -> new Update(List.of(Lsas.withSequence(l, 1)))), others)
        .map(packet -> Arguments.of((Object) codec.encode(packet, 0)));
  }

  @MethodSource("seeds")
  @FuzzTest(maxDuration = "20s")
  void noPacketBreaksTheListenerOrTheTed(byte[] input) {
    var ted = new Ted();
    var picture = new Picture(ted.feed("ospf"), Domain.ospf(0), Wire.SHEAF_ID);
    var wire = Wire.pointToPoint();
    FakeRouter router = wire.router(1).floods(AREA.toArray(Lsa[]::new));
    wire.afterEachEvent = () -> picture.update(wire.listener);
    wire.runUntilFull(router);

    wire.toSheaf(new Datagram(router.address, input == null ? new byte[0] : sealed(input, router)));
    wire.run(1);

    assertThat(ted.snapshot().complete()).isTrue();
    assertThat(ted.snapshot().nodes()).noneMatch(node -> node.name().matches("(?s).*\\p{Cntrl}.*"));
  }

  private static byte[] sealed(byte[] input, FakeRouter router) {
    byte[] packet = input.clone();
    if (packet.length >= PacketCodec.HEADER_LENGTH) {
      var bytes = ByteBuffer.wrap(packet).putShort(12, (short) 0);
      byte[] claimed = Arrays.copyOf(packet, Math.min(bytes.getChar(2), packet.length));
      bytes.putShort(12, (short) Checksums.ofPacket(claimed));
    }
    try {
      return router.codec.decode(packet).packet() instanceof Update update
          ? router.codec.encode(
              new Update(
                  update.lsas().stream().map(l -> Lsas.withAge(l, l.header().ageField())).toList()),
              0)
          : packet;
    } catch (Rejected e) {
      return packet;
    }
  }
}
