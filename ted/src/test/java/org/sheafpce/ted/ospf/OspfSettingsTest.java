package org.sheafpce.ted.ospf;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sheafpce.ted.ospf.OspfKey.Algorithm;
import org.sheafpce.ted.ospf.OspfSettings.AreaType;
import org.sheafpce.ted.ospf.OspfSettings.Interface;
import org.sheafpce.ted.ospf.OspfSettings.Network;

class OspfSettingsTest {
  private static Interface eth0(OspfKey... keys) {
    return new Interface(
        "eth0",
        0,
        AreaType.NORMAL,
        Network.BROADCAST,
        Duration.ofSeconds(1),
        Duration.ofSeconds(4),
        List.of(keys));
  }

  @ParameterizedTest
  @CsvSource({
    "sixteen-letters!, NORMAL, PT1S, PT4S, an interface name has 1 to 15 bytes",
    "eth0, STUB, PT1S, PT4S, area 0 cannot be a stub",
    "eth0, NORMAL, PT1.5S, PT4S, the hello interval must be a whole number of seconds",
    "eth0, NORMAL, PT1S, PT24H, the dead interval must be a whole number of seconds",
    "eth0, NORMAL, PT4S, PT4S, the dead interval must be longer",
  })
  void refusesAnInterfaceThatCannotWork(
      String name, AreaType type, Duration hello, Duration dead, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Interface(name, 0, type, Network.BROADCAST, hello, dead, List.of()))
        .withMessageStartingWith(message);
  }

  @Test
  void refusesWhatWouldBeAmbiguous() {
    var md5 = new OspfKey(1, Algorithm.MD5, "sesame");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> eth0(md5, md5))
        .withMessage("key id 1 is used twice");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> eth0(md5, new OspfKey(2, Algorithm.SIMPLE, "barley")))
        .withMessage("a simple password must be the interface's only key");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new OspfSettings(Wire.SHEAF_ID.toInetAddress(), List.of(eth0(), eth0())))
        .withMessage("interface eth0 is listed twice");
  }
}
