package org.sheafpce.daemon.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.daemon.engine.Wire.bandwidth;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sheafpce.daemon.demand.Ask;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.demand.Pause;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.pcep.ErrorCode;
import org.sheafpce.pcep.Initiate;
import org.sheafpce.pcep.Lsp;
import org.sheafpce.pcep.PcErr;
import org.sheafpce.pcep.Report;
import org.sheafpce.ted.Bandwidth;

class StandbyTest {
  private static final String MEMBER = "sheaf-c0ffee-gold-1";
  private static final String WHY = "This is a standby; pce-b leads.";
  private static final Demand GOLD = Demand.of("gold", "a", "z", Bandwidth.parse("4G"));
  private static final int HELD = Lsp.CREATE | Lsp.DELEGATE;

  private final Wire net = Wire.of("a-b 10G, b-z 10G, a-c 10G metric 20, c-z 10G");

  private Report viaB(int plspId, String name, int flags) {
    return Report.of(
        net.lsp(plspId, 1, name, flags, Lsp.Status.UP), net.ero("a-b", "b-z"), bandwidth("4G"));
  }

  private void standBy(Demand... demands) {
    net.handle(new Event.Follows(WHY));
    net.handle(
        new Event.Restored(
            new Stored("c0ffee", List.of(demands), Pause.NONE, List.of(), List.of())));
  }

  private void refuseLastInitiate() {
    Initiate last = net.initiates().get(net.initiates().size() - 1);
    net.receive("a", PcErr.of(last.srp(), ErrorCode.NONZERO_PLSP_ID));
  }

  @Test
  void standbyShowsTheLeadersDemandsAndOrdersNothing() {
    standBy();
    net.connect("a", viaB(1, MEMBER, Lsp.CREATE), viaB(2, "sheaf-c0ffee-gone-1", Lsp.CREATE));

    net.handle(
        new Event.Replicated(
            List.of(
                new Change.PutDemand(GOLD),
                new Change.PutDemand(Demand.of("new", "a", "z", Bandwidth.parse("1G"))))));
    net.pass(Duration.ofMinutes(5));

    assertThat(net.demand("gold").state()).isEqualTo("up");
    assertThat(net.demand("new").state()).isEqualTo("pending");
    assertThat(net.views().status().alarms()).isEmpty();
    assertThat(net.all(Effect.Send.class)).isEmpty();
    assertThat(net.all(Effect.Write.class)).isEmpty();
  }

  @Test
  void standbyRefusesChangesButTriesThemDry() {
    standBy();
    net.connect("a");

    assertThat(net.add("gold", "a", "z", "1G"))
        .isEqualTo(new Outcome.Refused(Outcome.Why.UNAVAILABLE, WHY));
    assertThat(net.command(new Command.SetPaused(null, true))).isInstanceOf(Outcome.Refused.class);
    assertThat(net.command(new Command.PutDemands(List.of(GOLD), false, true)))
        .isInstanceOf(Outcome.Placed.class);
  }

  @Test
  void changeThatWasBeingSolvedWhenTheLeadWasLostIsNotStored() {
    net.connect("a");
    net.holdJobs = true;
    net.handle(new Event.Commanded(99, "noc", new Command.PutDemands(List.of(GOLD), false, false)));

    net.handle(new Event.Follows(WHY));
    net.releaseJobs();

    assertThat(net.all(Effect.Reply.class))
        .containsExactly(new Effect.Reply(99, new Outcome.Refused(Outcome.Why.UNAVAILABLE, WHY)));
    assertThat(net.all(Effect.Write.class)).isEmpty();
  }

  @Test
  void demandThatAnotherLeaderAddedMeanwhileIsNotOverwritten() {
    net.connect("a");
    net.holdJobs = true;
    net.handle(
        new Event.Commanded(
            99,
            "noc",
            new Command.PutDemands(
                List.of(Demand.of("gold", "a", "z", Bandwidth.parse("1G"))), false, false)));

    standBy(GOLD);
    net.handle(new Event.Leads());
    net.releaseJobs();

    assertThat(net.all(Effect.Reply.class))
        .singleElement()
        .matches(
            reply ->
                reply.outcome() instanceof Outcome.Refused refused
                    && refused.why() == Outcome.Why.EXISTS);
    assertThat(net.views().storedDemands()).containsExactly(GOLD);
  }

  @Test
  void deposedLeaderGivesEveryDelegationBack() {
    standBy(GOLD);
    net.handle(new Event.Leads());
    net.connect("a", viaB(1, MEMBER, HELD), viaB(2, "theirs", Lsp.DELEGATE));
    assertThat(net.all(Effect.Send.class)).isEmpty();

    net.handle(new Event.Follows(WHY));
    net.report("a", viaB(1, MEMBER, Lsp.CREATE));

    assertThat(net.updates()).extracting(update -> update.lsp().plspId()).containsExactly(1, 2);
    assertThat(net.updates()).noneMatch(update -> update.lsp().delegated());
    assertThat(net.sent(PcErr.class)).isEmpty();
  }

  @Test
  void newLeaderAsksForAMemberUntilTheRouterLetsGo() {
    standBy(GOLD);
    net.connect("a", viaB(1, MEMBER, Lsp.CREATE));
    net.handle(new Event.Leads());
    for (int tries = 1; tries <= 100; tries++) {
      assertThat(net.initiates()).hasSize(tries);
      refuseLastInitiate();
      net.pass(Duration.ofSeconds(10));
    }

    net.report("a", viaB(1, MEMBER, HELD));
    net.pass(Duration.ofMinutes(5));

    assertThat(net.initiates())
        .hasSize(101)
        .allMatch(adopt -> adopt.lsp().plspId() == 1 && !adopt.srp().remove());
    assertThat(net.updates()).isEmpty();
    assertThat(net.all(Effect.Log.class))
        .filteredOn(log -> log.entry().kind().equals("refusal"))
        .hasSize(1);
  }

  @Test
  void withoutALeaderAMemberIsTakenAndHandedBack() {
    standBy(GOLD);
    net.connect("a", viaB(1, MEMBER, Lsp.CREATE), viaB(2, "theirs", 0));

    net.handle(new Event.Leaderless("etcd is out of reach"));
    net.pass(Duration.ofSeconds(20));
    net.report("a", viaB(1, MEMBER, HELD));

    assertThat(net.initiates()).extracting(adopt -> adopt.lsp().plspId()).containsExactly(1);
    assertThat(net.updates()).singleElement().matches(update -> !update.lsp().delegated());
  }

  @Test
  void helperOutlivesTheWaitForItsParentToComeToANewLeader() {
    String helper = "sheaf-c0ffee-" + MemberName.bundleOfDelegated("theirs") + "-1";
    standBy();
    net.connect("a", viaB(1, "theirs", 0), viaB(2, helper, Lsp.CREATE));
    net.pass(Duration.ofHours(1));

    net.handle(new Event.Leads());
    net.report("a", viaB(2, helper, HELD));
    net.pass(Duration.ofSeconds(59));
    assertThat(net.initiates()).noneMatch(order -> order.srp().remove());

    net.pass(Duration.ofSeconds(2));
    assertThat(net.initiates()).anyMatch(order -> order.srp().remove());
  }

  @Test
  void pauseHoldsUpNoHandOver() {
    standBy(GOLD);
    net.handle(new Event.Replicated(List.of(new Change.PutPause(Pause.ALL))));
    net.connect(
        "a",
        viaB(1, MEMBER, Lsp.CREATE),
        viaB(2, "theirs", Lsp.DELEGATE),
        viaB(3, "sheaf-c0ffee-gone-1", Lsp.CREATE));
    assertThat(net.updates()).extracting(update -> update.lsp().plspId()).containsExactly(2);

    net.handle(new Event.Leads());
    net.report("a", viaB(3, "sheaf-c0ffee-gone-1", HELD));

    assertThat(net.initiates())
        .hasSize(2)
        .allMatch(order -> order.action() == Initiate.Action.ADOPT);
  }

  @Test
  void startPausedBindsAClusterOnlyThroughItsFirstLeader() {
    Settings given = Settings.DEFAULT;
    Settings paused =
        new Settings(
            given.defaults(),
            given.rules(),
            given.sessionRouters(),
            true,
            given.bookablePercent(),
            given.balancedSlackPercent(),
            given.optimizeEvery(),
            given.solverJobs(),
            given.timers(),
            given.limits());
    Wire first = new Wire("a-z 10G", paused);
    Wire later = new Wire("a-z 10G", paused);
    for (Wire daemon : List.of(first, later)) {
      daemon.handle(new Event.Leaderless(WHY));
      daemon.handle(new Event.Restored(Stored.empty("c0ffee")));
    }

    first.handle(new Event.Leads());
    later.handle(new Event.Follows(WHY));

    assertThat(first.all(Effect.Write.class))
        .flatMap(Effect.Write::changes)
        .containsExactly(new Change.PutPause(Pause.ALL));
    assertThat(later.views().status().paused()).isFalse();
  }

  @Test
  void answerToAStandbysReturnIsNoRevocation() {
    standBy();
    net.handle(
        new Event.Replicated(
            List.of(
                new Change.PutAsk(
                    new Ask(
                        net.sketch.routerId("a").getHostAddress(), "theirs", 20_000_000_000L)))));
    net.connect("a", viaB(1, "theirs", Lsp.DELEGATE));
    net.pass(Duration.ofSeconds(1));

    net.handle(new Event.Leads());
    net.report("a", viaB(1, "theirs", 0));
    net.report("a", viaB(1, "theirs", Lsp.DELEGATE));

    assertThat(net.demand("a/theirs").bandwidthBps()).isEqualTo(20_000_000_000L);
  }

  @Test
  void memberThatIsOfferedAgainAtOnceIsReturnedAfterAWait() {
    standBy(GOLD);
    net.connect("a", viaB(1, MEMBER, HELD));

    net.report("a", viaB(1, MEMBER, Lsp.CREATE));
    net.report("a", viaB(1, MEMBER, HELD));
    assertThat(net.updates()).hasSize(1);

    net.pass(Duration.ofSeconds(1));
    assertThat(net.updates()).hasSize(2);
  }

  @Test
  void membersAreRecognisedOnceTheTagIsKnown() {
    standBy();
    net.connect("a", viaB(1, "sheaf-abcdef-gold-1", Lsp.CREATE));

    net.handle(
        new Event.Restored(new Stored("abcdef", List.of(GOLD), Pause.NONE, List.of(), List.of())));

    assertThat(net.demand("gold").state()).isEqualTo("up");
  }
}
