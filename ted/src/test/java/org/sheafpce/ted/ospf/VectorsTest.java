package org.sheafpce.ted.ospf;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** LSAs that other implementations wrote. Each comes with a comment that says what it holds. */
class VectorsTest {
  private static final Path FOLDER = Path.of(System.getProperty("sheaf.shared"), "vectors/ospf-te");

  private record Vector(String title, String expected, Lsa lsa) {}

  private final List<Vector> vectors = new ArrayList<>();

  @BeforeEach
  void read() throws IOException, Rejected {
    assumeTrue(Files.isDirectory(FOLDER), "the shared test vectors are absent");
    try (Stream<Path> files = Files.list(FOLDER)) {
      for (Path file : files.sorted().toList()) {
        List<String> lines = Files.readAllLines(file);
        for (int i = 0; i < lines.size(); i++) {
          if (lines.get(i).matches("[0-9a-f]+")) {
            String[] comment = lines.get(i - 1).substring(2).split(" \\| (expect: )?");
            var bytes = ByteBuffer.wrap(HexFormat.of().parseHex(lines.get(i)));
            vectors.add(new Vector(comment[0], comment[1], Lsa.read(bytes)));
          }
        }
      }
    }
  }

  @Test
  void everyLsaDecodesAsItsCommentSays() throws Rejected {
    assertThat(vectors).isNotEmpty();
    for (Vector vector : vectors) {
      // The comments leave some TLVs in hex, and spell out addresses that mean "none".
      String expected =
          vector
              .expected()
              .replaceAll(" (tlv|sub)\\d+(=\\p{XDigit}+|\\(len\\d+\\))", "")
              .replaceAll(" (remote|router-address)=0\\.0\\.0\\.0| admin-group=0x0\\b", "");
      assertThat(render(vector.lsa())).as(vector.title()).isEqualTo(expected);
    }
  }

  @Test
  void whatTheCommentsLeaveInHexIsDecodedToo() throws Rejected {
    assertThat(body("r1 to r3", TeLsa.class).links().get(0).delayMicros()).contains(5000);

    RouterInfoLsa info = body("Router Information of r2", RouterInfoLsa.class);
    assertThat(info.shortestPathSr()).isTrue();
    assertThat(info.maxDepth()).contains(8);

    assertThat(body("Extended Prefix of r2", ExtendedPrefixLsa.class).nodeSids())
        .containsExactly(new ExtendedPrefixLsa.NodeSid(Ipv4.parse("10.0.0.2"), 2));

    Ipv4 r4 = Ipv4.parse("10.0.0.4");
    Ipv4 local = Ipv4.parse("10.1.24.2");
    assertThat(body("Extended Link, r2 to r4", ExtendedLinkLsa.class).sids())
        .containsExactly(
            new ExtendedLinkLsa.Sid(r4, local, Optional.empty(), 15002, true),
            new ExtendedLinkLsa.Sid(r4, local, Optional.empty(), 15003, false));
  }

  private <T> T body(String title, Class<T> kind) throws Rejected {
    Vector vector = vectors.stream().filter(v -> v.title().equals(title)).findFirst().orElseThrow();
    return kind.cast(LsaBody.read(vector.lsa()));
  }

  private static String render(Lsa lsa) throws Rejected {
    LsaHeader header = lsa.header();
    LsaKey key = header.key();
    var fields = new StringJoiner(" ", "{", "}");
    fields.add("age=%d id=%s adv=%s".formatted(header.age(), key.id(), key.router()));
    fields.add("seq=0x%x checksum=%s".formatted(header.sequence(), lsa.isIntact() ? "ok" : "BAD"));
    LsaBody body = LsaBody.isWanted(key) ? LsaBody.read(lsa) : null;
    String kind = "";
    if (body instanceof RouterLsa router) {
      fields.add("links=" + router.links().size());
    } else if (body instanceof NetworkLsa network) {
      fields.add("mask=" + network.mask()).add("routers=" + list(network.routers()));
    } else if (body instanceof TeLsa te) {
      kind = "/TE";
      te.routerAddress().ifPresent(address -> fields.add("router-address=" + address));
      te.links().forEach(link -> fields.add(render(link)));
    } else if (body instanceof RouterInfoLsa info) {
      kind = "/RI";
      info.hostname().ifPresent(name -> fields.add("hostname=\"" + name + "\""));
      info.globalBlock().forEach(range -> fields.add("srgb=" + range.first() + "+" + range.size()));
      info.localBlock().forEach(range -> fields.add("srlb=" + range.first() + "+" + range.size()));
    } else if (body != null) {
      kind = body instanceof ExtendedPrefixLsa ? "/ExtPrefix" : "/ExtLink";
    }
    return "type" + key.type() + kind + fields;
  }

  private static String render(TeLsa.Link link) {
    var fields = new StringJoiner(" ", "link(", ")");
    fields.add("type=" + link.type()).add("link-id=" + link.id());
    link.local().forEach(address -> fields.add("local=" + address));
    link.remote().forEach(address -> fields.add("remote=" + address));
    link.metric().ifPresent(metric -> fields.add("te-metric=" + metric));
    link.maximum().ifPresent(bytes -> fields.add("max-bw=" + bytes.longValue()));
    link.reservable().ifPresent(bytes -> fields.add("max-resv=" + bytes.longValue()));
    List<Long> unreserved = link.unreserved().stream().map(Float::longValue).toList();
    boolean alike = unreserved.stream().distinct().count() == 1;
    fields.add("unreserved=" + (alike ? unreserved.get(0) + "x8" : list(unreserved)));
    if (link.colours() != 0) {
      fields.add("admin-group=0x%x".formatted(link.colours()));
    }
    return fields.toString();
  }

  private static String list(List<?> items) {
    return items.stream().map(String::valueOf).collect(joining(","));
  }
}
