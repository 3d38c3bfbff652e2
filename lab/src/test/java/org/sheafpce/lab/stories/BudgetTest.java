package org.sheafpce.lab.stories;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.lab.stories.Worlds.TWO_WAYS;
import static org.sheafpce.lab.stories.Worlds.budget;
import static org.sheafpce.lab.stories.Worlds.load;
import static org.sheafpce.lab.stories.Worlds.refusal;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sheafpce.daemon.engine.Command;
import org.sheafpce.daemon.engine.Outcome;
import org.sheafpce.daemon.engine.Outcome.Why;
import org.sheafpce.daemon.policy.Budget;

class BudgetTest {
  @Test
  void fullRouterIsSteeredRound() {
    var net = Scenario.of(TWO_WAYS, budget("b", new Budget(1, null)));
    net.addDemand("gold", "a", "z", "1G");

    net.addDemand("silver", "a", "z", "1G");

    assertThat(net.members("silver")).containsExactly("a c z 1G");
  }

  @Test
  void refreshBudgetHoldsJustSoManyLsps() {
    var net = Scenario.of("a-b 10G, b-z 10G", budget("b", new Budget(null, 0.4)));
    List.of("one", "two", "three").forEach(name -> net.addDemand(name, "a", "z", "1G"));

    assertThat(refusal(net.addDemand("four", "a", "z", "1G"), Why.DOES_NOT_FIT))
        .contains("Routers at their budget: b");
    assertThat(load(net, "b").states()).isEqualTo(3);
    assertThat(load(net, "b").overBudget()).isFalse();
  }

  @Test
  void loweredBudgetRaisesAnAlarmAndTearsNothingDown() {
    var net = Scenario.of(TWO_WAYS);
    net.addDemand("gold", "a", "z", "1G");
    net.addDemand("silver", "a", "z", "1G");

    net.reconfigure(budget("b", new Budget(1, null)));

    assertThat(net.orders()).isEmpty();
    assertThat(net.views().status().alarms()).containsExactly("Over budget: b.");
    net.resizeDemand("gold", "2G");
    assertThat(net.members("gold")).containsExactly("a b z 2G");
    net.removeDemand("gold");
    assertThat(net.views().status().alarms()).isEmpty();
  }

  @Test
  void bundleIsPricedBesideAnEqualSplit() {
    var net = Scenario.of("a-b 10G, b-z 10G, a-c 4G, c-z 4G");
    net.addDemand("gold", "a", "z", "12G");

    var cost = ((Outcome.Costs) net.command(new Command.DemandCosts(null, 10))).demands().get(0);

    assertThat(
            List.of(
                cost.bundle().lsps(),
                cost.bundle().routerStates(),
                cost.equalSplit().lsps(),
                cost.equalSplit().routerStates()))
        .containsExactly(2, 6, 3, 9);
    assertThat(load(net, "b").recentSetupMsgs()).isEqualTo(4);
    net.pass(Duration.ofMinutes(6));
    assertThat(load(net, "b").recentSetupMsgs()).isZero();
  }
}
