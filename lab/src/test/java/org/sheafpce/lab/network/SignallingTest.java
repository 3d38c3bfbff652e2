package org.sheafpce.lab.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.lab.network.Bench.G;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sheafpce.lab.network.Profile.Habit;

class SignallingTest {
  private static final String DIAMOND = "a-b 10G, b-z 8G, a-c 10G, c-z 10G, b-c 10G";

  @Test
  void anLspReservesOnlyOnceItsResvComesBack() {
    var net = new Bench(DIAMOND);

    net.create("x", "a-b b-z", 6 * G, 7);
    net.pass(1);
    assertThat(net.reserved("a-b")).isZero();

    assertThat(net.answers()).containsExactly("srp 1: x/1 UP");
    assertThat(List.of(net.reserved("a-b"), net.reserved("b-z"), net.reserved("z-b")))
        .containsExactly(6 * G, 6 * G, 0L);
  }

  @Test
  void theRouterAtTheFullLinkRefusesAndNothingStaysReserved() {
    var net = new Bench(DIAMOND);

    net.create("x", "a-b b-z", 9 * G, 7);

    assertThat(net.answers())
        .containsExactly("srp 1: error 24/3, requested bandwidth unavailable at b");
    assertThat(net.reserved("a-b")).isZero();
    assertThat(net.a.lsps()).isEmpty();
  }

  @Test
  void ofTwoLspsThatRaceForOneLinkOnlyOneGetsIt() {
    var net = new Bench(DIAMOND);

    net.create("x", "a-b b-z", 5 * G, 7);
    net.create("y", "a-c c-b b-z", 5 * G, 7);
    net.pass(500);

    assertThat(net.a.lsps()).hasSize(1);
    assertThat(net.reserved("b-z")).isEqualTo(5 * G);
  }

  @Test
  void aRouteThatSkipsARouterLoopsOrStopsShortIsRefused() {
    var net = new Bench("a-b 10G, b-c 10G, c-z 10G");

    net.create("skips", "a-b c-z", G, 7);
    assertThat(net.answers()).containsExactly("srp 1: error 24/3, bad strict node at b");
    net.create("loops", "a-b b-a a-b b-c c-z", G, 7);
    assertThat(net.answers()).containsExactly("srp 2: error 24/3, bad strict node at b");
    net.create("short", "a-b b-c", G, 7);
    assertThat(net.answers()).containsExactly("srp 3: error 24/3, bad strict node at c");
  }

  @Test
  void lansAndUnnumberedLinksAreCrossed() {
    var net = new Bench("a-[x] 10G, b-[x] 10G, b-z 10G unnumbered, b-z 10G unnumbered");

    net.create("x", "a-x x-b b-z#2", 4 * G, 7);

    assertThat(net.answers()).containsExactly("srp 1: x/1 UP");
    assertThat(List.of(net.reserved("a-x"), net.reserved("b-z"), net.reserved("b-z#2")))
        .containsExactly(4 * G, 0L, 4 * G);
  }

  @Test
  void aHigherPriorityPreemptsTheLowestAndNoMoreThanItMust() {
    var net = new Bench("a-z 10G");
    net.create("low", "a-z", 4 * G, 7);
    net.create("middle", "a-z", 4 * G, 5);
    net.answers();

    net.create("high", "a-z", 5 * G, 3);

    assertThat(net.answers()).containsExactly("srp 3: high/1 UP", "low/1 DOWN, preempted at a");
    assertThat(net.network.unreserved(net.link("a-z"), 2)).isEqualTo(10 * G);
    assertThat(net.network.unreserved(net.link("a-z"), 4)).isEqualTo(5 * G);
    assertThat(net.network.unreserved(net.link("a-z"), 7)).isEqualTo(G);
  }

  @Test
  void anUpdateSharesWithItsOwnOldInstanceWhichGoesLast() {
    var net = new Bench(DIAMOND, Profile.DEFAULT.withHabits(Habit.REPORTS_PROGRESS, Habit.TERSE));
    net.create("x", "a-b b-z", 7 * G, 7);
    net.answers();

    net.update(1, "a-b b-c c-z", 8 * G);
    while (net.heard.size() < 2) {
      net.pass(1);
    }

    assertThat(List.of(net.reserved("a-b"), net.reserved("b-z"), net.reserved("c-z")))
        .containsExactly(8 * G, 7 * G, 8 * G);
    assertThat(net.answers()).containsExactly("srp 2: #1/2 GOING_UP", "#1/2 UP", "#1/1 REMOVED");
    assertThat(net.reserved("b-z")).isZero();
  }

  @Test
  void aFailedUpdateLeavesTheOldInstanceUp() {
    var net = new Bench(DIAMOND);
    net.create("x", "a-b b-z", 7 * G, 7);
    net.answers();

    net.update(1, "a-b b-z", 9 * G);

    assertThat(net.answers())
        .containsExactly("srp 2: x/1 UP, requested bandwidth unavailable at b");
    assertThat(net.reserved("b-z")).isEqualTo(7 * G);
  }

  @Test
  void aFailureTearsDownWhatCrossesItAndOnlyUndelegatedLspsRepairThemselves() {
    var net = new Bench("a-b 10G, b-z 10G, a-z 10G metric 50");
    net.create("x", "a-b b-z", 2 * G, 7);
    net.a.configure("own", "z", 3 * G, Control.HIDDEN);
    net.answers();

    net.network.setUp(net.link("z-b"), false);

    assertThat(net.answers()).containsExactly("x/1 DOWN, no route to the destination at b");
    net.pass(2_000);
    assertThat(List.of(net.reserved("a-b"), net.reserved("a-z"))).containsExactly(0L, 3 * G);
  }

  @Test
  void aRouterThatFailsKeepsOnlyItsConfiguration() {
    var net = new Bench("a-z 10G");
    net.create("x", "a-z", 2 * G, 7);
    net.a.configure("own", "z", 3 * G, Control.REPORTED);
    net.answers();

    net.network.setUp(net.a, false);
    assertThat(net.reserved("a-z")).isZero();
    assertThat(net.a.isConnected()).isFalse();
    net.network.setUp(net.a, true);
    net.pass(31_000);

    assertThat(net.a.lsps()).extracting(LspState::name).containsExactly("own");
    assertThat(net.reserved("a-z")).isEqualTo(3 * G);
  }

  @Test
  void aLargeChangeIsFloodedSoonAndASmallOneOnlyPeriodically() {
    var net = new Bench("a-z 100G");

    net.create("large", "a-z", 20 * G, 4);
    net.pass(900);
    assertThat(net.floods).isEmpty();
    net.pass(200);
    assertThat(((Flood.LinkUp) net.floods.remove(0)).unreserved())
        .containsExactly(
            capacity(net),
            capacity(net),
            capacity(net),
            capacity(net),
            capacity(net) - 20 * G,
            capacity(net) - 20 * G,
            capacity(net) - 20 * G,
            capacity(net) - 20 * G);

    net.create("small", "a-z", G, 7);
    net.pass(1_100);
    assertThat(net.floods).isEmpty();
    net.pass(30_000);
    assertThat(((Flood.LinkUp) net.floods.get(0)).unreserved()[7])
        .isEqualTo(capacity(net) - 21 * G);
  }

  private static long capacity(Bench net) {
    return net.link("a-z").capacity();
  }
}
