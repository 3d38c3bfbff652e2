package org.sheafpce.ted.bgpls;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.ted.Adverts.usable;
import static org.sheafpce.ted.bgpls.Wire.END_OF_RIB;
import static org.sheafpce.ted.bgpls.Wire.announce;
import static org.sheafpce.ted.bgpls.Wire.announceRouter;
import static org.sheafpce.ted.bgpls.Wire.cat;
import static org.sheafpce.ted.bgpls.Wire.chain;
import static org.sheafpce.ted.bgpls.Wire.hex;
import static org.sheafpce.ted.bgpls.Wire.ip;
import static org.sheafpce.ted.bgpls.Wire.link;
import static org.sheafpce.ted.bgpls.Wire.nlri;
import static org.sheafpce.ted.bgpls.Wire.rate;
import static org.sheafpce.ted.bgpls.Wire.system;
import static org.sheafpce.ted.bgpls.Wire.te;
import static org.sheafpce.ted.bgpls.Wire.tlv;

import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sheafpce.ted.AdjacencySid;
import org.sheafpce.ted.Adverts;
import org.sheafpce.ted.Domain;
import org.sheafpce.ted.LabelRange;
import org.sheafpce.ted.Link;
import org.sheafpce.ted.LinkEnds;
import org.sheafpce.ted.Node;
import org.sheafpce.ted.NodeKey;
import org.sheafpce.ted.Ted;
import org.sheafpce.ted.Topology;

/** What UPDATEs do to a TED that holds r1 and r2, and the link between them at indexes 0 and 1. */
class UpdateTest {
  private final Ted ted = new Ted();
  private final Peering peering = Connection.peering(ted, Wire.AS);
  private final Connection connection = Connection.established(peering).send(chain(2), END_OF_RIB);
  private final Topology before = ted.snapshot();

  @AfterEach
  void theSessionSurvives() {
    assertThat(connection.isOpen()).isTrue();
    assertThat(connection.received()).isEmpty();
  }

  @Test
  void aChangedAttributeOfAKnownLinkShowsAtOnce() {
    Topology after = send(announce(link(1, 2), te(4e9)));

    assertThat(after.linksChangedSince(before)).containsExactly(0);
    assertThat(after.link(0).reservable()).isEqualTo(4_000_000_000L);
  }

  @Test
  void unknownTlvsFlagsAttributesFamiliesAndKindsAreSkipped() {
    Topology after =
        send(
            announce(
                link(1, 2), tlv(9999, hex("010203")), te(10e9), tlv(1026, hex("41")), tlv(65535)),
            announceRouter(1, tlv(1024, hex("7f"))),
            announce(cat(tlv(77, hex("00")), nlri(2, 7, hex("ff")))),
            Wire.update(
                Wire.attribute(14, hex("0001 01 04 7f000002 00 080a")), Wire.attribute(99)));

    assertThat(after).isSameAs(before);
    assertThat(peering.status().faults()).isZero();
  }

  @Test
  void allEightUnreservedBandwidthsAreKeptAndAbsentIsNotZero() {
    byte[][] eight =
        IntStream.range(0, 8).mapToObj(priority -> rate(8 * (7 - priority))).toArray(byte[][]::new);

    Topology net =
        send(announce(link(1, 2), tlv(1091, eight)), announce(link(2, 1), tlv(1090, rate(1e9))));

    assertThat(net.link(0).attributes().unreserved().orElseThrow().asList())
        .containsExactly(56L, 48L, 40L, 32L, 24L, 16L, 8L, 0L);
    assertThat(net.link(1).unreserved(7)).isEmpty();
    assertThat(net.usableLinkCount()).isEqualTo(2);
  }

  @Test
  void aPseudonodeIsCrossedAndIsNoRouter() {
    byte[] lan = tlv(515, hex("000000000003 01"));
    byte[] free = tlv(1095, hex("000000"));

    Topology net =
        send(
            announceRouter(3),
            announce(link(system(2), lan, tlv(259, ip("10.9.0.2"))), te(1e9)),
            announce(
                link(system(3), lan, tlv(259, ip("10.9.0.3")), tlv(260, ip("10.9.0.2"))), te(1e9)),
            announce(cat(link(lan, system(2)), link(lan, system(3))), free));

    assertThat(net.routerCount()).isEqualTo(3);
    assertThat(net.usableLinkCount()).isEqualTo(6);
    assertThat(net.linkByRemoteAddress(Adverts.ip("10.9.0.3")).orElseThrow())
        .returns(LinkEnds.numbered(null, Adverts.ip("10.9.0.3")), Link::ends)
        .returns(true, link -> net.node(link.from()).lan())
        .returns(0L, Link::teMetric)
        .returns(Link.UNLIMITED, Link::reservable);
  }

  @Test
  void ospfAreasJoinIsisThroughTheTeRouterId() {
    byte[] border = cat(tlv(514, ip("0.0.0.7")), tlv(515, ip("2.2.2.2")));
    byte[] inner = cat(tlv(514, ip("0.0.0.7")), tlv(515, ip("4.4.4.4")));

    Topology net =
        send(
            announce(
                nlri(2, 3, tlv(256, border), tlv(257, inner), tlv(258, hex("00000001 00000002"))),
                te(1e9)),
            announce(
                nlri(2, 3, tlv(256, inner), tlv(257, border), tlv(258, hex("00000002 00000001"))),
                te(1e9)),
            announce(nlri(1, 3, tlv(256, inner))),
            announce(
                nlri(1, 3, tlv(256, border)), tlv(1028, ip("192.0.2.2")), tlv(1024, hex("80"))));

    assertThat(usable(net)).containsExactly("4.4.4.4>r2", "r1>r2", "r2>4.4.4.4", "r2>r1");
    assertThat(net.router("2.2.2.2").orElseThrow())
        .returns("r2", Node::name)
        .returns(true, Node::overloaded);
  }

  @Test
  void readsEveryTeAttribute() {
    Link link =
        send(announce(
                link(1, 2),
                tlv(258, hex("00000007 00000009")),
                tlv(1088, hex("80000001")),
                tlv(1089, rate(1e9)),
                tlv(1095, hex("ca")),
                tlv(1096, hex("ffffffff 00000005")),
                tlv(1114, hex("80 000064")),
                tlv(1173, hex("80000001 00000002 ffffffff"))))
            .link(0);

    assertThat(link)
        .returns(7, Link::localId)
        .returns(0x2_8000_0001L, Link::colours)
        .returns(1_000_000_000L, Link::reservable)
        .returns(10L, Link::teMetric)
        .returns(List.of(5L, 4_294_967_295L), Link::srlgs)
        .returns(100L, Link::delayMicros);
  }

  @Test
  void readsLabelBlocksDepthAndAdjacencySids() {
    byte[] blocks =
        cat(hex("8000 000064"), tlv(1161, hex("003e80")), hex("00000a"), tlv(1161, hex("f00400")));

    Topology net =
        send(
            announceRouter(1, tlv(266, hex("0209 0106")), tlv(1034, blocks)),
            announce(
                link(1, 2),
                tlv(1099, hex("70 00 0000 000101")),
                tlv(1099, hex("b0 00 0000 000102")),
                tlv(1099, hex("38 00 0000 000103")),
                tlv(1099, hex("00 00 0000 00000104")),
                tlv(1100, hex("30 00 0000 000000000002 000105"))));

    assertThat(net.node(0))
        .returns(List.of(new LabelRange(16000, 100), new LabelRange(1024, 10)), Node::srgb)
        .returns(OptionalInt.of(6), Node::maxSidDepth);
    assertThat(net.link(0).adjacencySids())
        .containsExactly(
            new AdjacencySid(0x101, null, true),
            new AdjacencySid(0x105, NodeKey.router(Domain.isis(2), "0000.0000.0002"), false));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "its own, 20c0000201, 40 00 0000 00000007, true",
    "from another level, 20c0000201, c0 00 0000 00000007, false",
    "anycast, 20c0000201, 00 00 0000 00000007, false",
    "another algorithm, 20c0000201, 40 80 0000 00000007, false",
    "a local label, 20c0000201, 4c 00 0000 000007, false",
    "no host, 18c00002, 40 00 0000 00000007, false"
  })
  void onlyARoutersOwnPrefixSidIsItsNodeSid(String what, String prefix, String sid, boolean taken) {
    byte[] nlri = nlri(3, 2, tlv(256, system(1)), tlv(265, hex(prefix)));

    assertThat(send(announce(nlri, tlv(1158, hex(sid)))).node(0).nodeSids())
        .isEqualTo(taken ? List.of(7) : List.of());
    assertThat(send(announce(nlri)).node(0).nodeSids()).isEmpty();
  }

  @Test
  void theIpv6TopologyDoesNotDoubleALink() {
    byte[] twin =
        link(system(1), system(2), tlv(258, hex("00000001 00000002")), tlv(263, hex("0002")));

    assertThat(send(announce(twin, te(10e9)))).isSameAs(before);
  }

  @Test
  void aHostNameCannotActOnATerminal() {
    String hostile = "a\u001b[2J\r\nb" + Character.toString(0x202e) + "x".repeat(999) + "\0";

    String name = send(announce(Wire.node(1), tlv(1026, hostile.getBytes(UTF_8)))).node(0).name();

    assertThat(name).startsWith("a?[2J??b?xx").hasSize(255);
    assertThat(send(announce(Wire.node(1), tlv(1026, hex("7a00")))).node(0).name()).isEqualTo("z");
  }

  @Test
  void anOddValueCostsOnlyItsTlv() {
    Link link =
        send(announce(
                link(1, 2),
                tlv(1089, rate(1e9)),
                tlv(1090, rate(Float.NaN)),
                tlv(1091, rate(1)),
                tlv(1092, hex("00000005"))))
            .link(0);

    assertThat(link).returns(0L, Link::reservable).returns(5L, Link::teMetric);
    assertThat(link.unreserved(0)).isEqualTo(OptionalLong.empty());
    assertThat(peering.status().faults()).isEqualTo(2);
    assertThat(peering.status().problem())
        .contains("TLV 1090 was left out: NaN bytes/s is not a bandwidth");
  }

  @Test
  void aWrongLengthInTheAttributeCostsTheAttributeButNotTheLink() {
    Topology net = send(announce(link(1, 2), te(10e9), hex("0444 0009 00")));

    assertThat(net.links().map(Link::state)).containsExactly(Link.State.NO_TE_DATA, Link.State.UP);
  }

  @Test
  void aBadNlriCostsOnlyItself() {
    byte[] outOfOrder = nlri(2, 2, tlv(257, system(1)), tlv(256, system(3)));
    byte[] repeated = nlri(1, 2, tlv(256, system(4), tlv(515, hex("000000000005"))));
    byte[] noRemote = nlri(2, 2, tlv(256, system(6)));

    Topology net = send(announce(cat(outOfOrder, repeated, noRemote, Wire.node(7))));

    assertThat(net.nodes().map(Node::name)).containsExactly("r1", "r2", "0000.0000.0007");
    assertThat(peering.status().faults()).isEqualTo(3);
  }

  @Test
  void anAttributeThatOverrunsTheMessageWithdrawsItsRoutes() {
    Topology net = send(Wire.update(Wire.reach(link(1, 2)), hex("80 1d 09 00")));

    assertThat(net.links().map(Link::state))
        .containsExactly(Link.State.WITHDRAWN, Link.State.UNPAIRED);
  }

  private Topology send(byte[]... messages) {
    connection.send(messages);
    return ted.snapshot();
  }
}
