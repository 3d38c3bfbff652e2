package org.sheafpce.ted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BandwidthTest {
  @ParameterizedTest
  @CsvSource({
    "25G, 25000000000, 25 Gbit/s",
    "2.5 Gbps, 2500000000, 2.5 Gbit/s",
    "400m, 400000000, 400 Mbit/s",
    "64 kbit/s, 64000, 64 kbit/s",
    "1e9, 1000000000, 1 Gbit/s",
    "0, 0, 0 bit/s",
    "999999999, 999999999, 1 Gbit/s",
    "1P, 1000000000000000, 1 Pbit/s"
  })
  void readsAndPrints(String text, long bps, String printed) {
    assertThat(Bandwidth.parse(text).bps()).isEqualTo(bps);
    assertThat(new Bandwidth(bps)).hasToString(printed);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "G", "-1G", "10 GB/s", "10GBps", "1,5G", "NaN", "2P", "1e99"})
  void refusesWhatItWouldHaveToGuess(String text) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Bandwidth.parse(text))
        .withMessageStartingWith("'" + text + "' is ");
  }

  @Test
  void theWireRoundsOneHundredGigabitsDown() {
    float wire = Bandwidth.parse("100G").bytesPerSecond();

    assertThat(Bandwidth.ofBytesPerSecond(wire).bps()).isEqualTo(8 * 12_499_999_744L);
  }

  @ParameterizedTest
  @ValueSource(floats = {Float.NaN, Float.POSITIVE_INFINITY, -1, 1e20f})
  void someFloatsAreNoBandwidth(float wire) {
    assertThatIllegalArgumentException().isThrownBy(() -> Bandwidth.ofBytesPerSecond(wire));
  }
}
