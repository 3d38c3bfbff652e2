package org.sheafpce.lab.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.lab.network.Bench.G;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.sheafpce.lab.network.Profile.Habit;
import org.sheafpce.pcep.Attributes;
import org.sheafpce.pcep.Initiate;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.PcInitiate;
import org.sheafpce.pcep.PcUpd;
import org.sheafpce.pcep.Update;

/** RFC 8231 §5.7 and RFC 8281 §6, on a router that has two PCEs. */
class SeveralPcesTest {
  private final Bench net = new Bench("a-z 10G, a-b 10G, b-z 10G");
  private final List<Message> second = new ArrayList<>();

  @BeforeEach
  void connectTheSecond() {
    net.connect(1, second);
    forgetAnswers();
  }

  @Test
  void everyPceHearsAReportButOnlyTheHolderSeesTheDelegationAndTheSrp() {
    net.create("x", "a-z", G, 7);

    assertThat(net.answers()).containsExactly("srp 1: x/1 UP");
    assertThat(net.drain(second)).containsExactly("x/1 UP, not delegated");
  }

  @Test
  void aPceWithoutTheDelegationCanNeitherUpdateNorReturnNorDeleteNorAdopt() {
    net.create("x", "a-z", G, 7);
    forgetAnswers();

    var path = List.of(net.route("a-b b-z"));
    net.a.receive(1, PcUpd.of(Update.of(net.srp(), 1, path, Attributes.NONE)));
    giveBack(1);
    net.a.receive(1, PcInitiate.of(Initiate.delete(net.srp(), 1)));
    adopt(1);

    assertThat(net.answers()).isEmpty();
    assertThat(net.drain(second))
        .containsExactly(
            "srp 2: error 19/1", "srp 3: error 19/1", "srp 4: error 19/1", "srp 5: error 19/1");
    assertThat(net.reserved("a-z")).isEqualTo(G);
    assertThat(net.a.changesOrderedBy(1)).isEqualTo(2);
  }

  @Test
  void aReturnedLspThatAPceMadeIsAnOrphanUntilAdoptedOrDeleted() {
    net.create("x", "a-z", G, 7);
    forgetAnswers();
    giveBack(0);
    net.pass(59_000);
    forgetAnswers();

    adopt(1);
    net.pass(600_000);
    assertThat(net.drain(second)).containsExactly("srp 3: x/1 UP");

    giveBack(1);
    net.pass(59_000);
    assertThat(net.reserved("a-z")).isEqualTo(G);
    net.pass(2_000);
    assertThat(net.reserved("a-z")).isZero();
  }

  @Test
  void anLspIsNoOrphanUntilTheRedelegationTimeout() {
    net.create("x", "a-z", G, 7);
    forgetAnswers();

    net.a.sessionDown(0);
    net.pass(29_000);
    adopt(1);
    net.pass(2_000);
    adopt(1);
    net.pass(1);

    assertThat(net.drain(second)).containsExactly("srp 2: error 19/1", "srp 3: x/1 UP");
  }

  @Test
  void aConfiguredLspGoesToTheNextPceAtTheRedelegationTimeoutAndStaysThere() {
    lendAndMove();

    net.a.sessionDown(0);
    net.pass(29_000);
    assertThat(second).isEmpty();
    net.pass(600_000);
    net.connect();

    assertThat(net.drain(second)).containsExactly("lent/2 UP");
    assertThat(net.answers()).containsExactly("lent/2 UP, not delegated", "end of sync");
    assertThat(net.reserved("a-b")).isEqualTo(3 * G);
  }

  @Test
  void aReturnedConfiguredLspIsOfferedToTheNextPceAndLaterToAllAgain() {
    lendAndMove();

    giveBack(0);
    net.pass(1);
    assertThat(net.drain(second)).containsExactly("lent/2 UP, not delegated", "lent/2 UP");
    giveBack(1);
    forgetAnswers();
    assertThat(net.a.holder("lent")).isEmpty();

    net.pass(500);
    assertThat(net.answers()).containsExactly("lent/2 UP");
  }

  @Test
  void offersThatAreRejectedDoNotPutOffTheStateTimeout() {
    lendAndMove();

    rejectOffersFor(59);
    assertThat(net.reserved("a-b")).isEqualTo(3 * G);
    rejectOffersFor(2);
    assertThat(List.of(net.reserved("a-z"), net.reserved("a-b"))).containsExactly(G, 0L);

    long changes = net.network.reservationChanges();
    rejectOffersFor(600);
    assertThat(net.network.reservationChanges()).isEqualTo(changes);
  }

  @Test
  void aRouterThatRenumbersKeepsItsPlspIdsWhileAnySessionIsUp() {
    net.a.setProfile(Profile.DEFAULT.withHabits(Habit.RENUMBERS, Habit.TERSE));
    net.a.sessionDown(1);
    net.connect();
    net.create("first", "a-z", G, 7);
    net.create("second", "a-z", G, 7);
    net.pass(500);
    net.a.remove("first");

    net.connect(1, second);
    net.initiate(Initiate.delete(net.srp(), 2));
    net.pass(1);

    assertThat(net.drain(second))
        .containsExactly(
            "second/1 UP, not delegated", "end of sync", "#2/1 REMOVED, not delegated");
  }

  @Test
  void aTerseRouterNamesAnLspOnceToEachPce() {
    net.a.setProfile(Profile.DEFAULT.withHabits(Habit.TERSE));
    net.a.configure("own", "z", G, Control.REPORTED);

    net.connect(1, second);

    assertThat(net.answers()).startsWith("own/1 UP, not delegated");
    assertThat(net.drain(second))
        .startsWith("own/0 DOWN, not delegated", "end of sync", "#1/1 UP, not delegated");
  }

  /** A configured LSP of 1G, which the first PCE has put on the long path with 3G. */
  private void lendAndMove() {
    net.a.configure("lent", "z", G, Control.DELEGATED);
    net.pass(500);
    net.update(1, "a-b b-z", 3 * G);
    forgetAnswers();
  }

  private void rejectOffersFor(int seconds) {
    for (int tenth = 0; tenth < 10 * seconds; tenth++) {
      net.a.holder("lent").ifPresent(this::giveBack);
      net.pass(100);
    }
  }

  private void giveBack(int pce) {
    net.a.receive(pce, PcUpd.of(Update.returning(net.srp(), 1)));
  }

  private void adopt(int pce) {
    net.a.receive(pce, PcInitiate.of(Initiate.adopt(net.srp(), 1)));
  }

  private void forgetAnswers() {
    net.answers();
    second.clear();
  }
}
