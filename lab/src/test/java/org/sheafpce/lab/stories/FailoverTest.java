package org.sheafpce.lab.stories;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.lab.stories.Scenario.bps;
import static org.sheafpce.lab.stories.Worlds.THREE_WAYS;
import static org.sheafpce.lab.stories.Worlds.everyRouter;
import static org.sheafpce.lab.stories.Worlds.refusal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sheafpce.daemon.engine.Command;
import org.sheafpce.daemon.engine.Outcome;
import org.sheafpce.daemon.engine.Outcome.Why;
import org.sheafpce.daemon.policy.RouterPolicy;
import org.sheafpce.lab.network.Control;
import org.sheafpce.lab.network.Fault;
import org.sheafpce.lab.network.LspState;
import org.sheafpce.lab.network.Profile;
import org.sheafpce.lab.network.Profile.Habit;
import org.sheafpce.lab.simulation.Cluster;
import org.sheafpce.lab.simulation.Order;

/** Two daemons and one network. The routers' timers are 120 s, 30 s and 60 s, as by default. */
class FailoverTest {
  private static final int FIRST = 0;
  private static final int SECOND = 1;

  private final Scenario net =
      Scenario.cluster(
          THREE_WAYS,
          everyRouter(RouterPolicy.DEFAULT.withSharing(64, false, true)),
          Profile.DEFAULT);
  private final Cluster cluster = net.world().cluster();

  @Test
  void aStandbyKnowsWhatIsCarriedAndNamesTheLeader() {
    net.addDemand("gold", "a", "z", "15G");

    assertThat(ask(SECOND, () -> net.demand("gold").carriedBps())).isEqualTo(bps("15G"));
    assertThat(refusal(ask(SECOND, () -> net.removeDemand("gold")), Why.UNAVAILABLE))
        .isEqualTo("pce1 leads");
    assertThat(net.router("a").changesOrderedBy(SECOND)).isZero();
  }

  @Test
  void aDeadLeadersLspsPassToTheStandbyUntouched() {
    net.addDemand("gold", "a", "z", "15G");
    net.configure("theirs", "a", "z", "2G", Control.DELEGATED);
    List<LspState> before = net.lsps();
    long changes = changes();

    net.crash();
    net.pass(ofSeconds(45));

    assertThat(holders()).containsOnly(SECOND);
    assertThat(net.lsps()).isEqualTo(before);
    assertThat(changes()).isEqualTo(changes);
  }

  @Test
  void aFrozenLeaderHoldsItsLspsUntilTheDeadTimer() {
    net.addDemand("gold", "a", "z", "15G");

    cluster.setFrozen(FIRST, true);
    net.pass(ofSeconds(145));
    assertThat(cluster.leader()).hasValue(SECOND);
    assertThat(holders()).containsOnly(FIRST);

    net.pass(ofSeconds(20));
    assertThat(holders()).containsOnly(SECOND);
    assertThat(net.router("a").changesOrderedBy(SECOND)).isZero();
  }

  @Test
  void aLeaderThatIsCutOffHandsOverWithoutWaitingForTheRoutersTimers() {
    net.addDemand("gold", "a", "z", "15G");
    net.configure("theirs", "a", "z", "2G", Control.DELEGATED);
    long changes = changes();

    cluster.setCutOff(FIRST, true);
    net.pass(Cluster.LEASE.plusSeconds(2));

    assertThat(holders()).containsOnly(SECOND);
    assertThat(changes()).isEqualTo(changes);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3, 6, 9, 12, 15, 20, 30, 50, 80})
  void aChangeThatWasAcknowledgedIsFinishedByTheNextLeader(int millisUntilCrash) {
    net.addDemand("gold", "a", "z", "12G");

    net.together(
        () -> {
          assertThat(net.resizeDemand("gold", "27G")).isInstanceOf(Outcome.Placed.class);
          net.pass(ofMillis(millisUntilCrash));
          net.crash();
        });
    long least = net.leastCarried("a", "z", () -> net.pass(ofMinutes(1)));

    assertThat(least).isGreaterThanOrEqualTo(bps("12G"));
    assertThat(net.lsps()).hasSize(3);
    assertThat(net.demand("gold").state()).isEqualTo("up");
    assertThat(net.demand("gold").bandwidthBps()).isEqualTo(bps("27G"));
  }

  @Test
  void aStaleLeadersChangeIsFenced() {
    cluster.depose(ofMinutes(1));
    net.pass(ofSeconds(1));

    refusal(ask(FIRST, () -> net.addDemand("late", "a", "z", "5G")), Why.UNAVAILABLE);

    net.pass(ofMinutes(1));
    net.settle();
    assertThat(changes()).isZero();
  }

  @Test
  void aFailureThatTwoLeadersRepairEndsWithOneBundle() {
    net.addDemand("gold", "a", "z", "15G");
    cluster.depose(ofMinutes(1));

    net.failLink("b-z");
    assertThat(net.carried("a", "z")).isGreaterThanOrEqualTo(bps("15G"));
    net.pass(ofMinutes(1));
    net.settle();

    assertThat(net.lsps()).hasSize(2);
    assertThat(net.carried("a", "z")).isEqualTo(bps("15G"));
  }

  @Test
  void aCreateThatArrivesAfterItsDemandHasGoneIsUndone() {
    net.router("a").misbehave(new Fault.ActLate(20_000));
    net.addDemand("gold", "a", "z", "5G");
    cluster.depose(ofMinutes(1));
    net.pass(ofMillis(100));
    net.removeDemand("gold");

    net.pass(ofSeconds(20));
    assertThat(holders()).containsExactly(FIRST);

    net.pass(ofMinutes(1));
    net.settle();
    assertThat(net.lsps()).isEmpty();
  }

  @Test
  void twoLeadersThatCreateTheSameMemberMakeOneLsp() {
    net.router("a").misbehave(new Fault.ActLate(5_000));
    net.addDemand("gold", "a", "z", "15G");

    cluster.depose(ofMinutes(1));
    net.pass(ofSeconds(30));

    assertThat(net.allOrders()).filteredOn(Order::changes).hasSizeGreaterThanOrEqualTo(4);
    assertThat(net.lsps()).hasSize(2);
    net.pass(ofMinutes(1));
    net.settle();
    assertThat(net.carried("a", "z")).isEqualTo(bps("15G"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void lspsOutliveAnHourWithoutALeader(boolean routerOffersOrphans) {
    if (routerOffersOrphans) {
      net.router("a").setProfile(Profile.DEFAULT.withHabits(Habit.REDELEGATES));
    }
    net.addDemand("gold", "a", "z", "15G");
    List<LspState> before = net.lsps();
    long changes = changes();

    setStoreLost(true);
    net.pass(ofHours(1));
    assertThat(cluster.leader()).isEmpty();
    assertThat(net.carried("a", "z")).isEqualTo(bps("15G"));
    setStoreLost(false);
    net.settle();

    assertThat(net.lsps()).isEqualTo(before);
    assertThat(changes()).isEqualTo(changes);
  }

  @Test
  void aSplitDelegatedLspReachesTheNewLeaderWhole() {
    net.configure("theirs", "a", "z", "1G", Control.DELEGATED);
    net.on("a", router -> router.resize("theirs", bps("24G")));
    List<LspState> before = net.lsps();
    long changes = changes();
    assertThat(before).hasSize(3);

    net.crash();
    net.pass(ofMinutes(5));
    net.world().start();
    net.settle();

    assertThat(net.lsps()).isEqualTo(before);
    assertThat(changes()).isEqualTo(changes);
    assertThat(net.demand("a/theirs").bandwidthBps()).isEqualTo(bps("24G"));
    net.on("a", router -> router.delegate("theirs", false));
    net.settle();
    assertThat(net.lsps()).extracting(LspState::name).containsExactly("theirs");
  }

  @Test
  void aDelegatedLspKeepsWhatSheafGaveItWithoutALeader() {
    net.configure("theirs", "a", "z", "1G", Control.DELEGATED);
    net.on("a", router -> router.resize("theirs", bps("24G")));
    List<LspState> before = net.lsps();

    setStoreLost(true);
    long least = net.leastCarried("a", "z", () -> net.pass(ofMinutes(30)));
    setStoreLost(false);
    net.pass(ofMinutes(1));
    net.settle();

    assertThat(least).isEqualTo(bps("24G"));
    assertThat(net.lsps()).isEqualTo(before);
  }

  @Test
  void aNewLeaderThatIsPausedOrdersNothing() {
    net.command(new Command.SetPaused(null, true));
    net.addDemand("gold", "a", "z", "15G");

    net.crash();
    net.pass(ofMinutes(1));

    assertThat(cluster.leader()).hasValue(SECOND);
    assertThat(changes()).isZero();
    net.command(new Command.SetPaused(null, false));
    assertThat(net.demand("gold").state()).isEqualTo("up");
  }

  private void setStoreLost(boolean lost) {
    cluster.setCutOff(FIRST, lost);
    cluster.setCutOff(SECOND, lost);
  }

  private <T> T ask(int daemon, Supplier<T> question) {
    var answer = new ArrayList<T>();
    net.world().at(daemon, () -> answer.add(question.get()));
    return answer.get(0);
  }

  /** For each LSP, the daemon that it is delegated to, or -1. */
  private List<Integer> holders() {
    return net.lsps().stream().map(lsp -> net.router("a").holder(lsp.name()).orElse(-1)).toList();
  }

  private long changes() {
    return net.allOrders().stream().filter(Order::changes).count();
  }
}
