package org.sheafpce.lab.stories;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.lab.stories.Scenario.bps;
import static org.sheafpce.lab.stories.Worlds.NO_FLOODS;
import static org.sheafpce.lab.stories.Worlds.TWO_WAYS;
import static org.sheafpce.lab.stories.Worlds.everyRouter;
import static org.sheafpce.lab.stories.Worlds.link;
import static org.sheafpce.lab.stories.Worlds.load;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.sheafpce.daemon.policy.Budget;
import org.sheafpce.daemon.policy.Refresh;
import org.sheafpce.daemon.policy.RouterPolicy;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.lab.network.Control;
import org.sheafpce.lab.network.LspState;
import org.sheafpce.lab.network.Profile;
import org.sheafpce.lab.network.Timing;
import org.sheafpce.pcep.Lspa;
import org.sheafpce.pcep.Metric;
import org.sheafpce.pcep.PcRep;
import org.sheafpce.solver.Objective;

class ForeignLspTest {
  @Test
  void reportedLspCountsOnceAndIsNeverTouched() {
    var net =
        Scenario.of(
            TWO_WAYS,
            Settings.DEFAULT,
            Timing.DEFAULT,
            Profile.DEFAULT.withHabits(Profile.Habit.FLAGS_ALL_AS_CREATED));
    net.configure("theirs", "a", "z", "6G", Control.REPORTED);
    net.restart();

    assertThat(link(net, "a-b").freeBps()).isEqualTo(bps("4G"));
    assertThat(load(net, "b").states()).isEqualTo(1);
    net.failLink("b-z");
    net.settle();
    assertThat(net.allOrders()).isEmpty();
  }

  @Test
  void floodsRevealLspsThatNobodyReports() {
    var net = Scenario.of("a-z 10G");
    net.configure("unseen", "a", "z", "4G", Control.HIDDEN);
    net.addDemand("gold", "a", "z", "3G");
    assertThat(link(net, "a-z").foreignBps()).isEqualTo(bps("4G"));
    assertThat(link(net, "a-z").freeBps()).isEqualTo(bps("3G"));

    net.removeDemand("gold");
    assertThat(link(net, "a-z").freeBps()).isEqualTo(bps("6G"));
    net.on("a", router -> router.remove("unseen"));
    assertThat(link(net, "a-z").freeBps()).isEqualTo(bps("10G"));
  }

  @Test
  void roomIsFreeAgainEvenIfNoFloodSaysSo() {
    var net = Scenario.of("a-z 10G", Settings.DEFAULT, NO_FLOODS, Profile.DEFAULT);
    net.addDemand("gold", "a", "z", "10G");
    net.restart();

    net.removeDemand("gold");

    assertThat(link(net, "a-z").freeBps()).isEqualTo(bps("10G"));
  }

  @Test
  void delegatedLspIsRepairedWithEveryAttributeItCameWith() {
    var net = Scenario.of(TWO_WAYS);
    var lspa = Lspa.of(3, 2).withColours(0x4, 0, 0).withLocalProtection(true);
    net.configure("theirs", "a", "z", "6G", Control.DELEGATED, lspa, Metric.atMost(Metric.HOPS, 3));
    assertThat(net.orders()).isEmpty();

    net.failLink("b-z");

    assertThat(net.orders()).containsExactly("update a c z 6G");
    assertThat(net.lsp("theirs").intended().lspa()).contains(lspa);
    assertThat(net.lsp("theirs").intended().bound(Metric.HOPS)).isPresent();
  }

  @Test
  void delegatedLspIsResizedOnRequestAndNotSplitUnlessAllowed() {
    var net = Scenario.of(TWO_WAYS);
    net.configure("theirs", "a", "z", "6G", Control.DELEGATED);

    net.on("a", router -> router.resize("theirs", bps("8G")));
    assertThat(net.paths()).containsExactly("a b z 8G");

    net.on("a", router -> router.resize("theirs", bps("15G")));
    net.restart();
    assertThat(net.paths()).containsExactly("a b z 10G");
    assertThat(net.demand("a/theirs").bandwidthBps()).isEqualTo(15_000_000_512L);
    assertThat(net.demand("a/theirs").reason()).contains("split-delegated");
  }

  @Test
  void helpersGoWhenTheDelegationIsRevokedAndTheParentStays() {
    var net = Scenario.of(TWO_WAYS, everyRouter(RouterPolicy.DEFAULT.withSharing(64, false, true)));
    net.configure("theirs", "a", "z", "6G", Control.DELEGATED);
    net.on("a", router -> router.resize("theirs", bps("16G")));
    assertThat(net.paths()).containsExactlyInAnyOrder("a b z 6G", "a c z 10G");
    var split = net.lsps();
    net.restart();
    assertThat(net.lsps()).isEqualTo(split);

    net.on("a", router -> router.delegate("theirs", false));
    net.settle();

    assertThat(net.lsps()).extracting(LspState::name).containsExactly("theirs");
  }

  @Test
  void unwantedDelegationIsReturned() {
    var declining =
        new RouterPolicy(
            64, false, Objective.LSPS, false, false, 100, Refresh.DEFAULT, Budget.NONE);
    var net = Scenario.of(TWO_WAYS, everyRouter(declining));
    net.setProfile("a", Profile.DEFAULT.withHabits(Profile.Habit.OFFERS_ONCE));

    net.configure("theirs", "a", "z", "6G", Control.DELEGATED);

    assertThat(net.orders()).containsExactly("return");
    assertThat(net.lsp("theirs").delegated()).isFalse();
  }

  @Test
  void twoRoutersAreNotPromisedTheSameRoom() {
    var net = Scenario.of("a-m 10G, b-m 10G, m-z 10G");

    net.together(
        () -> {
          net.on("a", router -> router.request("one", "z", bps("8G")));
          net.on("b", router -> router.request("two", "z", bps("8G")));
        });

    assertThat(net.sent(PcRep.class))
        .extracting(reply -> reply.responses().get(0).noPath().isPresent())
        .containsExactlyInAnyOrder(true, false);
    assertThat(link(net, "m-z").bookedBps()).isEqualTo(bps("8G"));
  }

  @Test
  void statelessRoutersPathsStayInTheLoadForAWhileAsUnconfirmed() {
    var net =
        Scenario.of(
            TWO_WAYS,
            Settings.DEFAULT,
            Timing.DEFAULT,
            Profile.DEFAULT.with(Profile.Capability.STATELESS));
    net.on("a", router -> router.request("one", "z", bps("8G")));
    assertThat(link(net, "a-b").freeBps()).isEqualTo(bps("2G"));

    net.pass(Duration.ofMinutes(1));
    assertThat(link(net, "a-b").foreignBps()).isEqualTo(bps("8G"));
    assertThat(link(net, "a-b").freeBps()).isEqualTo(bps("2G"));
    assertThat(load(net, "b").unconfirmed()).isEqualTo(1);

    net.pass(Duration.ofHours(1));
    assertThat(load(net, "b").states()).isZero();
  }
}
