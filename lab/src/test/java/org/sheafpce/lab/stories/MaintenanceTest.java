package org.sheafpce.lab.stories;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.lab.stories.Scenario.bps;
import static org.sheafpce.lab.stories.Worlds.THREE_WAYS;
import static org.sheafpce.lab.stories.Worlds.TWO_WAYS;
import static org.sheafpce.lab.stories.Worlds.link;
import static org.sheafpce.lab.stories.Worlds.refusal;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sheafpce.daemon.demand.Drain;
import org.sheafpce.daemon.demand.Element;
import org.sheafpce.daemon.engine.Command;
import org.sheafpce.daemon.engine.Outcome;
import org.sheafpce.daemon.engine.Outcome.Why;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.daemon.view.DrainView;
import org.sheafpce.lab.network.Control;

class MaintenanceTest {
  private static Command drain(Element element) {
    return new Command.StartDrain(Drain.of(element));
  }

  @Test
  void drainMovesTrafficWithoutLossAndOutlastsARestart() {
    var net = Scenario.of(THREE_WAYS);
    net.addDemand("gold", "a", "z", "20G");

    assertThat(net.leastCarried("a", "z", () -> net.command(drain(Element.router("b")))))
        .isEqualTo(bps("20G"));
    assertThat(net.orders()).containsExactly("update a d e z 10G");
    assertThat(net.log()).anyMatch(entry -> entry.what().equals("router b is empty"));
    net.restart();

    assertThat(net.views().drains()).extracting(DrainView::state).containsExactly("empty");
    refusal(net.addDemand("silver", "a", "z", "1G"), Why.DOES_NOT_FIT);
    net.command(new Command.EndDrain(Element.router("127.1.0.2")));
    assertThat(net.addDemand("silver", "a", "z", "1G")).isInstanceOf(Outcome.Placed.class);
  }

  @Test
  void drainSaysWhatIsStuckAndFinishesWhenThereIsRoom() {
    var net = Scenario.of(TWO_WAYS);
    net.addDemand("gold", "a", "z", "8G");
    net.addDemand("silver", "a", "z", "8G");
    net.configure("theirs", "b", "z", "1G", Control.REPORTED);

    net.command(drain(Element.link("b:z")));

    assertThat(net.orders()).isEmpty();
    DrainView stuck = net.views().drains().get(0);
    assertThat(stuck.state()).isEqualTo("stuck");
    assertThat(stuck.remaining())
        .extracting(DrainView.Remaining::reason)
        .containsExactlyInAnyOrder(
            "there is no room for it elsewhere", "it is not delegated to Sheaf");
    net.removeDemand("silver");
    assertThat(net.members("gold")).containsExactly("a c z 8G");
  }

  @Test
  void drainKeepsToItsWindow() {
    var net = Scenario.of(TWO_WAYS);
    net.addDemand("gold", "a", "z", "8G");
    net.command(
        new Command.StartDrain(
            new Drain(
                Element.link("b-z"), net.now().plusSeconds(3600), net.now().plusSeconds(7200))));
    net.restart();
    assertThat(net.members("gold")).containsExactly("a b z 8G");

    net.pass(Duration.ofHours(1));
    assertThat(net.members("gold")).containsExactly("a c z 8G");
    net.pass(Duration.ofHours(1));
    assertThat(link(net, "z-b").state()).isEqualTo("up");
    assertThat(net.world().pce().stored().drains()).isEmpty();
  }

  private static Scenario scatteredByAFailure(Settings settings) {
    var net = Scenario.of("a-z 20G, a-b 10G, b-z 10G, a-c 10G, c-z 10G", settings);
    net.addDemand("gold", "a", "z", "16G");
    net.failLink("a-z");
    net.restoreLink("a-z");
    net.pass(Duration.ofSeconds(10));
    assertThat(net.members("gold")).hasSize(2);
    return net;
  }

  @Test
  void optimizeShowsTheGainAndAppliesItOnlyWhenTold() {
    var net = scatteredByAFailure(Settings.DEFAULT);

    var gain =
        ((Outcome.Optimized) net.command(new Command.Optimize(false, Command.Progress.NONE)))
            .gains()
            .get(0);
    assertThat(
            List.of(
                gain.now().routerStates(),
                gain.after().routerStates(),
                gain.orders(),
                gain.setupMsgs()))
        .containsExactly(6, 2, 2, 6);
    assertThat(net.orders()).isEmpty();

    assertThat(
            net.leastCarried(
                "a", "z", () -> net.command(new Command.Optimize(true, Command.Progress.NONE))))
        .isEqualTo(bps("16G"));
    assertThat(net.members("gold")).containsExactly("a z 16G");
  }

  @Test
  void optimizeRunsOnASchedule() {
    var net = scatteredByAFailure(Configured.by("placement: {optimize-every: 1h}"));

    net.pass(Duration.ofHours(1));

    assertThat(net.members("gold")).containsExactly("a z 16G");
  }
}
