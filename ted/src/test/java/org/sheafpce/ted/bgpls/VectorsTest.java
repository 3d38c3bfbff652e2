package org.sheafpce.ted.bgpls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;
import static org.sheafpce.ted.Adverts.ip;

import com.google.common.net.InetAddresses;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.sheafpce.ted.Domain;
import org.sheafpce.ted.Link;
import org.sheafpce.ted.LinkAdvert;
import org.sheafpce.ted.LinkAttributes;
import org.sheafpce.ted.LinkEnds;
import org.sheafpce.ted.Node;
import org.sheafpce.ted.NodeAdvert;
import org.sheafpce.ted.NodeKey;
import org.sheafpce.ted.Ted;
import org.sheafpce.ted.Topology;

/** Other implementations' bytes, each against the {@code expect:} comment above it. */
class VectorsTest {
  private static final Path FOLDER =
      Path.of(System.getProperty("sheaf.shared", ""), "vectors", "bgp-ls");

  private record Vector(String where, String expect, byte[] message) {}

  @BeforeAll
  static void needsTheVectors() {
    assumeTrue(Files.isDirectory(FOLDER), FOLDER + " is absent");
  }

  @TestFactory
  List<DynamicTest> eachDecodesAsItsCommentSays() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    try (Stream<Path> files = Files.list(FOLDER)) {
      for (Path file : files.sorted().toList()) {
        read(file).forEach(vector -> tests.add(dynamicTest(vector.where(), () -> check(vector))));
      }
    }
    assertThat(tests).isNotEmpty();
    return tests;
  }

  @Test
  void theCiscoSessionGivesItsWholeNetwork() throws IOException {
    Ted ted = new Ted();
    List<Vector> session = read(FOLDER.resolve("cisco-isis-5-nodes.hex"));
    Connection connection = new Connection(Connection.peering(ted, 72), true);
    connection.send(session.get(0).message(), Wire.KEEPALIVE);
    session.stream().skip(1).forEach(vector -> connection.send(vector.message()).pass(Rib.TICK));
    connection.pass(Rib.QUIET.plus(Rib.TICK));

    Topology net = ted.snapshot();
    assertThat(net.complete()).isTrue();
    assertThat(net.nodes()).allMatch(Node::usable).hasSize(5);
    assertThat(net.links()).allMatch(Link::usable).hasSize(20);
  }

  @Test
  void theOspfLanHasOneRouterAttachedBothWays() throws IOException {
    Ted ted = new Ted();
    Connection connection = Connection.established(Connection.peering(ted, Wire.AS));
    read(FOLDER.resolve("ospf-lan.hex")).forEach(vector -> connection.send(vector.message()));

    Topology net = ted.snapshot();
    assertThat(net.complete()).isTrue();
    assertThat(net.routerCount()).isEqualTo(2);
    assertThat(net.links().map(Link::state))
        .containsExactly(Link.State.UNPAIRED, Link.State.UP, Link.State.NO_TE_DATA);
    assertThat(net.link(1).remoteAddress()).isEqualTo(net.link(2).localAddress()).isNotNull();
  }

  private static List<Vector> read(Path file) throws IOException {
    List<String> lines = Files.readAllLines(file);
    List<Vector> vectors = new ArrayList<>();
    for (int i = 1; i < lines.size(); i++) {
      if (!lines.get(i).isBlank() && !lines.get(i).startsWith("#")) {
        String expect = matches("expect: ([^|]*)", lines.get(i - 1)).get(0);
        vectors.add(new Vector(file.getFileName() + ":" + (i + 1), expect, Wire.hex(lines.get(i))));
      }
    }
    return vectors;
  }

  private static void check(Vector vector) throws BgpException {
    String expect = vector.expect();
    if (expect.startsWith("OPEN")) {
      Open open = Open.decode(Wire.body(vector.message()));
      assertThat(expect)
          .startsWith(
              "OPEN as=%d hold=%d id=%s "
                  .formatted(
                      open.as(),
                      open.holdSeconds(),
                      InetAddresses.fromInteger(open.identifier()).getHostAddress()));
      return;
    }
    Update update = Update.decode(Wire.body(vector.message()));
    List<String> nlris = matches("((?:node|link|prefix4)\\{[^}]*})", expect);
    boolean withdrawal = expect.contains(" unreach ");
    assertThat(update.faults()).isEmpty();
    assertThat(update.endOfRib()).isEqualTo(expect.contains("End-of-RIB"));
    assertThat(update.withdrawn())
        .isEqualTo(withdrawal ? nlris.stream().map(VectorsTest::linkKey).toList() : List.of());
    assertThat(update.routes()).hasSize(withdrawal ? 0 : nlris.size());
    String attribute = String.join("", matches("attr(\\{[^}]*})", expect));
    for (int i = 0; i < update.routes().size(); i++) {
      check(update.routes().get(i), nlris.get(i), attribute);
    }
  }

  private static void check(Update.Route route, String nlri, String attribute) {
    assertThat(route.nlri().topology()).isEqualTo(number(nlri, "mt").orElse(0));
    if (nlri.startsWith("link")) {
      check((LinkAdvert) route.advert(), nlri, attribute);
    } else if (nlri.startsWith("node")) {
      check((NodeAdvert) route.advert(), nlri, attribute);
    } else {
      Nlri.Prefix prefix = (Nlri.Prefix) route.nlri();
      assertThat(prefix.node().key()).isEqualTo(key(nlri, "local"));
      assertThat(prefix.address().getHostAddress() + "/" + prefix.length())
          .isEqualTo(value(nlri, "prefix"));
      assertThat(route.advert()).isNull();
    }
  }

  private static void check(NodeAdvert node, String nlri, String attribute) {
    assertThat(node.key()).isEqualTo(key(nlri, "local"));
    assertThat(node.name()).isEqualTo(String.join("", matches("name=\"([^\"]*)", attribute)));
    List<String> ids = new ArrayList<>(values(attribute, "local-rid"));
    if (value(nlri, "proto").equals("3") && !node.key().lan()) {
      ids.add(value(nlri, "igp-id"));
    }
    assertThat(node.routerIds().stream().map(InetAddresses::toAddrString).toList()).isEqualTo(ids);
    assertThat(node.overloaded()).isEqualTo(number(attribute, "node-flags").orElse(0) >= 0x80);
    assertThat(node.srgb().stream().map(range -> range.first() + "+" + range.size()).toList())
        .isEqualTo(values(attribute, "srgb"));
    assertThat(node.maxSidDepth())
        .isEqualTo(
            Integer.parseInt("0" + String.join("", matches("tlv266=01(..)", attribute)), 16));
  }

  private static void check(LinkAdvert link, String nlri, String attribute) {
    assertThat(link.from()).isEqualTo(key(nlri, "local"));
    assertThat(link.to()).isEqualTo(key(nlri, "remote"));
    String[] ids = values(nlri + attribute + " link-ids=0/0", "link-ids").get(0).split("/");
    assertThat(link.ends())
        .isEqualTo(
            new LinkEnds(
                ip(value(nlri, "if")),
                ip(value(nlri, "nbr")),
                Integer.parseInt(ids[0]),
                Integer.parseInt(ids[1])));
    LinkAttributes.Builder expected = LinkAttributes.builder();
    number(attribute, "admin-group").ifPresent(expected::colours);
    number(attribute, "max-bw").ifPresent(bytes -> expected.maximum(8 * bytes));
    number(attribute, "max-resv").ifPresent(bytes -> expected.reservable(8 * bytes));
    number(attribute, "te-metric").ifPresent(expected::teMetric);
    number(attribute, "igp-metric").ifPresent(expected::igpMetric);
    number(attribute, "delay-us").ifPresent(expected::delayMicros);
    for (String all : values(attribute, "unreserved")) {
      List<String> each =
          all.endsWith("x8")
              ? Collections.nCopies(8, all.replace("x8", ""))
              : List.of(all.split(","));
      expected.unreserved(each.stream().mapToLong(bytes -> 8 * Long.parseLong(bytes)).toArray());
    }
    assertThat(link.attributes().toBuilder().adjacencySids(List.of()).build())
        .isEqualTo(expected.build());
    assertThat(
            link.attributes().adjacencySids().stream()
                .map(sid -> sid.label() + (sid.backup() ? "(flags=0x70)" : "(flags=0x30)"))
                .toList())
        .isEqualTo(matches("adj-sid=([^ }]*)", attribute));
  }

  private static NodeKey key(String nlri, String end) {
    String descriptor = descriptor(nlri, end);
    String id = value(descriptor, "igp-id");
    int protocol = Integer.parseInt(value(nlri, "proto"));
    long instance = number(nlri, "id").orElseThrow();
    if (protocol == 3) {
      Domain area =
          new Domain(
              Domain.Protocol.OSPF,
              instance,
              InetAddresses.coerceToInteger(ip(value(descriptor, "area"))));
      return id.contains(":")
          ? NodeKey.ospfLan(area, ip(id.split(":")[1]))
          : NodeKey.router(area, id);
    }
    String plain = id.replaceFirst("\\.00$", "");
    return new NodeKey(
        new Domain(Domain.Protocol.ISIS, instance, protocol), plain, plain.length() > 14);
  }

  /** A withdrawal is known by its bytes alone, so they are made again from the comment. */
  private static Nlri.Key linkKey(String nlri) {
    byte[] bytes =
        Wire.link(
            system(descriptor(nlri, "local")),
            system(descriptor(nlri, "remote")),
            Wire.tlv(259, Wire.ip(value(nlri, "if"))),
            Wire.tlv(260, Wire.ip(value(nlri, "nbr"))));
    try {
      return Nlri.Key.of(new Bytes(bytes).tlvs().get(0));
    } catch (MalformedException e) {
      throw new AssertionError(e);
    }
  }

  private static byte[] system(String descriptor) {
    return Wire.cat(
        Wire.tlv(512, Wire.number(4, number(descriptor, "as").orElseThrow())),
        Wire.tlv(515, Wire.hex(value(descriptor, "igp-id").replace(".", ""))));
  }

  private static String descriptor(String nlri, String end) {
    return matches(end + "(\\([^)]*\\))", nlri).get(0);
  }

  private static OptionalLong number(String text, String name) {
    return values(text, name).stream().mapToLong(Long::decode).findFirst();
  }

  private static String value(String text, String name) {
    return values(text, name).stream().findFirst().orElse(null);
  }

  private static List<String> values(String text, String name) {
    return matches("[ ({]" + name + "=([^ (){}]*)", text);
  }

  private static List<String> matches(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
