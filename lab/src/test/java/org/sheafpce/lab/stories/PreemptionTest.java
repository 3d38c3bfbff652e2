package org.sheafpce.lab.stories;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.lab.stories.Scenario.bps;
import static org.sheafpce.lab.stories.Worlds.TWO_WAYS;
import static org.sheafpce.lab.stories.Worlds.constraints;
import static org.sheafpce.lab.stories.Worlds.demand;
import static org.sheafpce.lab.stories.Worlds.refusal;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.engine.Outcome;
import org.sheafpce.daemon.engine.Outcome.Why;
import org.sheafpce.lab.network.Control;

class PreemptionTest {
  private static Demand urgent(String from, String to, String bandwidth) {
    return demand("gold", from, to, bandwidth).withPriorities(0, 0);
  }

  @Test
  void freeRoomIsTakenBeforeAnyoneIsPreempted() {
    var net = Scenario.of(TWO_WAYS);
    net.addDemand("bronze", "a", "z", "10G");

    net.addDemand(urgent("a", "z", "10G"));

    assertThat(net.orders()).containsExactly("create a c z 10G");
  }

  @Test
  void victimIsMovedFirstAndLosesNothing() {
    var net = Scenario.of(TWO_WAYS + ", g-b 10G");
    net.addDemand("bronze", "a", "z", "10G");

    long least =
        net.leastCarried(
            "a",
            "z",
            () ->
                net.addDemand(
                    urgent("g", "z", "10G").withConstraints(constraints("--max-hops", "2"))));

    assertThat(net.orders()).containsExactly("update a c z 10G", "create g b z 10G");
    assertThat(least).isEqualTo(bps("10G"));
    net.settle();
  }

  @Test
  void fewestVictimsAreChosen() {
    var net = Scenario.of(TWO_WAYS);
    List.of("s1", "s2", "s3", "s4", "s5").forEach(name -> net.addDemand(name, "a", "z", "2G"));
    net.addDemand("big", "a", "z", "10G");

    var placed = (Outcome.Placed) net.addDemand(urgent("a", "z", "10G"));

    assertThat(placed.placements().get(0).preempts()).singleElement().asString().contains("big");
    assertThat(net.members("gold")).containsExactly("a c z 10G");
    assertThat(net.views().status().demandsUp()).isEqualTo(6);
    net.settle();
  }

  @Test
  void victimWithNowhereToGoKeepsWhatIsLeft() {
    var net = Scenario.of("a-z 10G");
    net.addDemand("bronze", "a", "z", "8G");

    net.addDemand(urgent("a", "z", "6G"));

    assertThat(net.orders()).containsExactly("update a z 4G", "create a z 6G");
    assertThat(net.demand("bronze").state()).isEqualTo("degraded");
    net.removeDemand("gold");
    assertThat(net.members("bronze")).containsExactly("a z 8G");
  }

  @Test
  void equalOrHigherHoldPriorityIsSafe() {
    var net = Scenario.of("a-z 10G");
    net.addDemand(demand("holder", "a", "z", "8G").withPriorities(7, 3));

    refusal(net.addDemand(demand("gold", "a", "z", "6G").withPriorities(3, 3)), Why.DOES_NOT_FIT);
  }

  @Test
  void lspThatSheafCannotMoveIsLeftToRsvpAsALastResort() {
    var net = Scenario.of("a-z 10G, a-z 10G metric 20");
    net.configure("theirs", "a", "z", "10G", Control.REPORTED);
    net.addDemand("bronze", "a", "z", "10G");

    net.addDemand(urgent("a", "z", "10G"));
    assertThat(net.lsp("theirs").up()).isTrue();

    var placed = (Outcome.Placed) net.resizeDemand("gold", "20G");
    assertThat(placed.placements().get(0).preempts()).containsExactly("theirs");
    assertThat(net.demand("gold").state()).isEqualTo("up");
  }
}
