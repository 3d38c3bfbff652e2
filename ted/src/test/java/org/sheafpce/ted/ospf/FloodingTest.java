package org.sheafpce.ted.ospf;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.sheafpce.ted.ospf.Packet.Update;

/** What becomes of LSAs once the adjacency is Full. */
class FloodingTest {
  private final Wire wire = Wire.pointToPoint();
  private final FakeRouter router = wire.router(1);
  private final Lsa lsa = Lsas.router("10.0.0.7", Lsas.toRouter("10.0.0.1", "10.1.0.7", 10));

  @BeforeEach
  void becomeFull() {
    wire.runUntilFull(router);
  }

  private void flood(Lsa instance) {
    router.floodAsIs(instance);
    wire.settle();
  }

  @Test
  void takesAndAcknowledgesEachNewerInstanceAtOnce() {
    flood(lsa);
    Lsa next = Lsas.withSequence(lsa, Lsas.FIRST_SEQUENCE + 1);
    flood(next);

    assertThat(wire.holds(next)).isTrue();
    assertThat(router.unacknowledged).isEmpty();
  }

  @Test
  void acknowledgesAnOlderInstanceAndKeepsTheNewer() {
    Lsa newer = Lsas.withSequence(lsa, 5);
    flood(newer);
    flood(lsa);

    assertThat(wire.holds(newer)).isTrue();
    assertThat(router.unacknowledged).isEmpty();
  }

  @Test
  void acknowledgesExternalRoutesWithoutStoringThem() {
    flood(Lsas.external("198.51.100.0", "10.0.0.7"));

    assertThat(router.unacknowledged).isEmpty();
    assertThat(wire.listener.database().size()).isZero();
  }

  @Test
  void aFlushWithTheSameSequenceNumberRemovesTheLsaAndALateCopyDoesNotReviveIt() {
    flood(lsa);
    flood(Lsas.flushed(lsa));
    router.send(new Update(List.of(lsa)));
    wire.settle();

    assertThat(wire.holds(lsa)).isFalse();
    wire.run(4);
    assertThat(wire.listener.database().size()).isZero();
  }

  @Test
  void followsASequenceNumberThatWraps() {
    Lsa last = Lsas.withSequence(lsa, Integer.MAX_VALUE);
    flood(last);
    flood(Lsas.flushed(last));
    flood(lsa);

    wire.run(10);

    assertThat(wire.holds(lsa)).isTrue();
    assertThat(router.unacknowledged).isEmpty();
  }

  @Test
  void agesOutAnLsaThatIsNotRefreshedUnlessItIsMarkedDoNotAge() {
    Lsa ageless = Lsas.withAge(Lsas.router("10.0.0.8"), 0x8000 | 3590);
    flood(Lsas.withAge(lsa, 3590));
    flood(ageless);

    wire.run(9);
    assertThat(wire.holds(lsa)).isTrue();
    wire.run(2);
    assertThat(wire.listener.database().routers()).containsExactly(Ipv4.parse("10.0.0.8"));
    assertThat(wire.holds(ageless)).isTrue();
  }

  @Test
  void aRefreshThatSaysTheSameIsNoChange() {
    flood(lsa);
    assertThat(wire.listener.database().takeChanges().routers()).hasSize(1);

    flood(Lsas.withSequence(lsa, Lsas.FIRST_SEQUENCE + 1));

    assertThat(wire.listener.database().takeChanges().routers()).isEmpty();
  }

  @Test
  void dropsAnLsaWithAWrongChecksumAndTakesTheRestOfItsPacket() {
    Lsa other = Lsas.router("10.0.0.8");
    lsa.bytes()[30] ^= 1;

    router.send(new Update(List.of(lsa, other)));
    wire.settle();

    assertThat(wire.holds(lsa)).isFalse();
    assertThat(wire.holds(other)).isTrue();
    assertThat(wire.problems).containsExactly("10.0.0.1 sent an LSA whose checksum is wrong");
  }

  @Test
  void aMalformedLsaIsAcknowledgedAndReplacesItsPredecessorWithNothing() {
    flood(Lsas.te("10.0.0.7", 1, 1, "10.0.0.1"));
    Lsa overrun = Lsas.lsa(10, "1.0.0.1", "10.0.0.7", Lsas.word(2 << 16 | 400));
    flood(Lsas.withSequence(overrun, 1));

    assertThat(router.unacknowledged).isEmpty();
    assertThat(wire.listener.database().bodies(Ipv4.parse("10.0.0.7"), TeLsa.class)).isEmpty();
    assertThat(wire.problems)
        .singleElement()
        .asString()
        .startsWith("type 10 LSA 1.0.0.1 of 10.0.0.7 is malformed");
  }

  @Test
  void whatWasFlushedDuringAnOutageIsGoneAfterIt() {
    flood(lsa);
    router.silent = true;
    wire.run(Wire.DEAD_SECONDS + 1);

    router.lsas.clear();
    router.silent = false;
    wire.runUntilFull(router);

    assertThat(wire.holds(lsa)).isFalse();
  }

  @Test
  void leavesAnAreaThatExceedsTheLimit() {
    byte[] padding = Lsas.tlv(40_000, new byte[65_000]);
    for (int n = 0; wire.problems.isEmpty(); n++) {
      assertThat(n * 65_000L).isLessThan(Database.MAX_BYTES + 65_000L);
      Lsa large = Lsas.routerInfo("10.1." + n / 256 + "." + n % 256, padding);
      router.send(new Update(List.of(large)));
      wire.settle();
    }

    assertThat(wire.problems).singleElement().asString().contains("250000 LSAs or 64 MiB");
    assertThat(wire.states()).isEmpty();
    assertThat(wire.listener.database().size()).isZero();
  }

  @Test
  void onALanAcknowledgesNewLsasToBothDesignatedRoutersAndRepeatsToTheSender() {
    var lan = Wire.lan();
    FakeRouter designated = lan.router(1);
    lan.runUntilFull(designated);
    lan.fromSheaf.clear();

    designated.floodAsIs(lsa);
    designated.floodAsIs(lsa);
    lan.settle();

    assertThat(lan.fromSheaf)
        .extracting(Datagram::peer)
        .containsExactly(Ipv4.ALL_DESIGNATED_ROUTERS, designated.address);
  }
}
