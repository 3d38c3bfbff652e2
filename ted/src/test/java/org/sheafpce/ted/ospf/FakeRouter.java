package org.sheafpce.ted.ospf;

import static org.sheafpce.ted.ospf.Packet.Description.INIT;
import static org.sheafpce.ted.ospf.Packet.Description.MASTER;
import static org.sheafpce.ted.ospf.Packet.Description.MORE;

import com.google.common.collect.Iterables;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.sheafpce.ted.ospf.Packet.Ack;
import org.sheafpce.ted.ospf.Packet.Description;
import org.sheafpce.ted.ospf.Packet.Hello;
import org.sheafpce.ted.ospf.Packet.Request;
import org.sheafpce.ted.ospf.Packet.Update;

/** The router's side of an adjacency with Sheaf: it describes, answers, floods and retransmits. */
final class FakeRouter {
  private static final int HEADERS_PER_PACKET = 70;
  private static final int LSAS_PER_PACKET = 10;

  final Ipv4 id;
  final Ipv4 address;
  final Map<LsaKey, Lsa> lsas = new LinkedHashMap<>();
  final Map<LsaKey, Lsa> unacknowledged = new LinkedHashMap<>();
  final List<Packet> heard = new ArrayList<>();
  PacketCodec codec;
  NeighbourState state = NeighbourState.INIT;
  boolean everFull;
  boolean silent;
  int mtu = 1500;
  int options = Packet.OPTION_EXTERNAL;
  int descriptionOptions = Packet.OPTION_OPAQUE;
  int priority = 1;
  Election roles = Election.NONE;
  UnaryOperator<Packet> tamper = packet -> packet;

  private final Wire wire;
  private final Deque<LsaHeader> summary = new ArrayDeque<>();
  private boolean hearsSheaf;
  private Description sent;
  private Description accepted;
  private int sequence = 7000;

  FakeRouter(Wire wire, String id, String address, List<OspfKey> keys) {
    this.wire = wire;
    this.id = Ipv4.parse(id);
    this.address = Ipv4.parse(address);
    this.codec = new PacketCodec(this.id, Ipv4.ZERO, keys);
  }

  /** Takes in an LSA as the next instance of whatever it replaces, and floods it. */
  FakeRouter floods(Lsa... changes) {
    for (Lsa lsa : changes) {
      Lsa old = lsas.get(lsa.header().key());
      floodAsIs(old == null ? lsa : Lsas.withSequence(lsa, old.header().sequence() + 1));
    }
    return this;
  }

  void flushes(Lsa lsa) {
    floodAsIs(Lsas.flushed(lsas.get(lsa.header().key())));
  }

  void floodAsIs(Lsa lsa) {
    lsas.put(lsa.header().key(), lsa);
    if (state.floods()) {
      unacknowledged.put(lsa.header().key(), lsa);
      send(new Update(List.of(lsa)));
    }
  }

  void restart() {
    lsas.clear();
    reset(NeighbourState.INIT);
    hearsSheaf = false;
  }

  void tick(long now) {
    if (now % 1000 == 0) {
      List<Ipv4> neighbours = hearsSheaf ? List.of(Wire.SHEAF_ID) : List.of();
      send(
          new Hello(
              Wire.MASK,
              1,
              options,
              priority,
              Wire.DEAD_SECONDS,
              roles.designated(),
              roles.backup(),
              neighbours));
    }
    if (now % 5000 == 0) {
      if (state == NeighbourState.EX_START || (state == NeighbourState.EXCHANGE && isMaster())) {
        send(sent);
      }
      sendUpdates(List.copyOf(unacknowledged.values()));
    }
  }

  void receive(Packet packet) {
    heard.add(packet);
    if (packet instanceof Hello hello) {
      hearsSheaf = true;
      if (!hello.neighbours().contains(id)) {
        reset(NeighbourState.INIT);
      } else if (state == NeighbourState.INIT && priority > 0) {
        start();
      }
    } else if (packet instanceof Description description && description.mtu() <= mtu) {
      onDescription(description);
    } else if (packet instanceof Request request && state.floods()) {
      if (lsas.keySet().containsAll(request.keys())) {
        sendUpdates(request.keys().stream().map(lsas::get).toList());
      } else {
        start();
      }
    } else if (packet instanceof Ack ack) {
      for (LsaHeader header : ack.headers()) {
        unacknowledged.computeIfPresent(
            header.key(), (key, lsa) -> lsa.header().equals(header) ? null : lsa);
      }
    }
  }

  private boolean isMaster() {
    return id.compareTo(Wire.SHEAF_ID) > 0;
  }

  private void onDescription(Description packet) {
    if (state == NeighbourState.INIT) {
      start();
    }
    boolean answers = packet.flags() == (packet.flags() & MORE) && packet.sequence() == sequence;
    if (state == NeighbourState.EX_START) {
      if (isMaster() ? answers : packet.has(INIT | MORE | MASTER)) {
        state = NeighbourState.EXCHANGE;
        for (Lsa lsa : lsas.values()) {
          summary.add(lsa.header());
        }
        accept(packet);
      }
    } else if (packet.repeats(accepted)) {
      if (!isMaster()) {
        send(sent);
      }
    } else if (state == NeighbourState.EXCHANGE
        && (isMaster() ? answers : !packet.has(INIT) && packet.sequence() == sequence + 1)) {
      accept(packet);
    } else {
      start();
    }
  }

  private void accept(Description packet) {
    accepted = packet;
    if (isMaster() && !sent.has(MORE) && !packet.has(MORE)) {
      state = NeighbourState.FULL;
    } else {
      sequence = isMaster() ? sequence + 1 : packet.sequence();
      var headers = new ArrayList<LsaHeader>();
      while (!summary.isEmpty() && headers.size() < HEADERS_PER_PACKET) {
        headers.add(summary.remove());
      }
      describe((isMaster() ? MASTER : 0) | (summary.isEmpty() ? 0 : MORE), headers);
      if (!isMaster() && !sent.has(MORE) && !packet.has(MORE)) {
        state = NeighbourState.FULL;
      }
    }
    everFull |= state == NeighbourState.FULL;
  }

  private void start() {
    reset(NeighbourState.EX_START);
    sequence += 100;
    describe(INIT | MORE | MASTER, List.of());
  }

  private void reset(NeighbourState to) {
    state = to;
    summary.clear();
    unacknowledged.clear();
  }

  private void describe(int flags, List<LsaHeader> headers) {
    sent = new Description(mtu, options | descriptionOptions, flags, sequence, headers);
    send(sent);
  }

  private void sendUpdates(List<Lsa> all) {
    Iterables.partition(all, LSAS_PER_PACKET).forEach(some -> send(new Update(some)));
  }

  void send(Packet packet) {
    if (!silent) {
      wire.toSheaf(new Datagram(address, codec.encode(tamper.apply(packet), wire.now / 1000)));
    }
  }
}
