package org.sheafpce.lab.stories;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.sheafpce.lab.stories.Scenario.bps;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sheafpce.daemon.policy.RouterPolicy;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.lab.network.Control;
import org.sheafpce.lab.network.LspState;
import org.sheafpce.lab.network.Profile;
import org.sheafpce.lab.network.Profile.Habit;
import org.sheafpce.lab.network.Timing;

/**
 * Once a delegated LSP is split, each member measures only its own share, and resizing one changes
 * the shares of all. That loop must come to rest at the traffic.
 */
class AutoBandwidthTest {
  private static final String THREE_WAYS = "a-b 10G, b-z 10G, a-c 10G, c-z 10G, a-d 10G, d-z 10G";
  private static final Settings SPLITTING =
      Settings.DEFAULT.withRouters(RouterPolicy.DEFAULT.withSharing(64, false, true), List.of());

  @Test
  void aSplitLspFollowsItsTrafficUpAndDownAndComesToRestEachTime() {
    var net = Scenario.of(THREE_WAYS, SPLITTING);
    net.configure("voice", "a", "z", "4G", Control.DELEGATED);

    settlesAt(net, "16G", 2);
    settlesAt(net, "26G", 3);
    settlesAt(net, "14G", 2);
    settlesAt(net, "6G", 1);

    assertThat(net.lsps()).extracting(LspState::name).containsExactly("voice");
  }

  @Test
  void itAlsoComesToRestWhereOnlyTheRoutersOwnLspIsMeasured() {
    var net =
        Scenario.of(
            THREE_WAYS,
            SPLITTING,
            Timing.DEFAULT,
            Profile.DEFAULT.withHabits(Habit.MEASURES_ONLY_CONFIGURED));
    net.configure("voice", "a", "z", "4G", Control.DELEGATED);

    settlesAt(net, "16G", 2);
    settlesAt(net, "26G", 3);
    settlesAt(net, "6G", 1);
  }

  private static void settlesAt(Scenario net, String traffic, int lsps) {
    net.on("a", router -> router.offerTraffic("z", bps(traffic)));
    net.pass(Duration.ofHours(3));
    int orders = net.allOrders().size();

    net.pass(Duration.ofDays(1));

    assertThat(net.allOrders()).hasSize(orders);
    // A router asks for nothing while it is within 5 % of its share.
    assertThat(net.carried("a", "z")).isCloseTo(bps(traffic), withinPercentage(5.3));
    assertThat(net.paths()).hasSize(lsps);
    net.settle();
  }
}
