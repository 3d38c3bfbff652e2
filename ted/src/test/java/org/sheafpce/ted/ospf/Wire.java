package org.sheafpce.ted.ospf;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.sheafpce.ted.ospf.OspfSettings.AreaType;
import org.sheafpce.ted.ospf.OspfSettings.Network;

/** A listener and some routers on one link, in simulated time. */
final class Wire {
  static final Ipv4 SHEAF_ID = Ipv4.parse("10.0.0.100");
  static final Ipv4 SHEAF_ADDRESS = Ipv4.parse("10.9.0.100");
  static final Ipv4 MASK = Ipv4.parse("255.255.255.0");
  static final int DEAD_SECONDS = 20;

  final Listener listener;
  final List<String> problems = new ArrayList<>();
  final List<Datagram> fromSheaf = new ArrayList<>();
  long now = 1_800_000_000_000L;
  Runnable afterEachEvent = () -> {};

  private final List<OspfKey> keys;
  private final List<FakeRouter> routers = new ArrayList<>();
  private final List<Runnable> inFlight = new ArrayList<>();
  private Random random = new Random(0);
  private double faultRate;

  Wire(Network network, AreaType areaType, OspfKey... keys) {
    this.keys = List.of(keys);
    var settings =
        new OspfSettings.Interface(
            "eth0",
            areaType == AreaType.NORMAL ? 0 : 1,
            areaType,
            network,
            Duration.ofSeconds(1),
            Duration.ofSeconds(DEAD_SECONDS),
            this.keys);
    listener =
        new Listener(SHEAF_ID, settings, new Attachment(SHEAF_ADDRESS, MASK, 1500), problems::add);
  }

  static Wire pointToPoint(OspfKey... keys) {
    return new Wire(Network.POINT_TO_POINT, AreaType.NORMAL, keys);
  }

  static Wire lan() {
    return new Wire(Network.BROADCAST, AreaType.NORMAL);
  }

  /** Adds router 10.0.0.n at address 10.9.0.n; one above 100 is master of the exchange. */
  FakeRouter router(int n) {
    var router = new FakeRouter(this, "10.0.0." + n, "10.9.0." + n, keys);
    routers.add(router);
    return router;
  }

  /** Makes the link lose, repeat and reorder packets, each at the given rate. */
  void misbehave(double rate, long seed) {
    faultRate = rate;
    random = new Random(seed);
  }

  void toSheaf(Datagram datagram) {
    carry(() -> dispatch(listener.receive(now, datagram)));
  }

  void dispatch(List<Datagram> datagrams) {
    afterEachEvent.run();
    for (Datagram datagram : datagrams) {
      fromSheaf.add(datagram);
      boolean multicast = datagram.peer().bits() >>> 24 == 224;
      for (FakeRouter router : routers) {
        if (multicast || datagram.peer().equals(router.address)) {
          carry(() -> deliver(router, datagram));
        }
      }
    }
  }

  private static void deliver(FakeRouter router, Datagram datagram) {
    Packet packet;
    try {
      packet = router.codec.decode(datagram.payload()).packet();
    } catch (Rejected e) {
      return;
    }
    // Whatever the test is about, Sheaf offers no LSA and stands in no election.
    assertThat(packet).isNotInstanceOf(Packet.Update.class);
    if (packet instanceof Packet.Description description) {
      assertThat(description.headers()).isEmpty();
    } else if (packet instanceof Packet.Hello hello) {
      assertThat(hello.priority()).isZero();
      assertThat(SHEAF_ADDRESS).isNotIn(hello.designated(), hello.backup());
    }
    router.receive(packet);
  }

  private void carry(Runnable delivery) {
    int copies = fault() ? 0 : fault() ? 2 : 1;
    for (int i = 0; i < copies; i++) {
      inFlight.add(fault() ? random.nextInt(inFlight.size() + 1) : inFlight.size(), delivery);
    }
  }

  private boolean fault() {
    return random.nextDouble() < faultRate;
  }

  /** Delivers all that is in flight, without any time passing. */
  void settle() {
    for (int left = 100_000; !inFlight.isEmpty(); left--) {
      assertThat(left).as("packets answer each other for ever").isPositive();
      inFlight.remove(0).run();
    }
  }

  void run(int seconds) {
    for (int i = 0; i < seconds * 2; i++) {
      settle();
      now += 500;
      dispatch(listener.tick(now));
      routers.forEach(router -> router.tick(now));
      settle();
    }
  }

  void runUntil(BooleanSupplier condition) {
    for (int left = 1800; !condition.getAsBoolean(); left--) {
      assertThat(left).as("states %s, problems %s", states(), problems).isPositive();
      run(1);
    }
  }

  void runUntilFull(FakeRouter router) {
    runUntil(() -> router.state == NeighbourState.FULL && stateOf(router) == NeighbourState.FULL);
  }

  NeighbourState stateOf(FakeRouter router) {
    return states().get(router.id);
  }

  Map<Ipv4, NeighbourState> states() {
    var states = new TreeMap<Ipv4, NeighbourState>();
    listener.neighbours().forEach(neighbour -> states.put(neighbour.id(), neighbour.state()));
    return states;
  }

  /** Whether Sheaf holds a live instance with this sequence number and checksum. */
  boolean holds(Lsa lsa) {
    LsaHeader held = listener.database().header(lsa.header().key(), now);
    return held != null
        && !held.isFlushed()
        && held.sequence() == lsa.header().sequence()
        && held.checksum() == lsa.header().checksum();
  }
}
