package org.sheafpce.lab.stories;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sheafpce.daemon.policy.Budget;
import org.sheafpce.daemon.policy.Refresh;
import org.sheafpce.daemon.policy.RouterPolicy;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.daemon.view.LoadView;
import org.sheafpce.lab.network.Profile;
import org.sheafpce.lab.network.RefreshCount;
import org.sheafpce.lab.network.RefreshMode;
import org.sheafpce.lab.network.RefreshMode.Extension;
import org.sheafpce.lab.network.Timing;

/** Holds the refresh model to what the emulated routers count on their own timers. */
class RefreshLoadTest {
  private static final String NETWORK =
      "a-b 10G, b-z 10G, a-c 10G, c-d 10G, d-z 10G, b-[x] 10G, c-[x] 10G";

  /** Router b refreshes in one way, every 45 s, and all the others in another, every 30 s. */
  @ParameterizedTest
  @CsvSource({
    "PLAIN, PLAIN, 1",
    "SUMMARY, SUMMARY, 2",
    "PLAIN, LONG_INTERVAL, 10",
    "SUMMARY, LONG_INTERVAL, 10",
    "LONG_INTERVAL, LONG_INTERVAL, 40"
  })
  void theModelIsWithinTwoPercentOfTheCount(Refresh.Mode atB, Refresh.Mode elsewhere, int days) {
    var settings =
        Settings.DEFAULT.withRouters(
            policy(elsewhere, 30), List.of(new Settings.Rule(List.of("b"), policy(atB, 45))));
    var net = Scenario.of(NETWORK, settings, Timing.DEFAULT, profile(elsewhere, 30));
    net.setProfile("b", profile(atB, 45));
    net.addDemand("gold", "a", "z", "16G");
    net.addDemand("back", "z", "a", "4G");
    net.addDemand("across", "c", "b", "1G");

    net.world().network().countRefreshes();
    net.pass(Duration.ofDays(days));

    double seconds = Duration.ofDays(days).toSeconds();
    assertThat(net.views().load().routers()).hasSize(5);
    for (LoadView.Router model : net.views().load().routers()) {
      RefreshCount count = net.world().network().refreshes(net.router(model.name()));
      assertThat(model.refreshMsgsPerS())
          .as("messages at %s", model.name())
          .isCloseTo(
              (count.messagesSent() + count.messagesReceived()) / seconds, withinPercentage(2));
      assertThat(model.refreshBytesPerS())
          .as("bytes at %s", model.name())
          .isCloseTo((count.bytesSent() + count.bytesReceived()) / seconds, withinPercentage(2));
    }
  }

  private static RouterPolicy policy(Refresh.Mode mode, int seconds) {
    return RouterPolicy.DEFAULT.withLoad(
        new Refresh(mode, Duration.ofSeconds(seconds)), Budget.NONE);
  }

  private static Profile profile(Refresh.Mode mode, int seconds) {
    Extension extension =
        mode == Refresh.Mode.PLAIN ? Extension.NONE : Extension.valueOf(mode.name());
    return Profile.DEFAULT.with(new RefreshMode(extension, seconds * 1_000L));
  }
}
