package org.sheafpce.lab.stories;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.data.Percentage.withPercentage;
import static org.assertj.core.groups.Tuple.tuple;
import static org.sheafpce.lab.stories.Scenario.bps;
import static org.sheafpce.lab.stories.Worlds.THREE_WAYS;
import static org.sheafpce.lab.stories.Worlds.TWO_WAYS;
import static org.sheafpce.lab.stories.Worlds.constraints;
import static org.sheafpce.lab.stories.Worlds.demand;
import static org.sheafpce.lab.stories.Worlds.link;
import static org.sheafpce.lab.stories.Worlds.refusal;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sheafpce.daemon.demand.Element;
import org.sheafpce.daemon.engine.Command;
import org.sheafpce.daemon.engine.Outcome;
import org.sheafpce.daemon.engine.Outcome.Why;
import org.sheafpce.daemon.policy.RouterPolicy;
import org.sheafpce.daemon.view.ForecastView;
import org.sheafpce.daemon.view.MemberView;

class FailureTest {
  @Test
  void linkFailureMovesOnlyTheMemberThatCrossedIt() {
    var net = Scenario.of(THREE_WAYS);
    net.addDemand("gold", "a", "z", "20G");

    net.failLink("c-z");

    assertThat(net.members("gold")).containsExactlyInAnyOrder("a b z 10G", "a d e z 10G");
    assertThat(net.orders()).containsExactly("update a d e z 10G");
    assertThat(net.log())
        .anySatisfy(
            entry -> {
              assertThat(entry.kind()).isEqualTo("order");
              assertThat(entry.demand()).isEqualTo("gold");
              assertThat(entry.before()).isEqualTo("a c z 10 Gbit/s");
              assertThat(entry.after()).isEqualTo("a d e z 10 Gbit/s");
              assertThat(entry.cause()).containsAnyOf("went down", "failed");
            });
  }

  @Test
  void survivorIsWidenedRatherThanAMemberAdded() {
    var net = Scenario.of("a-b 20G, b-z 20G, a-c 10G, c-z 10G, a-d 10G, d-e 10G, e-z 10G");
    net.addDemand("filler", "a", "b", "12G");
    net.addDemand(demand("gold", "a", "z", "16G").withConstraints(constraints("--max-hops", "2")));
    net.removeDemand("filler");

    net.failRouter("c");

    assertThat(net.members("gold")).containsExactly("a b z 16G");
  }

  @Test
  void reportsAloneAreEnoughToRepair() {
    var net = Scenario.of(TWO_WAYS);
    net.addDemand("gold", "a", "z", "5G");
    net.loseFeed();
    assertThat(net.orders()).isEmpty();
    assertThat(net.views().status().alarms()).anyMatch(alarm -> alarm.contains("stale"));

    net.failLink("b-z");

    assertThat(net.members("gold")).containsExactly("a c z 5G");
  }

  @Test
  void shortDemandCarriesWhatFitsAndGrowsBack() {
    var net = Scenario.of(TWO_WAYS);
    net.addDemand("gold", "a", "z", "16G");

    net.failLink("b-z");
    assertThat(net.members("gold")).containsExactly("a c z 10G");
    assertThat(net.demand("gold").state()).isEqualTo("degraded");
    assertThat(net.demand("gold").reason()).contains("at most 10 Gbit/s");

    net.restoreLink("b-z");
    net.pass(Duration.ofSeconds(7));
    assertThat(net.demand("gold").state()).isEqualTo("up");
    assertThat(net.carried("a", "z")).isEqualTo(bps("16G"));
    net.settle();
  }

  @Test
  void shortDemandGrowsIntoRoomThatAnotherLeaves() {
    var net = Scenario.of(TWO_WAYS);
    net.addDemand("gold", "a", "z", "10G");
    net.addDemand("silver", "a", "z", "7G");
    net.failLink("b-z");
    assertThat(net.members("gold")).containsExactly("a c z 3G");

    net.removeDemand("silver");

    assertThat(net.members("gold")).containsExactly("a c z 10G");
  }

  @Test
  void highestPriorityIsRepairedFirst() {
    var net = Scenario.of("a-b 20G, b-z 20G, a-c 10G metric 20, c-z 10G");
    net.addDemand("bronze", "a", "z", "10G");
    net.addDemand(demand("gold", "a", "z", "10G").withPriorities(1, 1));

    net.failLink("b-z");

    assertThat(net.members("gold")).containsExactly("a c z 10G");
    assertThat(net.demand("bronze").state()).isEqualTo("down");
    net.settle();
  }

  @Test
  void flappingLinkIsHeldDownForLongerEachTime() {
    var net = Scenario.of("a-z 10G");
    List<Long> waits = new ArrayList<>();
    for (int flap = 0; flap < 3; flap++) {
      net.failLink("a-z");
      Instant back = net.now();
      net.restoreLink("a-z");
      while (!link(net, "a-z").state().equals("up")) {
        net.pass(Duration.ofMillis(100));
      }
      waits.add(Duration.between(back, net.now()).toSeconds());
    }

    assertThat(waits).containsExactly(5L, 10L, 20L);
  }

  @Test
  void whatIfPredictsTheFailureAndChangesNothing() {
    var net = Scenario.of(THREE_WAYS);
    net.addDemand("gold", "a", "z", "16G");
    net.addDemand("silver", "a", "z", "9G");

    var forecast =
        ((Outcome.Forecast)
                net.command(new Command.WhatIf(List.of(Element.link("b:z")), List.of())))
            .forecast();
    assertThat(net.orders()).isEmpty();
    net.failLink("b-z");

    assertThat(forecast.summary().shortBps()).isCloseTo(bps("5G"), withPercentage(1e-4));
    assertThat(forecast.demands())
        .isNotEmpty()
        .allSatisfy(
            effect ->
                assertThat(effect.after())
                    .extracting(MemberView::nodes, MemberView::bandwidthBps)
                    .containsExactlyInAnyOrderElementsOf(
                        net.demand(effect.name()).members().stream()
                            .map(member -> tuple(member.nodes(), member.bandwidthBps()))
                            .toList()));
    assertThat(forecast.load().states()).isEqualTo(net.views().load().states());
  }

  @Test
  void whatIfTriesNewDemandsAfterTheFailures() {
    var net = Scenario.of("a-b 10G srlg 7, b-z 10G, a-c 10G, c-z 10G srlg 7, a-z 4G");
    var additions = List.of(demand("fits", "a", "z", "3G"), demand("too-big", "a", "z", "3G"));

    var forecast =
        ((Outcome.Forecast) net.command(new Command.WhatIf(List.of(Element.srlg("7")), additions)))
            .forecast();

    assertThat(forecast.demands())
        .extracting(ForecastView.Effect::carriedBps)
        .containsExactly(bps("3G"), 0L);
    assertThat(forecast.demands().get(1).reason()).contains("at most 1 Gbit/s");
  }

  @Test
  void everyLinkIsRankedByWhatItsFailureWouldCost() {
    var net = Scenario.of(TWO_WAYS + ", z-y 10G");
    net.addDemand("gold", "a", "y", "5G");
    List<Integer> progress = new ArrayList<>();

    var ranking =
        (Outcome.Ranking)
            net.command(new Command.WhatIfEveryLink((done, total) -> progress.add(done)));

    assertThat(ranking.failures())
        .extracting(ForecastView.Summary::shortBps)
        .containsExactly(bps("5G"), 0L, 0L);
    assertThat(ranking.failures().get(0).scenario()).contains("z:y");
    assertThat(progress).containsExactly(0, 1, 2, 3);
    refusal(net.command(new Command.WhatIfEveryLink((done, total) -> false)), Why.UNAVAILABLE);
  }

  @Test
  void whatIfCountsMembersThatAreOnlyPlanned() {
    var net = Scenario.of(TWO_WAYS);
    net.command(new Command.SetPaused(null, true));
    net.addDemand("gold", "a", "z", "16G");

    var forecast =
        ((Outcome.Forecast)
                net.command(new Command.WhatIf(List.of(Element.router("b")), List.of())))
            .forecast();

    assertThat(forecast.summary().membersHit()).isEqualTo(1);
    assertThat(forecast.summary().shortBps()).isEqualTo(bps("6G"));
  }

  @Test
  void shortDemandOfEqualSharesIsNotCutIntoSliversForTheLastFewPerCent() {
    var net =
        Scenario.of(
            "a-z 10G, a-z 9.9G, a-z 20G",
            Worlds.everyRouter(RouterPolicy.DEFAULT.withSharing(64, true, false)));
    net.addDemand("gold", "a", "z", "20G");

    net.failLink("a-z#3");

    assertThat(net.members("gold")).containsExactly("a z 9.9G", "a z 9.9G");
  }
}
