package org.sheafpce.ted.ospf;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sheafpce.ted.ospf.OspfSettings.Network;
import org.sheafpce.ted.ospf.Packet.Description;
import org.sheafpce.ted.ospf.Packet.Hello;
import org.sheafpce.ted.ospf.Packet.Request;
import org.sheafpce.ted.ospf.Packet.Update;

/**
 * OSPF on one interface, for a router that only listens: datagrams and the time in, datagrams out.
 *
 * <p>It sends no LSA. Without a Router LSA of its own, no router's shortest-path tree can include
 * it (RFC 2328 §16.1). Times are milliseconds since 1970, and never decrease.
 */
final class Listener {
  /** As many as one Hello can list on an Ethernet, with room for any digest. */
  static final int MAX_NEIGHBOURS = 320;

  static final long PAUSE_MILLIS = 60_000;
  private static final int AREA_OPTIONS = Packet.OPTION_EXTERNAL | Packet.OPTION_NSSA;

  private final Ipv4 routerId;
  private final OspfSettings.Interface settings;
  private final Attachment attachment;
  private final Consumer<String> problems;
  private final boolean lan;
  private final PacketCodec codec;
  private final Outbox outbox;
  private final Exchange.Local local;

  private final Map<Ipv4, Neighbour> byAddress = new TreeMap<>();
  private Election election = Election.NONE;
  private Database database = new Database();
  private long helloAt;
  private long expireAt;
  private long pausedUntil;

  Listener(
      Ipv4 routerId,
      OspfSettings.Interface settings,
      Attachment attachment,
      Consumer<String> problems) {
    this.routerId = routerId;
    this.settings = settings;
    this.attachment = attachment;
    this.problems = problems;
    lan = settings.network() == Network.BROADCAST;
    codec = new PacketCodec(routerId, new Ipv4(settings.area()), settings.keys());
    outbox = new Outbox(codec, settings.network());
    int options =
        switch (settings.areaType()) {
          case NORMAL -> Packet.OPTION_EXTERNAL;
          case STUB -> 0;
          case NSSA -> Packet.OPTION_NSSA;
        };
    local = new Exchange.Local(routerId, options, attachment.mtu(), outbox);
  }

  Collection<Neighbour> neighbours() {
    return byAddress.values();
  }

  /** The router ids of the neighbours whose whole database is in. */
  Set<Ipv4> fullNeighbours() {
    return neighbours().stream()
        .filter(neighbour -> neighbour.state() == NeighbourState.FULL)
        .map(Neighbour::id)
        .collect(toSet());
  }

  /** A new one follows each time that the last adjacency ends. */
  Database database() {
    return database;
  }

  List<Datagram> receive(long now, Datagram datagram) {
    if (now >= pausedUntil && !datagram.peer().equals(attachment.address())) {
      try {
        handle(now, datagram.peer(), codec.decode(datagram.payload()));
      } catch (Rejected e) {
        problems.accept("dropped a packet from " + datagram.peer() + ": " + e.getMessage());
      }
    }
    return proceed(now);
  }

  /** Runs the timers; they are as exact as the calls are frequent. */
  List<Datagram> tick(long now) {
    if (byAddress.values().removeIf(neighbour -> neighbour.isDead(now))) {
      chooseAdjacencies(now);
    }
    if (now >= helloAt && now >= pausedUntil) {
      sayHello(now);
    }
    if (now >= expireAt) {
      database.expire(now);
      expireAt = now + 1000;
    }
    return proceed(now);
  }

  /** Ends every adjacency at once, with a Hello that lists no neighbour. */
  List<Datagram> leave(long now) {
    dropNeighbours(now);
    return proceed(now);
  }

  private List<Datagram> proceed(long now) {
    exchanges().forEach(exchange -> exchange.proceed(now));
    // Nobody reports what is flushed while Sheaf is away, so the next neighbour must tell it all.
    if (database.size() > 0 && neighbours().stream().noneMatch(n -> n.state().floods())) {
      database = new Database();
    }
    return outbox.drain(now);
  }

  private List<Exchange> exchanges() {
    var exchanges = new ArrayList<Exchange>();
    for (Neighbour neighbour : neighbours()) {
      Exchange exchange = neighbour.exchange();
      if (exchange != null) {
        exchanges.add(exchange);
      }
    }
    return exchanges;
  }

  private void handle(long now, Ipv4 source, PacketCodec.Received received) throws Rejected {
    if (lan && !source.sharesSubnet(attachment.address(), attachment.mask())) {
      throw new Rejected("it is not in the subnet of " + attachment.address());
    }
    if (received.router().equals(routerId)) {
      throw new Rejected("its router id " + routerId + " is Sheaf's too");
    }
    Neighbour neighbour = byAddress.get(source);
    if (neighbour != null) {
      neighbour.refuseReplay(received.sequence());
    }
    Packet packet = received.packet();
    if (packet instanceof Hello hello) {
      onHello(now, source, received, hello);
    } else if (neighbour != null && neighbour.id().equals(received.router())) {
      if (packet instanceof Description description) {
        onDescription(now, neighbour, description);
      } else if (packet instanceof Update update) {
        onUpdate(now, neighbour, update);
      } else if (packet instanceof Request request
          && !request.keys().isEmpty()
          && neighbour.state().floods()) {
        restart(now, neighbour, "it asked for an LSA that Sheaf never offered");
      }
    }
  }

  /** RFC 2328 §10.5. */
  private void onHello(long now, Ipv4 source, PacketCodec.Received received, Hello hello)
      throws Rejected {
    Hello ours = hello();
    Rejected.unlessEqual("hello interval", hello.helloSeconds(), ours.helloSeconds());
    Rejected.unlessEqual("dead interval", hello.deadSeconds(), ours.deadSeconds());
    Rejected.unlessEqual("area type", areaType(hello), areaType(ours));
    if (lan) {
      Rejected.unlessEqual("network mask", hello.mask(), ours.mask());
    }
    Neighbour neighbour = byAddress.get(source);
    if (neighbour == null && byAddress.size() >= (lan ? MAX_NEIGHBOURS : 1)) {
      throw new Rejected(
          lan
              ? "the interface has its limit of " + MAX_NEIGHBOURS + " neighbours"
              : "a point-to-point interface has one neighbour; is this a broadcast network?");
    }
    if (neighbour == null || !neighbour.id().equals(received.router())) {
      neighbour = new Neighbour(received.router(), source, hello, now);
      neighbour.refuseReplay(received.sequence());
      byAddress.put(source, neighbour);
      sayHello(now);
    }
    neighbour.heard(hello, now);
    neighbour.setTwoWay(hello.neighbours().contains(routerId));
    chooseAdjacencies(now);
  }

  private static String areaType(Hello hello) {
    return switch (hello.options() & AREA_OPTIONS) {
      case Packet.OPTION_EXTERNAL -> "normal";
      case Packet.OPTION_NSSA -> "nssa";
      case 0 -> "stub";
      default -> "both normal and nssa";
    };
  }

  private Hello hello() {
    return new Hello(
        attachment.mask(),
        (int) settings.helloInterval().toSeconds(),
        local.options(),
        /* priority= */ 0,
        (int) settings.deadInterval().toSeconds(),
        election.designated(),
        election.backup(),
        neighbours().stream().map(Neighbour::id).toList());
  }

  private void sayHello(long now) {
    outbox.hello(hello());
    helloAt = now + settings.helloInterval().toMillis();
  }

  /** RFC 2328 §10.4. */
  private void chooseAdjacencies(long now) {
    election = lan ? Election.among(neighbours()) : Election.NONE;
    for (Neighbour neighbour : neighbours()) {
      if (!neighbour.isTwoWay() || (lan && !election.chose(neighbour))) {
        neighbour.endExchange();
      } else if (neighbour.exchange() == null) {
        neighbour.startExchange(local, now);
      }
    }
  }

  /** RFC 2328 §10.6. */
  private void onDescription(long now, Neighbour neighbour, Description packet) throws Rejected {
    if (packet.mtu() > attachment.mtu()) {
      throw new Rejected("its MTU is " + packet.mtu() + ", but Sheaf's is " + attachment.mtu());
    }
    if (!neighbour.isTwoWay()) {
      neighbour.setTwoWay(true);
      chooseAdjacencies(now);
    }
    Exchange exchange = neighbour.exchange();
    if (exchange == null || pauseIfIdIsTaken(now, packet.headers())) {
      return;
    }
    if ((packet.options() & Packet.OPTION_OPAQUE) == 0) {
      problems.accept(neighbour.id() + " offers no opaque LSAs, so no TE data; turn them on there");
    }
    if (!exchange.receive(packet, database, now)) {
      restart(now, neighbour, "its database description was out of sequence");
    } else if (exchange.wantedCount() > Database.MAX_LSAS) {
      pauseAsOverfull(now);
    }
  }

  /**
   * RFC 2328 §13, less all that sends an LSA. MinLSArrival protects those whom a router floods to;
   * here there are none, so a failure is never made to wait for it.
   */
  private void onUpdate(long now, Neighbour neighbour, Update update) {
    Exchange exchange = neighbour.exchange();
    if (exchange == null || !exchange.state().floods()) {
      return;
    }
    List<Lsa> lsas = update.lsas().stream().filter(Lsa::isIntact).toList();
    if (lsas.size() < update.lsas().size()) {
      problems.accept(neighbour.id() + " sent an LSA whose checksum is wrong");
    }
    if (pauseIfIdIsTaken(now, lsas.stream().map(Lsa::header).toList())) {
      return;
    }
    List<Exchange> exchanges = exchanges();
    var fresh = new ArrayList<LsaHeader>();
    var known = new ArrayList<LsaHeader>();
    for (Lsa lsa : lsas) {
      LsaHeader header = lsa.header();
      LsaHeader held = database.header(header.key(), now);
      exchanges.forEach(each -> each.arrived(header));
      if (held == null || header.compareRecency(held) > 0) {
        if (database.lacks(header, now)) {
          database.install(header, header.isFlushed() ? null : read(lsa), now);
        }
        fresh.add(header);
      } else if (exchange.wants(header.key())) {
        restart(now, neighbour, "it sent an older LSA than it had described");
        return;
      } else if (header.isFlushed() || !held.isFlushed()) {
        // What is left is older than a flush. If it is a new life of that LSA, it comes again.
        known.add(header);
      }
    }
    outbox.acknowledge(Ipv4.ALL_DESIGNATED_ROUTERS, fresh, exchange.mtu());
    outbox.acknowledge(neighbour.address(), known, exchange.mtu());
    if (database.isOverfull()) {
      pauseAsOverfull(now);
    }
  }

  private @Nullable LsaBody read(Lsa lsa) {
    try {
      return LsaBody.read(lsa);
    } catch (Rejected e) {
      problems.accept(e.getMessage() + "; it is left out");
      return null;
    }
  }

  private void restart(long now, Neighbour neighbour, String why) {
    problems.accept("restarted the exchange with " + neighbour.id() + ": " + why);
    neighbour.startExchange(local, now);
  }

  /**
   * An adjacency under a router id that has LSAs could draw that router's traffic. Flushing them,
   * as RFC 2328 §13.4 would, could cut a real router off for the sake of a typing mistake.
   */
  private boolean pauseIfIdIsTaken(long now, List<LsaHeader> headers) {
    boolean taken =
        headers.stream().anyMatch(h -> h.key().router().equals(routerId) && !h.isFlushed());
    if (taken) {
      pause(now, "the area has LSAs of router id " + routerId + "; give Sheaf an unused one");
    }
    return taken;
  }

  private void pauseAsOverfull(long now) {
    pause(
        now,
        "the area exceeds the limit of %d LSAs or %d MiB"
            .formatted(Database.MAX_LSAS, Database.MAX_BYTES >> 20));
  }

  private void pause(long now, String why) {
    problems.accept("left the network for a minute: " + why);
    dropNeighbours(now);
    pausedUntil = now + PAUSE_MILLIS;
  }

  private void dropNeighbours(long now) {
    byAddress.clear();
    election = Election.NONE;
    sayHello(now);
  }
}
