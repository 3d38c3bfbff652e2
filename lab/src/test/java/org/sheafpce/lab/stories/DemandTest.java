package org.sheafpce.lab.stories;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.lab.stories.Scenario.bps;
import static org.sheafpce.lab.stories.Worlds.THREE_WAYS;
import static org.sheafpce.lab.stories.Worlds.TWO_WAYS;
import static org.sheafpce.lab.stories.Worlds.constraints;
import static org.sheafpce.lab.stories.Worlds.demand;
import static org.sheafpce.lab.stories.Worlds.everyRouter;
import static org.sheafpce.lab.stories.Worlds.link;
import static org.sheafpce.lab.stories.Worlds.load;
import static org.sheafpce.lab.stories.Worlds.refusal;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sheafpce.daemon.engine.Command;
import org.sheafpce.daemon.engine.Outcome;
import org.sheafpce.daemon.engine.Outcome.Why;
import org.sheafpce.daemon.policy.Budget;
import org.sheafpce.daemon.policy.Refresh;
import org.sheafpce.daemon.policy.RouterPolicy;
import org.sheafpce.daemon.view.DemandView;
import org.sheafpce.lab.network.LspState;
import org.sheafpce.pcep.Lspa;
import org.sheafpce.solver.Objective;

class DemandTest {
  @Test
  void demandThatFitsOnePathTakesTheShortest() {
    var net = Scenario.of(THREE_WAYS);
    net.addDemand("gold", "a", "z", "4G");

    assertThat(net.members("gold")).containsExactly("a b z 4G");
    assertThat(net.demand("gold").state()).isEqualTo("up");
    net.settle();
  }

  @Test
  void demandTooBigForAnyPathIsCutUnequally() {
    var net = Scenario.of("a-b 10G, b-z 10G, a-c 4G, c-z 4G, a-d 3G, d-z 3G");
    net.addDemand("gold", "a", "z", "14G");

    assertThat(net.members("gold")).containsExactlyInAnyOrder("a b z 10G", "a c z 4G");
    assertThat(net.demand("gold").carriedBps()).isEqualTo(bps("14G"));
    assertThat(load(net, "a").states()).isEqualTo(2);
    assertThat(load(net, "b").refreshMsgsPerS()).isEqualTo(4 / 30.0);
  }

  @Test
  void hundredGigLinkCarriesAHundredGigThoughItsFloatIsLess() {
    var net = Scenario.of("a-z 100G");
    for (int i = 0; i < 10; i++) {
      assertThat(net.addDemand("d" + i, "a", "z", "10G")).isInstanceOf(Outcome.Placed.class);
    }

    assertThat(net.views().status().demandsUp()).isEqualTo(10);
    assertThat(link(net, "a-z").bookedBps())
        .isEqualTo(net.reserved("a-z"))
        .isLessThanOrEqualTo(99_999_997_952L);
    refusal(net.addDemand("more", "a", "z", "1M"), Why.DOES_NOT_FIT);
    net.settle();
  }

  @Test
  void refusalNamesTheMostThatFitsAndStoresNothing() {
    var net = Scenario.of(TWO_WAYS);

    assertThat(refusal(net.addDemand("gold", "a", "z", "42G"), Why.DOES_NOT_FIT))
        .contains("42 Gbit/s asked", "at most 20 Gbit/s from a to z", "Full links");
    assertThat(net.world().pce().stored().demands()).isEmpty();
    assertThat(net.allOrders()).isEmpty();
  }

  @Test
  void dryRunAnswersTheSameAndChangesNothing() {
    var net = Scenario.of(TWO_WAYS);
    var put = List.of(demand("gold", "a", "z", "15G"));

    var rehearsal = net.command(new Command.PutDemands(put, false, true));

    assertThat(net.views().demands()).isEmpty();
    assertThat(link(net, "a-b").bookedBps()).isZero();
    assertThat(net.command(new Command.PutDemands(put, false, false))).isEqualTo(rehearsal);
  }

  @Test
  void importIsAllOrNothing() {
    var net = Scenario.of(TWO_WAYS);
    var batch = List.of(demand("one", "a", "z", "12G"), demand("two", "a", "z", "12G"));

    assertThat(refusal(net.command(new Command.PutDemands(batch, false, false)), Why.DOES_NOT_FIT))
        .startsWith("two does not fit");
    assertThat(net.views().demands()).isEmpty();
  }

  @Test
  void wrongNamesAreRefusedInWords() {
    var net = Scenario.of(TWO_WAYS);
    net.addDemand("gold", "a", "z", "1G");

    assertThat(refusal(net.addDemand("gold", "a", "z", "1G"), Why.EXISTS)).contains("demand set");
    assertThat(refusal(net.addDemand("x", "a", "nowhere", "1G"), Why.INVALID))
        .contains("no router nowhere");
    assertThat(refusal(net.addDemand("x", "a", "127.1.0.1", "1G"), Why.INVALID))
        .contains("starts and ends at a");
    assertThat(refusal(net.editDemand("gold", gold -> gold.withEnds("a", "b")), Why.INVALID))
        .contains("cannot be changed");
    refusal(net.removeDemand("silver"), Why.NOT_FOUND);
  }

  @Test
  void growingAndShrinkingNeverDipsBelowTheSmallerSize() {
    var net = Scenario.of(THREE_WAYS);
    net.addDemand("gold", "a", "z", "8G");

    assertThat(net.leastCarried("a", "z", () -> net.resizeDemand("gold", "25G")))
        .isEqualTo(bps("8G"));
    assertThat(net.members("gold")).hasSize(3);
    assertThat(net.leastCarried("a", "z", () -> net.resizeDemand("gold", "20G")))
        .isEqualTo(bps("20G"));
    assertThat(net.members("gold")).hasSize(2);
    net.settle();
  }

  @Test
  void memberInTheWayMovesSoThatTheDemandCanGrow() {
    var net = Scenario.of("s-a 10G metric 1, a-b 10G metric 1, b-t 10G metric 1, s-b 10G, a-t 10G");
    net.addDemand("filler", "b", "a", "10G");
    net.addDemand("gold", "s", "t", "10G");
    assertThat(net.members("gold")).containsExactly("s a b t 10G");

    assertThat(net.leastCarried("s", "t", () -> net.resizeDemand("gold", "20G")))
        .isEqualTo(bps("10G"));

    assertThat(net.members("gold")).containsExactlyInAnyOrder("s a t 10G", "s b t 10G");
  }

  @Test
  void wobblingDemandKeepsItsMembersUntilItHoldsStill() {
    var net = Scenario.of(TWO_WAYS);
    net.addDemand("gold", "a", "z", "10.4G");

    for (String size : List.of("9.6G", "10.3G", "9.7G", "10.5G", "9.5G")) {
      net.resizeDemand("gold", size);
      assertThat(net.orders()).isNotEmpty().allMatch(order -> order.startsWith("update"));
    }
    assertThat(net.demand("gold").reason()).contains("no headroom");
    net.pass(Duration.ofMinutes(31));

    assertThat(net.members("gold")).containsExactly("a b z 9.5G");
  }

  @Test
  void removedDemandLeavesNothingAndItsRoomCanBeTakenAtOnce() {
    var net = Scenario.of(TWO_WAYS);
    net.addDemand("gold", "a", "z", "20G");

    net.together(
        () -> {
          net.removeDemand("gold");
          assertThat(net.addDemand("silver", "a", "z", "20G")).isInstanceOf(Outcome.Placed.class);
        });

    assertThat(net.lsps())
        .extracting(LspState::name)
        .allMatch(name -> name.contains("silver"))
        .hasSize(2);
    net.settle();
  }

  @Test
  void ingressLimitCountsEveryDemandToTheEgress() {
    var net =
        Scenario.of(THREE_WAYS, everyRouter(RouterPolicy.DEFAULT.withSharing(2, false, false)));
    net.addDemand("gold", "a", "z", "1G");

    assertThat(refusal(net.addDemand("silver", "a", "z", "15G"), Why.DOES_NOT_FIT))
        .contains("a limit of 1 LSP");
  }

  @Test
  void routerThatCannotWeightGetsEqualMembers() {
    var net =
        Scenario.of(
            "a-b 10G, b-z 10G, a-c 4G, c-z 4G",
            everyRouter(RouterPolicy.DEFAULT.withSharing(64, true, false)));
    net.addDemand("gold", "a", "z", "12G");

    assertThat(net.members("gold")).containsExactlyInAnyOrder("a b z 4G", "a b z 4G", "a c z 4G");
    net.settle();
  }

  @Test
  void manyMembersDrawAWarning() {
    var net = Scenario.of(String.join(", ", Collections.nCopies(17, "a-z 1G")));

    var placed = (Outcome.Placed) net.addDemand("gold", "a", "z", "17G");

    assertThat(placed.placements().get(0).warnings())
        .singleElement()
        .asString()
        .contains("17 LSPs", "16");
    assertThat(net.members("gold")).hasSize(17);
  }

  @Test
  void newConstraintMovesAMemberWithoutLoss() {
    var net = Scenario.of(TWO_WAYS);
    net.addDemand("gold", "a", "z", "6G");

    long least =
        net.leastCarried(
            "a",
            "z",
            () ->
                net.editDemand(
                    "gold", gold -> gold.withConstraints(constraints("--exclude-node", "b"))));

    assertThat(least).isEqualTo(bps("6G"));
    assertThat(net.orders()).containsExactly("update a c z 6G");
  }

  @Test
  void protectionAndPrioritiesReachTheRouter() {
    var net = Scenario.of(TWO_WAYS);
    net.addDemand("gold", "a", "z", "6G");

    net.editDemand("gold", gold -> gold.withLocalProtection(true).withPriorities(4, 2));

    assertThat(net.orders()).containsExactly("update a b z 6G");
    assertThat(net.lsps().get(0).intended().lspa())
        .contains(Lspa.of(4, 2).withLocalProtection(true));
    net.settle();
  }

  @Test
  void lansAndUnnumberedLinksAreCrossed() {
    var net = Scenario.of("a-[x] 10G, b-[x] 10G, b-z 4G unnumbered, b-z 5G unnumbered");
    net.addDemand("gold", "a", "z", "9G");

    assertThat(net.members("gold")).containsExactlyInAnyOrder("a b z 4G", "a b z 5G");
    assertThat(net.demand("gold").routerStates()).isEqualTo(6);
    net.settle();
  }

  @Test
  void changeThatCannotBeStoredIsUndone() {
    var net = Scenario.of(TWO_WAYS);
    net.addDemand("gold", "a", "z", "6G");
    net.world().pce().failWrites(2);

    refusal(net.resizeDemand("gold", "16G"), Why.UNAVAILABLE);
    refusal(net.addDemand("silver", "a", "z", "1G"), Why.UNAVAILABLE);

    assertThat(net.allOrders()).hasSize(1);
    assertThat(net.views().demands())
        .singleElement()
        .extracting(DemandView::bandwidthBps, DemandView::state)
        .containsExactly(bps("6G"), "up");
    net.settle();
  }

  @Test
  void ordersToOneRouterArePaced() {
    var slow =
        new RouterPolicy(64, false, Objective.LSPS, true, false, 2, Refresh.DEFAULT, Budget.NONE);
    var net = Scenario.of(String.join(", ", Collections.nCopies(6, "a-z 1G")), everyRouter(slow));
    net.addDemand("gold", "a", "z", "6G");

    long first = net.allOrders().get(0).time();
    assertThat(net.allOrders())
        .extracting(order -> order.time() - first)
        .containsExactly(0L, 0L, 500L, 1000L, 1500L, 2000L);
  }
}
