package org.sheafpce.lab.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.sheafpce.lab.network.RefreshMode.Extension;

class RefreshesTest {
  private static final long DAY = 86_400_000;
  private static final long PERIODS = DAY / 30_000;

  private final Bench net = new Bench("a-b 10G, b-z 10G");

  @Test
  void nothingIsCountedUnlessAsked() {
    createLsps(1);
    net.pass(DAY);

    assertThat(count("b")).isEqualTo(new RefreshCount(0, 0, 0, 0));
  }

  @Test
  void plainRefreshCostsATransitRouterTwiceWhatItCostsAnEnd() {
    createLsps(3);
    net.network.countRefreshes();
    net.pass(DAY);

    assertThat(count("a").messagesSent()).isCloseTo(3 * PERIODS, withinPercentage(1));
    assertThat(count("b").messagesSent()).isCloseTo(6 * PERIODS, withinPercentage(1));
    assertThat(count("b").messagesReceived())
        .isEqualTo(count("a").messagesSent() + count("z").messagesSent());
    assertThat(count("a").bytesSent()).isEqualTo(168 * count("a").messagesSent());
  }

  @Test
  void aLinkUsesWhatBothItsEndsHave() {
    setMode("a", Extension.LONG_INTERVAL);
    setMode("b", Extension.SUMMARY);
    net.network.countRefreshes();
    createLsps(400);
    net.pass(DAY / 10);

    // 400 identifiers take two packets.
    assertThat(count("a").messagesSent()).isCloseTo(2 * PERIODS / 10, withinPercentage(5));
    assertThat(count("a").bytesSent())
        .isEqualTo(count("a").messagesSent() / 2 * (2 * 36 + 400 * 4));
    assertThat(count("z").messagesSent()).isCloseTo(400 * PERIODS / 10, withinPercentage(1));
  }

  @Test
  void longIntervalsAreTwentyMinutesAndEndWithTheirLsps() {
    setMode("a", Extension.LONG_INTERVAL);
    setMode("b", Extension.LONG_INTERVAL);
    createLsps(1);
    net.network.countRefreshes();
    net.pass(10 * DAY);
    assertThat(count("a").messagesSent()).isCloseTo(720, withinPercentage(5));

    net.a.remove("lsp0");
    RefreshCount last = count("b");
    net.pass(DAY);
    assertThat(count("b")).isEqualTo(last);
  }

  private void createLsps(int count) {
    for (int i = 0; i < count; i++) {
      net.create("lsp" + i, "a-b b-z", 1_000_000, 7);
    }
    net.answers();
  }

  private void setMode(String router, Extension extension) {
    net.network.router(router).setProfile(Profile.DEFAULT.with(new RefreshMode(extension, 30_000)));
  }

  private RefreshCount count(String router) {
    return net.network.refreshes(net.network.router(router));
  }
}
