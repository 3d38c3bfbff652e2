package org.sheafpce.lab.stories;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.lab.stories.Scenario.bps;
import static org.sheafpce.lab.stories.Worlds.NO_FLOODS;
import static org.sheafpce.lab.stories.Worlds.TWO_WAYS;
import static org.sheafpce.lab.stories.Worlds.link;

import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sheafpce.daemon.engine.Command;
import org.sheafpce.daemon.engine.Outcome;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.lab.network.Control;
import org.sheafpce.lab.network.Fault;
import org.sheafpce.lab.network.LspState;
import org.sheafpce.lab.network.Profile;
import org.sheafpce.lab.network.Timing;
import org.sheafpce.pcep.Lspa;

class RefusalTest {
  @Test
  void refusedOrderIsShownInWordsAndRetried() {
    var net = Scenario.of(TWO_WAYS);
    net.router("a").misbehave(new Fault.Refuse());

    net.addDemand("gold", "a", "z", "5G");

    assertThat(net.orders()).containsExactly("create a b z 5G", "create a b z 5G");
    assertThat(net.log())
        .anyMatch(
            entry ->
                entry.kind().equals("refusal")
                    && entry.what().contains("internal error")
                    && "gold".equals(entry.demand()));
    assertThat(net.demand("gold").state()).isEqualTo("up");
  }

  @Test
  void retriesBackOff() {
    var net = Scenario.of(TWO_WAYS);
    IntStream.range(0, 5).forEach(unused -> net.router("a").misbehave(new Fault.Refuse()));
    net.addDemand("gold", "a", "z", "5G");
    net.pass(Duration.ofMinutes(1));

    var orders = net.allOrders();
    assertThat(orders).hasSize(6);
    for (int retry = 1; retry < 6; retry++) {
      assertThat(orders.get(retry).time() - orders.get(retry - 1).time())
          .isBetween(750L << (retry - 1), (1000L << (retry - 1)) + 100);
    }
  }

  @Test
  void rsvpRefusalSendsTheRetryRoundTheLinkToBlame() {
    var net = Scenario.of(TWO_WAYS, Settings.DEFAULT, NO_FLOODS, Profile.DEFAULT);
    net.configure("unseen", "b", "z", "8G", Control.HIDDEN);

    net.addDemand("gold", "a", "z", "5G");

    assertThat(net.orders()).containsExactly("create a b z 5G", "create a c z 5G");
    assertThat(net.log())
        .anyMatch(entry -> entry.what().contains("requested bandwidth unavailable at b"));
  }

  @Test
  void silentRouterIsTimedOutAndAskedAgain() {
    var net = Scenario.of(TWO_WAYS);
    net.router("a").misbehave(new Fault.Ignore());
    net.addDemand("gold", "a", "z", "5G");
    assertThat(net.demand("gold").state()).isEqualTo("pending");

    net.pass(Duration.ofSeconds(35));

    assertThat(net.demand("gold").state()).isEqualTo("up");
    net.settle();
  }

  @Test
  void acceptedOrderIsNotUp() {
    var net = Scenario.of(TWO_WAYS);
    net.router("a").misbehave(new Fault.Stall());

    net.addDemand("gold", "a", "z", "5G");

    assertThat(net.demand("gold").state()).isEqualTo("pending");
    assertThat(net.demand("gold").carriedBps()).isZero();
    net.settle();
    assertThat(net.lsps()).hasSize(1).allMatch(LspState::up);
  }

  @Test
  void firstOfSeveralReportsIsNotTheOutcome() {
    var habits =
        Profile.DEFAULT.withHabits(
            Profile.Habit.REPORTS_DOWN_FIRST, Profile.Habit.REPORTS_PROGRESS);
    var net = Scenario.of(TWO_WAYS, Settings.DEFAULT, Timing.DEFAULT, habits);
    net.addDemand("gold", "a", "z", "5G");
    net.resizeDemand("gold", "7G");

    assertThat(net.allOrders()).hasSize(2);
    assertThat(net.log()).noneMatch(entry -> entry.kind().equals("refusal"));
    assertThat(net.members("gold")).containsExactly("a b z 7G");
  }

  @Test
  void lateAnswerMakesNoTwin() {
    var net = Scenario.of(TWO_WAYS);
    net.router("a").misbehave(new Fault.AnswerLate(45_000));

    net.addDemand("gold", "a", "z", "5G");
    net.settle();

    assertThat(net.paths()).containsExactly("a b z 5G");
  }

  @Test
  void lspThatWillNotBeDeletedCountsOnAndRetriesEnd() {
    var net = Scenario.of(TWO_WAYS);
    net.addDemand("gold", "a", "z", "5G");
    IntStream.range(0, 20).forEach(unused -> net.router("a").misbehave(new Fault.Refuse()));

    net.removeDemand("gold");
    net.disconnect("a");
    net.connect("a");
    net.pass(Duration.ofHours(1));

    assertThat(net.allOrders()).hasSize(1 + 5);
    assertThat(link(net, "a-b").bookedBps()).isEqualTo(bps("5G"));
    assertThat(net.views().status().alarms()).anyMatch(alarm -> alarm.contains("will not delete"));

    net.router("a").behave();
    net.command(new Command.SetPaused("a", false));
    assertThat(net.lsps()).isEmpty();
  }

  @Test
  void routerWithoutInstantiationIsSentNothingAndTheOperatorIsToldWhy() {
    var net = Scenario.of(TWO_WAYS);
    net.setProfile("a", Profile.DEFAULT.with(Profile.Capability.UPDATES));

    var placed = (Outcome.Placed) net.addDemand("gold", "a", "z", "5G");

    assertThat(net.allOrders()).isEmpty();
    assertThat(placed.placements().get(0).warnings())
        .singleElement()
        .asString()
        .contains("does not offer LSP instantiation");
    assertThat(net.demand("gold").reason()).contains("does not offer LSP instantiation");
  }

  @Test
  void unseenLspThatTakesJustTheRoomOfAMemberIsLearntFromRsvp() {
    var net = Scenario.of("a-z 10G");
    net.addDemand("gold", "a", "z", "10G");

    net.configure("unseen", "a", "z", "10G", Control.HIDDEN, Lspa.of(0, 0));
    net.settle();

    assertThat(link(net, "a-z").foreignBps()).isEqualTo(bps("10G"));
    assertThat(net.demand("gold").state()).isEqualTo("down");
  }
}
