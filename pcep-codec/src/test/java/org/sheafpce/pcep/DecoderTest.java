package org.sheafpce.pcep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.sheafpce.pcep.Samples.decode;
import static org.sheafpce.pcep.Samples.edited;
import static org.sheafpce.pcep.Samples.hex;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Faulty and unusual input, and what each calls for. */
class DecoderTest {
  private static final Request NEIGHBOUR =
      Request.of(Rp.of(99), new EndPoints(Samples.A, Samples.Z));
  private static final PcReq TWO_REQUESTS = PcReq.of(Samples.REQUEST, NEIGHBOUR);

  private static List<Message> farewell(byte[] bytes) {
    return catchThrowableOfType(DecodeException.class, () -> decode(bytes)).farewell();
  }

  private static RawObject raw(int objectClass, int type, String body) {
    return new RawObject(objectClass, type, Processing.MANDATORY, hex(body));
  }

  private static void assertOnlyTheFirstRequestFails(
      Consumer<List<RawObject>> change, PcErr.Entry error) throws DecodeException {
    assertThat(decode(edited(TWO_REQUESTS, change)))
        .isEqualTo(new Decoded(Optional.of(PcReq.of(NEIGHBOUR)), List.of(error)));
  }

  private static Report reportWith(Consumer<List<RawObject>> change) throws DecodeException {
    return ((PcRpt) decode(edited(PcRpt.of(Samples.REPORT), change)).whole()).reports().get(0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "40020004", // version 2
        "20020000", // shorter than its header
        "20020008", // cut off
        "20020008 00000000", // a Keepalive with a body
        "200a000c 20100000 00001000", // an object of length 0
        "200a000c 20100006 00001000", // not a multiple of 4
        "200a000c 2010000c 00001000", // past the message's end
        "200a0008 20100004", // an object too short for its fields
        "200a0010 2010000c 00001000 00110008", // a TLV past the object's end
        "200a0014 20100008 00001000 07100008 01000000", // a hop of length 0
        "200a0014 20100008 00001000 07100008 01080000", // a hop past the object's end
        "20060004", // a PCErr with no error
        "20070004" // a Close with no object
      })
  void brokenFramingClosesTheSessionAsMalformed(String bytes) {
    assertThat(farewell(hex(bytes).toArray())).containsExactly(Close.of(3));
  }

  @ParameterizedTest
  @CsvSource({
    "20010004, 1, 1",
    "2001000c 01100008 401e7800, 1, 1",
    "20010014 01100008 201e7800 01100008 201e7800, 1, 1",
    "20010014 01100010 201e7800 00220004 00000000, 10, 11",
    "20010014 01100010 201e7800 00220004 00000003, 10, 11"
  })
  void anInvalidOpenGetsAnError(String bytes, int type, int value) {
    assertThat(farewell(hex(bytes).toArray()))
        .containsExactly(PcErr.of(new ErrorCode(type, value)));
  }

  @Test
  void aFaultyRequestDoesNotLoseItsNeighbour() throws DecodeException {
    Rp rp = Samples.REQUEST.rp();
    assertOnlyTheFirstRequestFails(
        objects -> objects.remove(0), PcErr.Entry.of(new ErrorCode(6, 1)));
    assertOnlyTheFirstRequestFails(
        objects -> objects.remove(1), PcErr.Entry.of(rp, new ErrorCode(6, 3)));
    assertOnlyTheFirstRequestFails(
        objects -> objects.set(0, rp.write(Processing.OPTIONAL)),
        PcErr.Entry.of(rp, new ErrorCode(10, 1)));
    assertOnlyTheFirstRequestFails(
        objects -> objects.set(1, objects.get(1).with(Processing.OPTIONAL)),
        PcErr.Entry.of(rp, new ErrorCode(10, 1)));
    assertOnlyTheFirstRequestFails(
        objects -> objects.set(1, raw(4, 3, "00000001")), PcErr.Entry.of(rp, new ErrorCode(3, 2)));
    assertOnlyTheFirstRequestFails(
        objects -> objects.set(0, Rp.of(0).write(Processing.MANDATORY)),
        PcErr.Entry.of(Rp.of(0), new ErrorCode(8, 0)));
  }

  @ParameterizedTest
  @CsvSource({
    "5, 7fc00000", // a bandwidth that is no number
    "5, bf800000", // negative
    "5, 7f800000", // infinite
    "14, 00000004 7f7fffff", // a least bandwidth beyond any link
    "9, 00000000 00000000 00000000 08000000", // priority 8
    "10, 0108c000 02012100" // a prefix of 33 bits
  })
  void anImpossibleValueSpoilsOnlyItsRequest(int objectClass, String body) throws DecodeException {
    assertOnlyTheFirstRequestFails(
        objects -> objects.add(2, raw(objectClass, 1, body)),
        PcErr.Entry.of(Samples.REQUEST.rp(), new ErrorCode(10, 11)));
  }

  @ParameterizedTest
  @CsvSource({
    "2404000c, 6", // neither SID nor NAI
    "24087001 03e82000, 13", // NAI type 7
    "24081001 03e82000, 11", // an NAI that is announced but absent
    "24080009 03e82000 0108c000 02012000, 5" // a label, then an address
  })
  void aFaultySegmentSpoilsOnlyItsReport(String ero, int value) throws DecodeException {
    Decoded decoded =
        decode(
            edited(
                PcRpt.of(Samples.REPORT, Report.END_OF_SYNC),
                objects -> objects.set(2, raw(7, 1, ero))));
    assertThat(decoded)
        .isEqualTo(
            new Decoded(
                Optional.of(PcRpt.of(Report.END_OF_SYNC)),
                List.of(PcErr.Entry.of(Srp.of(9), new ErrorCode(10, value)))));
  }

  @Test
  void missingObjectsOfStatefulMessagesAreNamed() throws DecodeException {
    assertThat(errors(edited(PcRpt.of(Samples.REPORT), objects -> objects.remove(1))))
        .containsExactly(new ErrorCode(6, 8));
    assertThat(errors(edited(PcRpt.of(Samples.REPORT), objects -> objects.remove(2))))
        .containsExactly(new ErrorCode(6, 9));
    assertThat(errors(edited(PcRpt.of(Samples.REPORT), List::clear)))
        .containsExactly(new ErrorCode(6, 8));
    assertThat(errors(edited(PcUpd.of(Samples.UPDATE), objects -> objects.remove(0))))
        .containsExactly(new ErrorCode(6, 10));
    assertThat(errors(edited(PcUpd.of(Samples.UPDATE), objects -> objects.remove(2))))
        .containsExactly(new ErrorCode(6, 9));
    assertThat(errors(edited(PcInitiate.of(Samples.CREATE), objects -> objects.remove(3))))
        .containsExactly(new ErrorCode(6, 9));
  }

  @Test
  void twoPathsMayNotShareAPathId() throws DecodeException {
    assertThat(
            errors(edited(PcUpd.of(Samples.WEIGHTED), objects -> objects.set(4, objects.get(2)))))
        .containsExactly(new ErrorCode(10, 38));
  }

  private static List<ErrorCode> errors(byte[] bytes) throws DecodeException {
    Decoded decoded = decode(bytes);
    assertThat(decoded.message()).isEmpty();
    return decoded.errors().stream().map(PcErr.Entry::code).toList();
  }

  @Test
  void aMarkerOrARemovalNeedsNoEro() throws DecodeException {
    Lsp removed = Lsp.of(7, Lsp.REMOVE);
    PcRpt reports =
        (PcRpt)
            decode(Samples.message(PcRpt.TYPE, List.of(removed.write(), Lsp.of(0, 0).write())))
                .whole();
    assertThat(reports.reports()).extracting(Report::endsSync).containsExactly(false, true);
    assertThat(reports.reports().get(0).lsp()).isEqualTo(removed);
  }

  @Test
  void attributesBeforeTheRroAreActualAndThoseAfterItIntended() throws DecodeException {
    Report report =
        reportWith(
            objects ->
                objects.addAll(
                    List.of(
                        raw(8, 1, ""),
                        Lspa.of(7, 7).write(),
                        BandwidthObject.ofBps(8_000).write())));

    assertThat(report.actualBps()).isEqualTo(Samples.TEN_G.bps());
    assertThat(report.actualLspa()).contains(Samples.LSPA);
    assertThat(report.intendedBps()).isEqualTo(8_000);
    assertThat(report.intendedLspa()).contains(Lspa.of(7, 7));
  }

  @Test
  void unknownObjectsTlvsAndHopsAreKeptAsTheyCame() throws DecodeException {
    RawObject association = raw(40, 1, "00000001 00020003");
    RawObject vendor = new RawObject(34, 1, Processing.OPTIONAL, hex("00000009"));
    Lsp lsp = Samples.LSP.with(new Tlv.Unknown(65505, hex("0102030405")));
    byte[] bytes =
        Samples.message(
            PcRpt.TYPE, List.of(lsp.write(), association, raw(7, 1, "c6040102"), vendor));

    Report report = ((PcRpt) decode(bytes).whole()).reports().get(0);

    assertThat(report.lsp()).isEqualTo(lsp);
    assertThat(report.others()).containsExactly(association);
    assertThat(report.ero()).containsExactly(new Hop.Unknown(70, hex("0102"), true));
    assertThat(report.intended().others()).containsExactly(vendor);
  }

  @ParameterizedTest
  @CsvSource({"676f6c6400, gold", "5ac3bc72696368, Zürich", "5afc72696368, Zürich"})
  void aNameLosesItsTrailingNulAndNoLetter(String bytes, String name) throws DecodeException {
    assertThat(
            reportWith(
                    objects ->
                        objects.set(1, Lsp.of(1, 0).with(new Tlv.Unknown(17, hex(bytes))).write()))
                .lsp()
                .name())
        .contains(name);
  }

  @Test
  void anSrpIsNoSubjectOfANotification() throws DecodeException {
    RawObject stray = Srp.of(1).write();
    byte[] bytes =
        Samples.message(
            PcNtf.TYPE,
            List.of(Notification.OVERLOADED.write(), stray, Notification.RESOURCE_LIMIT.write()));
    assertThat(((PcNtf) decode(bytes).whole()).entries())
        .containsExactly(
            new PcNtf.Entry(
                List.of(),
                List.of(Notification.OVERLOADED, Notification.RESOURCE_LIMIT),
                List.of(stray)));
  }

  @Test
  void anErrorIsTiedToItsOrderWhicheverComesFirst() throws DecodeException {
    PcErr errors =
        PcErr.of(
            PcErr.Entry.of(Srp.of(1), ErrorCode.NAME_IN_USE),
            PcErr.Entry.of(
                Srp.of(2), ErrorCode.SIGNALLING_ERROR, Tlv.RsvpError.noBandwidth(Samples.Z)));
    byte[] swapped =
        edited(
            errors,
            objects -> {
              Collections.swap(objects, 0, 1);
              Collections.swap(objects, 2, 3);
            });

    assertThat(decode(swapped).whole()).isEqualTo(errors);
    assertThat(errors.entries().get(1).rsvpError().orElseThrow().words())
        .isEqualTo("requested bandwidth unavailable");
    assertThat(errors.code()).hasToString("the LSP's name is in use (PCErr 23/1)");
  }
}
