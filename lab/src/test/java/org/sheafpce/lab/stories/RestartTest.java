package org.sheafpce.lab.stories;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.lab.stories.Scenario.bps;
import static org.sheafpce.lab.stories.Worlds.THREE_WAYS;
import static org.sheafpce.lab.stories.Worlds.TWO_WAYS;
import static org.sheafpce.lab.stories.Worlds.link;
import static org.sheafpce.lab.stories.Worlds.refusal;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.sheafpce.daemon.engine.Command;
import org.sheafpce.daemon.engine.Outcome.Why;

class RestartTest {
  @Test
  void restartChangesNothingWhicheverComesBackFirst() {
    var net = Scenario.of(THREE_WAYS);
    net.addDemand("gold", "a", "z", "25G");
    var before = net.lsps();

    net.loseFeed();
    net.restart();
    assertThat(net.views().status().lsps()).isEqualTo(3);
    net.regainFeed();
    net.disconnect("a");
    net.restart();
    net.connect("a");
    net.settle();

    assertThat(net.lsps()).isEqualTo(before);
    assertThat(net.demand("gold").state()).isEqualTo("up");
    assertThat(link(net, "a-b").foreignBps()).isZero();
  }

  @Test
  void orphansAreTakenBackBeforeTheTopologyIsIn() {
    var net = Scenario.of(TWO_WAYS);
    net.addDemand("gold", "a", "z", "15G");
    net.loseFeed();
    net.crash();
    net.pass(Duration.ofSeconds(35));

    net.restart();
    assertThat(net.orders()).containsExactly("adopt", "adopt");
    net.pass(Duration.ofMinutes(5));

    assertThat(net.carried("a", "z")).isEqualTo(bps("15G"));
  }

  @Test
  void membersThatTheRouterLostAreMadeAgain() {
    var net = Scenario.of(TWO_WAYS);
    net.addDemand("gold", "a", "z", "15G");
    net.disconnect("a");
    net.pass(Duration.ofMinutes(2));
    assertThat(net.lsps()).isEmpty();

    net.connect("a");

    assertThat(net.carried("a", "z")).isEqualTo(bps("15G"));
    net.settle();
  }

  @Test
  void demandWaitsForItsRouterAndKeepsItsRoom() {
    var net = Scenario.of("a-b 10G, b-z 10G");
    net.disconnect("a");
    net.addDemand("gold", "a", "z", "8G");
    assertThat(net.demand("gold").state()).isEqualTo("pending");
    refusal(net.addDemand("silver", "b", "z", "8G"), Why.DOES_NOT_FIT);

    net.connect("a");

    assertThat(net.members("gold")).containsExactly("a b z 8G");
  }

  @Test
  void pauseShowsOrdersSendsNoneAndOutlastsARestart() {
    var net = Scenario.of(TWO_WAYS);
    net.command(new Command.SetPaused(null, true));
    net.addDemand("gold", "a", "z", "15G");
    net.restart();

    assertThat(net.allOrders()).isEmpty();
    assertThat(net.views().orders())
        .extracting(order -> order.action() + " " + order.state())
        .containsExactly("create paused", "create paused");

    net.command(new Command.SetPaused(null, false));
    assertThat(net.demand("gold").state()).isEqualTo("up");
  }

  @Test
  void oneRouterCanBePaused() {
    var net = Scenario.of(TWO_WAYS);
    net.command(new Command.SetPaused("a", true));

    net.addDemand("east", "a", "z", "1G");
    net.addDemand("west", "z", "a", "1G");

    assertThat(net.paths()).containsExactly("z b a 1G");
    assertThat(net.views().status().alarms())
        .containsExactly("Paused routers, which get no repairs: a.");
  }

  @Test
  void sheafCanStartPaused() {
    var net = Scenario.of(TWO_WAYS, Configured.by("start-paused: true"));

    net.addDemand("gold", "a", "z", "1G");

    assertThat(net.allOrders()).isEmpty();
    assertThat(net.views().status().paused()).isTrue();
  }
}
