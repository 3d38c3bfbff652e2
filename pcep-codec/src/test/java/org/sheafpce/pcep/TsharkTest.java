package org.sheafpce.pcep;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What Sheaf encodes, as Wireshark's dissector reads it from a file. */
@Tag("interop")
class TsharkTest {
  private static final String COMPLAINTS =
      "!pcep || _ws.malformed || _ws.expert.severity >= warning";

  @TempDir Path folder;

  @Test
  void noSampleDrawsAComplaint() throws Exception {
    // Wireshark 4.0 is older than RFC 10066. It also trips over two TLVs that only routers send:
    // it reads the IPv6 extended tunnel id as a 64-bit number, and an RSVP error as text.
    List<Message> beyondIt = List.of(PcUpd.of(Samples.WEIGHTED), Samples.FAILED);
    List<byte[]> known =
        Samples.all().stream()
            .filter(message -> !beyondIt.contains(message))
            .map(Encoder::encode)
            .toList();

    assertThat(dissect(known, COMPLAINTS, "frame.number", "_ws.expert.message")).isEmpty();
    assertThat(dissect(known, "pcep", "pcep.msg"))
        .isEqualTo(known.stream().map(bytes -> String.valueOf(bytes[1])).toList());
  }

  @Test
  void aWrongLengthDoesDrawOne() throws Exception {
    byte[] bytes = Encoder.encode(PcUpd.of(Samples.UPDATE));
    bytes[7] += 2;
    assertThat(dissect(List.of(bytes), COMPLAINTS, "frame.number")).containsExactly("1");
  }

  @Test
  void whatNetphonyDoesNotKnowIsReadAlike() throws Exception {
    Initiate sr =
        Initiate.create(
            Srp.of(3).withSetupType(SetupType.SR),
            "blue",
            new EndPoints(Samples.A6, Samples.Z6),
            List.of(Route.of(Samples.LABELS)),
            Attributes.of(Samples.LSPA, Samples.TEN_G));

    assertThat(
            dissect(
                List.of(Encoder.encode(PcInitiate.of(sr))),
                "pcep",
                "pcep.pst",
                "pcep.obj.end_point.destination_ipv6_address",
                "pcep.subobj.sr.sid.label",
                "pcep.subobj.sr.nai.ipv4node",
                "pcep.obj.lspa.setup_priority",
                "pcep.bandwidth"))
        .containsExactly("1\t2001:db8::9\t16002,16009\t192.0.2.9\t3\t1.25e+09");
    assertThat(
            dissect(
                List.of(Encoder.encode(Samples.OPEN)),
                "pcep",
                "pcep.pst_capability.pst",
                "pcep.of_code"))
        .containsExactly("0,1\t1,2,32768");
    assertThat(
            dissect(
                List.of(Encoder.encode(PcRep.of(Samples.NO_PATH))),
                "pcep.no_path_tlvs.unk_dest == 1 && pcep.no_path_tlvs.unk_src == 0",
                "frame.number"))
        .containsExactly("1");
  }

  private List<String> dissect(List<byte[]> messages, String filter, String... fields)
      throws Exception {
    Files.write(
        folder.resolve("messages.txt"),
        messages.stream()
            .map(bytes -> "000000 " + HexFormat.ofDelimiter(" ").formatHex(bytes))
            .toList());
    run(List.of("text2pcap", "-q", "-T", "40000,4189", "messages.txt", "messages.pcap"));
    List<String> command =
        new ArrayList<>(
            List.of("tshark", "-n", "-r", "messages.pcap", "-Y", filter, "-T", "fields"));
    Stream.of(fields).forEach(field -> command.addAll(List.of("-e", field)));
    return run(command);
  }

  private List<String> run(List<String> command) throws Exception {
    Path out = folder.resolve("out");
    Path errors = folder.resolve("errors");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(errors.toFile())
            .start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as(command.get(0) + " ends").isTrue();
      assertThat(process.exitValue()).as(Files.readString(errors)).isZero();
      return Files.readAllLines(out);
    } finally {
      process.destroyForcibly();
    }
  }
}
