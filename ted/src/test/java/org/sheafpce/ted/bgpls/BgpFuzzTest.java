package org.sheafpce.ted.bgpls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.ted.bgpls.Wire.announce;
import static org.sheafpce.ted.bgpls.Wire.cat;
import static org.sheafpce.ted.bgpls.Wire.hex;
import static org.sheafpce.ted.bgpls.Wire.nlri;
import static org.sheafpce.ted.bgpls.Wire.system;
import static org.sheafpce.ted.bgpls.Wire.tlv;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.provider.MethodSource;
import org.sheafpce.ted.Node;
import org.sheafpce.ted.SafeText;
import org.sheafpce.ted.Ted;
import org.sheafpce.ted.Topology;

/** Run on its own, since Jazzer's instrumentation slows every later test in the same JVM. */
@EnabledIfEnvironmentVariable(named = "JAZZER_FUZZ", matches = "1")
class BgpFuzzTest {
  static Stream<byte[]> seeds() {
    byte[] ospf = cat(tlv(514, hex("00000001")), tlv(515, hex("01010101")));
    byte[] lan = cat(tlv(514, hex("00000001")), tlv(515, hex("02020202 0a000002")));
    byte[] block = cat(hex("8000 000064"), tlv(1161, hex("003e80")));
    return Stream.of(
        Wire.open(
            Wire.AS,
            90,
            "10.0.0.2",
            Wire.LINK_STATE_CAPABILITY,
            Wire.RESTART_CAPABILITY,
            hex("4104 0000fde8")),
        cat(Wire.chain(3), Wire.END_OF_RIB, Wire.withdraw(Wire.link(1, 2), Wire.node(3))),
        Wire.announceRouter(1, tlv(266, hex("0106")), tlv(1024, hex("80")), tlv(1034, block)),
        announce(
            nlri(3, 2, tlv(256, system(1)), tlv(265, hex("20c0000201"))),
            tlv(1158, hex("4000000000000007"))),
        announce(
            cat(
                nlri(2, 3, tlv(256, ospf), tlv(257, lan), tlv(259, hex("0a000001"))),
                nlri(2, 3, tlv(256, lan), tlv(257, ospf))),
            tlv(1096, hex("00000001")),
            tlv(1099, hex("60000000000101")),
            tlv(1100, hex("6000000003030303000102")),
            tlv(1114, hex("00000064")),
            tlv(1173, hex("0000000100000002"))),
        Wire.message(3, hex("0602 02 6869")));
  }

  @MethodSource("seeds")
  @FuzzTest(maxDuration = "15s")
  void noBytesBreakASessionOrTheTed(byte[] bytes) {
    if (bytes == null || bytes.length == 0) {
      return;
    }
    Ted ted = new Ted();
    Peering peering = Connection.peering(ted, Wire.AS);
    play(new Connection(peering, false), bytes, ted);
    play(Connection.established(peering), bytes, ted);
  }

  private static void play(Connection connection, byte[] bytes, Ted ted) {
    connection.send(bytes);
    Topology net = ted.snapshot();

    assertThat(connection.received()).as("the Cease of an internal error").doesNotContain("3:0600");
    assertThat(net.nodes().map(Node::name)).allMatch(name -> SafeText.of(name).equals(name.trim()));
    assertThat(net.links()).allMatch(link -> !link.usable() || link.reverse().isPresent());
    connection.drop();
  }
}
