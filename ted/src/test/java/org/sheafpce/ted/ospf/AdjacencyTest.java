package org.sheafpce.ted.ospf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sheafpce.ted.ospf.NeighbourState.FULL;
import static org.sheafpce.ted.ospf.NeighbourState.TWO_WAY;

import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sheafpce.ted.ospf.OspfSettings.AreaType;
import org.sheafpce.ted.ospf.OspfSettings.Network;
import org.sheafpce.ted.ospf.Packet.Description;
import org.sheafpce.ted.ospf.Packet.Hello;
import org.sheafpce.ted.ospf.Packet.Request;

/** How an adjacency comes, fails to come, and goes. Router 1 is slave, and router 200 master. */
class AdjacencyTest {
  private static Lsa routerLsa(int n) {
    return Lsas.router("10.1." + n / 256 + "." + n % 256);
  }

  private static FakeRouter withLsas(FakeRouter router, int count) {
    for (int n = 0; n < count; n++) {
      router.floods(routerLsa(n));
    }
    return router;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 200})
  void learnsADatabaseOfManyPacketsWithoutWaitingForATimer(int n) {
    var wire = Wire.pointToPoint();
    FakeRouter router = withLsas(wire.router(n), 1000);

    wire.run(2);

    assertThat(wire.stateOf(router)).isEqualTo(FULL);
    assertThat(router.state).isEqualTo(FULL);
    assertThat(router.lsas.values()).allMatch(wire::holds);
    assertThat(wire.problems).isEmpty();
    assertThat(wire.fromSheaf)
        .allMatch(datagram -> datagram.peer().equals(Ipv4.ALL_SPF_ROUTERS))
        .allMatch(datagram -> datagram.payload().length + 20 <= 1500);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 200})
  void convergesOnALinkThatLosesRepeatsAndReordersWhileLsasChange(int n) {
    for (int seed = 0; seed < 25; seed++) {
      var wire = Wire.pointToPoint();
      wire.misbehave(0.25, seed);
      FakeRouter router = withLsas(wire.router(n), 200);
      var random = new Random(seed);
      for (int second = 0; second < 60; second++) {
        router.floods(routerLsa(random.nextInt(200)));
        if (random.nextBoolean()) {
          router.flushes(routerLsa(random.nextInt(200)));
        }
        wire.run(1);
      }

      wire.runUntil(
          () ->
              wire.stateOf(router) == FULL
                  && router.state == FULL
                  && router.unacknowledged.isEmpty());

      assertThat(router.lsas.values())
          .as("seed %d", seed)
          .allMatch(lsa -> wire.holds(lsa) != lsa.header().isFlushed());
    }
  }

  @Test
  void asksForOpaqueLsasInDescriptionsButNotInHellos() {
    var wire = Wire.pointToPoint();
    FakeRouter router = wire.router(1);
    wire.runUntilFull(router);

    assertThat(router.heard.stream().filter(Hello.class::isInstance))
        .extracting(hello -> ((Hello) hello).options())
        .containsOnly(0x02);
    assertThat(router.heard.stream().filter(Description.class::isInstance))
        .extracting(description -> ((Description) description).options())
        .containsOnly(0x42);
  }

  @Test
  void onALanPairsOnlyWithTheDesignatedRouterAndItsBackupAndFollowsTheElection() {
    var wire = Wire.lan();
    List<FakeRouter> routers = List.of(wire.router(1), wire.router(2), wire.router(200));
    routers.forEach(r -> r.roles = new Election(routers.get(0).address, routers.get(1).address));
    routers.forEach(r -> withLsas(r, 5));
    wire.run(3);
    assertThat(wire.states().values()).containsExactly(FULL, FULL, TWO_WAY);
    Database database = wire.listener.database();

    routers.get(0).silent = true;
    wire.run(Wire.DEAD_SECONDS);
    routers.forEach(r -> r.roles = new Election(routers.get(1).address, routers.get(2).address));
    wire.runUntilFull(routers.get(2));

    assertThat(wire.states().values()).containsExactly(FULL, FULL);
    assertThat(wire.listener.database()).isSameAs(database);
  }

  @Test
  void staysOutOfOfficeOnALanWhereNoRouterIsEligible() {
    var wire = Wire.lan();
    FakeRouter router = wire.router(1);
    router.priority = 0;

    wire.run(2 * Wire.DEAD_SECONDS);

    assertThat(wire.stateOf(router)).isEqualTo(TWO_WAY);
    assertThat(router.heard)
        .isNotEmpty()
        .allMatch(packet -> packet instanceof Hello hello && hello.designated().isZero());
  }

  @ParameterizedTest
  @CsvSource({"STUB, 0", "NSSA, 8"})
  void joinsAStubAreaOrAnNssa(AreaType type, int options) {
    var wire = new Wire(Network.POINT_TO_POINT, type);
    FakeRouter router = wire.router(1);
    router.codec = new PacketCodec(router.id, new Ipv4(1), List.of());
    router.options = options;

    wire.run(3);

    assertThat(wire.stateOf(router)).isEqualTo(FULL);
  }

  static Stream<Arguments> mismatches() {
    return Stream.of(
        mismatch("its MTU is 9000, but Sheaf's is 1500", router -> router.mtu = 9000),
        mismatch("its area type is stub, but Sheaf's is normal", router -> router.options = 0),
        mismatch(
            "its area is 0.0.0.7, but Sheaf's is 0.0.0.0",
            router -> router.codec = new PacketCodec(router.id, new Ipv4(7), List.of())),
        mismatch(
            "its router id 10.0.0.100 is Sheaf's too",
            router -> router.codec = new PacketCodec(Wire.SHEAF_ID, Ipv4.ZERO, List.of())),
        mismatch("its hello interval is 10, but Sheaf's is 1", hello("255.255.255.0", 10, 20)),
        mismatch("its dead interval is 40, but Sheaf's is 20", hello("255.255.255.0", 1, 40)),
        mismatch(
            "its network mask is 255.255.0.0, but Sheaf's is 255.255.255.0",
            hello("255.255.0.0", 1, 20)));
  }

  private static Arguments mismatch(String reason, Consumer<FakeRouter> misconfigure) {
    return Arguments.of(reason, misconfigure);
  }

  private static Consumer<FakeRouter> hello(String mask, int interval, int dead) {
    var hello = new Hello(Ipv4.parse(mask), interval, 2, 1, dead, Ipv4.ZERO, Ipv4.ZERO, List.of());
    return router -> router.tamper = packet -> hello;
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("mismatches")
  void namesTheSettingThatDiffers(String reason, Consumer<FakeRouter> misconfigure) {
    var wire = Wire.lan();
    misconfigure.accept(wire.router(1));

    wire.run(12);

    assertThat(wire.states().values()).doesNotContain(FULL);
    assertThat(wire.problems).containsOnly("dropped a packet from 10.9.0.1: " + reason);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 200})
  void keepsToANeighboursSmallerMtu(int n) {
    var wire = Wire.pointToPoint();
    FakeRouter router = withLsas(wire.router(n), 300);
    router.mtu = 576;

    wire.runUntilFull(router);

    assertThat(wire.fromSheaf).allMatch(datagram -> datagram.payload().length + 20 <= 576);
  }

  @Test
  void saysSoWhenTheNeighbourHasOpaqueLsasTurnedOff() {
    var wire = Wire.pointToPoint();
    FakeRouter router = wire.router(1);
    router.descriptionOptions = 0;

    wire.runUntilFull(router);

    assertThat(wire.problems).anyMatch(problem -> problem.contains("offers no opaque LSAs"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 200})
  void neverLetsANeighbourReachFullUnderTheIdOfAnotherRouter(int n) {
    var wire = Wire.pointToPoint();
    FakeRouter router = withLsas(wire.router(n), 300);
    Lsa owners = Lsas.router(Wire.SHEAF_ID.toString());
    router.floods(owners);

    wire.run(200);

    assertThat(wire.problems).allMatch(problem -> problem.contains("give Sheaf an unused one"));
    assertThat(wire.problems).hasSize(4);
    assertThat(router.everFull).isFalse();
    assertThat(wire.listener.database().size()).isZero();

    router.lsas.remove(owners.header().key());
    wire.runUntilFull(router);
  }

  @Test
  void leavesWhenARouterWithItsIdJoinsTheArea() {
    var wire = Wire.pointToPoint();
    FakeRouter router = wire.router(1);
    wire.runUntilFull(router);

    router.floods(Lsas.router(Wire.SHEAF_ID.toString()));
    wire.settle();

    assertThat(router.state).isEqualTo(NeighbourState.INIT);
  }

  @Test
  void startsAgainAfterADescriptionOutOfSequenceOrARequest() {
    var wire = Wire.pointToPoint();
    FakeRouter router = withLsas(wire.router(200), 3);
    wire.runUntilFull(router);

    router.send(new Description(1500, 0x42, Description.MASTER, 5, List.of()));
    wire.settle();
    wire.runUntilFull(router);
    router.send(new Request(List.of(routerLsa(0).header().key())));
    wire.settle();
    wire.runUntilFull(router);

    assertThat(wire.problems)
        .containsExactly(
            "restarted the exchange with 10.0.0.200: its database description was out of sequence",
            "restarted the exchange with 10.0.0.200: it asked for an LSA that Sheaf never offered");
    assertThat(router.lsas.values()).allMatch(wire::holds);
  }

  @Test
  void forgetsASilentNeighbourAfterTheDeadInterval() {
    var wire = Wire.pointToPoint();
    FakeRouter router = wire.router(1);
    wire.runUntilFull(router);

    router.silent = true;
    wire.run(Wire.DEAD_SECONDS - 1);
    assertThat(wire.stateOf(router)).isEqualTo(FULL);
    wire.run(1);
    assertThat(wire.states()).isEmpty();
  }

  @Test
  void tellsItsNeighbourWhenItLeaves() {
    var wire = Wire.pointToPoint();
    FakeRouter router = wire.router(1);
    wire.runUntilFull(router);

    wire.dispatch(wire.listener.leave(wire.now));
    wire.settle();

    assertThat(router.state).isEqualTo(NeighbourState.INIT);
  }

  @Test
  void takesOneNeighbourOnAPointToPointLink() {
    var wire = Wire.pointToPoint();
    FakeRouter first = wire.router(1);
    wire.runUntilFull(first);

    wire.router(2);
    wire.run(2);

    assertThat(wire.states()).containsOnlyKeys(first.id);
    assertThat(wire.problems).anyMatch(problem -> problem.contains("is this a broadcast network?"));
  }
}
