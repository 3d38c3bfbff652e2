package org.sheafpce.pcep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class StrayPathAttribTest {
  @Test
  void pathAttribThatPrecedesNoRouteIsNotGivenToTheNextOne() throws Exception {
    String rp = "0212000c000000000000000b";
    String ero = "0710000c01080a0000022000";
    String stray = "2d1000084e9502f9";
    String metric = "0610000c0000000241c80000";
    byte[] bytes = HexFormat.of().parseHex("2004003c" + rp + ero + stray + metric + ero);

    PcRep reply = (PcRep) Samples.decode(bytes).whole();

    assertThat(reply.responses().get(0).paths())
        .hasSize(2)
        .allMatch(path -> path.attributes().others().isEmpty() && path.ero().attrib().isEmpty());
    DecoderFuzzTest.check(bytes);
  }
}
