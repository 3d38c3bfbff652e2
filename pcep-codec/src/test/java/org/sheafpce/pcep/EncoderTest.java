package org.sheafpce.pcep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class EncoderTest {
  @Test
  void everySampleIsReadBackAsItWas() throws DecodeException {
    for (Message message : Samples.all()) {
      assertThat(Samples.decode(Encoder.encode(message)).whole()).isEqualTo(message);
    }
  }

  @Test
  void aRequestsObjectsFollowTheGrammar() throws DecodeException {
    Request request =
        Samples.REQUEST
            .with(Iro.of(Hop.strict(Samples.Z)))
            .with(Lsp.of(1, 0))
            .reoptimizing(Samples.HOPS, 8);
    assertThat(Samples.objects(Encoder.encode(PcReq.of(request))))
        .extracting(RawObject::kind)
        .containsExactly(
            Kind.RP,
            Kind.END_POINTS_V4,
            Kind.LSP,
            Kind.LSPA,
            Kind.BANDWIDTH,
            Kind.METRIC,
            Kind.OBJECTIVE_FUNCTION,
            Kind.RRO,
            Kind.EXISTING_BANDWIDTH,
            Kind.IRO,
            Kind.LOAD_BALANCING);
  }

  /** No other decoder at hand knows RFC 10066, so these bytes are worked out from its figures. */
  @Test
  void multipathHasTheLayoutOfItsRfc() {
    assertThat(Route.weighted(2, 300, List.of()).attrib().orElseThrow().write())
        .isEqualTo(
            new RawObject(
                45, 1, Processing.OPTIONAL, Samples.hex("00000000 00000002 003d0004 0000012c")));
    assertThat(new Writer().tlvs(List.of(Tlv.MultipathCapability.weighted(16))).done())
        .isEqualTo(Samples.hex("003c0004 00100001"));
  }

  @Test
  void paddingIsNotCountedInAListOfSetupTypes() {
    assertThat(new Writer().tlvs(List.of(new Tlv.SetupTypes(List.of(0), List.of()))).done())
        .isEqualTo(Samples.hex("00220005 00000001 00000000"));
  }

  @Test
  void bandwidthIsAFloatOfBytesPerSecond() {
    assertThat(BandwidthObject.ofBps(100_000_000_000L).bps()).isEqualTo(8 * 12_499_999_744L);
  }

  @Test
  void whatDoesNotFitIsRefusedAndNeverCutShort() {
    PcUpd tooLong = new PcUpd(Collections.nCopies(2_000, Samples.UPDATE));
    assertThat(Encoder.fits(tooLong)).isFalse();
    assertThatThrownBy(() -> Encoder.encode(tooLong)).hasMessageContaining("at most 65535 bytes");
    assertThatThrownBy(() -> Encoder.encode(PcUpd.of(Update.returning(Srp.of(1), 1 << 20))))
        .hasMessageContaining("1048576 does not fit");
    assertThatThrownBy(() -> Encoder.encode(Open.of(256, 0, 0)))
        .hasMessageContaining("256 does not fit");
  }

  @Test
  void noFactoryMakesTheDeleteThatRemovesEveryLsp() {
    assertThatThrownBy(() -> Initiate.delete(Srp.of(1), 0))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
