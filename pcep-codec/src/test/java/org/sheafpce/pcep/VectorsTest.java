package org.sheafpce.pcep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Bytes that other implementations made. They are third-party data, kept outside the project. */
class VectorsTest {
  private static final Path FOLDER =
      Path.of(System.getProperty("sheaf.shared", "../../shared"), "vectors", "pcep");

  private record Vector(String title, String expected, byte[] bytes) {}

  private static List<Vector> vectors() throws IOException {
    assumeTrue(Files.isDirectory(FOLDER), "the third-party vectors are not at " + FOLDER);
    List<Vector> vectors = new ArrayList<>();
    try (Stream<Path> files = Files.list(FOLDER)) {
      for (Path file : files.sorted().toList()) {
        List<String> lines = Files.readAllLines(file);
        for (int i = 1; i < lines.size(); i++) {
          if (lines.get(i).matches("[0-9a-f]+")) {
            String[] comment = lines.get(i - 1).split(" \\| ");
            vectors.add(
                new Vector(
                    file.getFileName() + comment[0],
                    comment[1].substring("expect: ".length()),
                    HexFormat.of().parseHex(lines.get(i))));
          }
        }
      }
    }
    assertThat(vectors).isNotEmpty();
    return vectors;
  }

  private static Message message(String titlePart) throws IOException, DecodeException {
    return Samples.decode(
            vectors().stream()
                .filter(vector -> vector.title().contains(titlePart))
                .findFirst()
                .orElseThrow()
                .bytes())
        .whole();
  }

  @TestFactory
  Stream<DynamicTest> eachDecodesAsItsCommentSays() throws IOException {
    return vectors().stream()
        .map(vector -> DynamicTest.dynamicTest(vector.title(), () -> check(vector)));
  }

  private static void check(Vector vector) throws DecodeException {
    // The records keep neither a name's NUL nor the type that a segment came under.
    List<String> expected =
        List.of(
            vector
                .expected()
                .replace("+NUL", "")
                .replaceAll("sr\\(type\\d+ ", "sr(")
                .replaceAll("PCEP-ERROR\\{type=(\\d+) value=", "ERROR{$1/")
                .split("(?<=^\\w{1,10}|}) "));
    List<String> objects = expected.subList(1, expected.size());
    assertThat(notation(vector.bytes())).isEqualTo(objects);

    Decoded decoded = Samples.decode(vector.bytes());
    if (decoded.message().isEmpty()) {
      ErrorCode code = decoded.errors().get(0).code();
      assertThat(vector.title()).contains("strict: " + code.type() + "/" + code.value() + ")");
      return;
    }
    Message message = decoded.whole();
    assertThat(message.getClass().getSimpleName()).isEqualToIgnoringCase(expected.get(0));
    assertThat(unflagged(notation(Encoder.encode(message))))
        .as("the objects that the message kept")
        .containsExactlyInAnyOrderElementsOf(unflagged(objects));
  }

  private static List<String> notation(byte[] message) throws DecodeException {
    List<String> objects = new ArrayList<>();
    for (RawObject object : Samples.objects(message)) {
      objects.add(Notation.of(object));
    }
    return objects;
  }

  private static List<String> unflagged(List<String> objects) {
    return objects.stream().map(object -> object.replace("*{", "{")).toList();
  }

  @Test
  void objectsGoToTheSvecOrRequestThatTheyFollow() throws Exception {
    PcReq message = (PcReq) message("PCReq.5.bin");

    assertThat(message.svecs())
        .extracting(svec -> svec.attributes().all().size())
        .containsExactly(0, 4);
    assertThat(message.requests())
        .extracting(request -> request.attributes().metrics().size())
        .containsExactly(3, 1);
    assertThat(message.requests())
        .allMatch(
            request ->
                request.bps() == 8_000
                    && request.existing().get(0).bandwidth().orElseThrow().bps() == 8 * 5353);
  }

  @Test
  void attributesGoToThePathThatTheyFollow() throws Exception {
    assertThat(((PcRep) message("PCRep.7.bin")).responses().get(0).paths())
        .extracting(Response.Path::bps)
        .containsExactly(500_000L, 0L);
    assertThat(((PcRep) message("PCRep.2.bin")).responses())
        .extracting(response -> response.noPath().isPresent())
        .containsExactly(false, true);
  }

  @Test
  void reportsAreUnderstoodInEveryOrderOfTheirAttributes() throws Exception {
    Report both = ((PcRpt) message("PCRT3")).reports().get(0);
    assertThat(List.of(both.actualBps(), both.intendedBps())).containsExactly(500_000L, 0L);
    assertThat(((PcRpt) message("PCRpt.5.bin")).reports())
        .hasSize(2)
        .allMatch(report -> report.intendedLspa().isPresent() && report.rro().size() == 1);
    assertThat(((PcRpt) message("PCRpt.4.bin")).reports().get(0).actual().metrics()).hasSize(2);
  }

  @Test
  void everyRoutersMarkerEndsTheSync() throws Exception {
    assertThat(((PcRpt) message("marker without an ERO")).reports().get(0).endsSync()).isTrue();
    assertThat(((PcRpt) message("all-zero LSP identifiers")).reports().get(0).endsSync()).isTrue();
  }

  @Test
  void errorsAndNotificationsFindTheirSubjects() throws Exception {
    assertThat(((PcErr) message("the SRP follows the error")).entries())
        .singleElement()
        .matches(entry -> entry.orders().get(0).id() == 4);
    assertThat(((PcNtf) message("PCNtf.5.bin")).entries())
        .extracting(entry -> entry.requests().size())
        .containsExactly(1, 2);
    assertThat(((PcNtf) message("PCNtf.5.bin")).cancelledRequests()).containsExactly(10L, 10L, 10L);
  }

  @Test
  void anOpenTellsWhichSetupTypesItOffers() throws Exception {
    Open listed = (Open) message("SR is the only path setup type");
    Open early = (Open) message("SR capability as top-level TLV");

    assertThat(List.of(listed.offers(SetupType.RSVP_TE), listed.offers(SetupType.SR)))
        .containsExactly(false, true);
    assertThat(List.of(early.offers(SetupType.RSVP_TE), early.offers(SetupType.SR)))
        .containsExactly(true, true);
    assertThat(early.segmentRouting().orElseThrow().depthLimit()).hasValue(10);
  }
}
