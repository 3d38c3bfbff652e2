package org.sheafpce.ted.ospf;

import static org.sheafpce.ted.ospf.Packet.Description.INIT;
import static org.sheafpce.ted.ospf.Packet.Description.MASTER;
import static org.sheafpce.ted.ospf.Packet.Description.MORE;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sheafpce.ted.ospf.Packet.Description;

/**
 * One attempt at an adjacency, from ExStart to Full (RFC 2328 §10.6 to §10.9). Sheaf describes an
 * empty database, so that the neighbour never takes anything from it.
 */
final class Exchange {
  static final long RETRANSMIT_MILLIS = 5_000;
  private static final long NEVER = Long.MAX_VALUE;

  /** What the exchanges of one interface have in common. */
  record Local(Ipv4 routerId, int options, int mtu, Outbox outbox) {}

  private final Local local;
  private final Ipv4 neighbourId;
  private final Ipv4 neighbourAddress;

  private boolean master = true;
  private int sequence;
  private int flags = INIT | MORE | MASTER;
  private int mtu;
  private @Nullable Description lastAccepted;
  private boolean described;
  private long describeAgainAt = NEVER;

  private final Map<LsaKey, LsaHeader> wanted = new LinkedHashMap<>();
  private final Set<LsaKey> requested = new HashSet<>();
  private long requestAgainAt;

  Exchange(Local local, Ipv4 neighbourId, Ipv4 neighbourAddress, int sequence, long now) {
    this.local = local;
    this.neighbourId = neighbourId;
    this.neighbourAddress = neighbourAddress;
    this.sequence = sequence;
    this.mtu = local.mtu();
    describe(now);
  }

  NeighbourState state() {
    if (lastAccepted == null) {
      return NeighbourState.EX_START;
    }
    if (!described) {
      return NeighbourState.EXCHANGE;
    }
    return wanted.isEmpty() ? NeighbourState.FULL : NeighbourState.LOADING;
  }

  int sequence() {
    return sequence;
  }

  int mtu() {
    return mtu;
  }

  int wantedCount() {
    return wanted.size();
  }

  /** Returns false if the packet is out of sequence, so that the exchange must start again. */
  boolean receive(Description packet, Database database, long now) {
    // A router ignores a description that states a larger MTU than its own.
    if (packet.mtu() > 0) {
      mtu = Math.min(mtu, packet.mtu());
    }
    if (lastAccepted == null) {
      if (negotiate(packet)) {
        accept(packet, database, now);
      }
      return true;
    }
    if (packet.repeats(lastAccepted)) {
      if (!master) {
        describe(now);
      }
      return true;
    }
    boolean next =
        !described
            && !packet.has(INIT)
            && packet.has(MASTER) != master
            && packet.hasOptionsOf(lastAccepted)
            && packet.sequence() == (master ? sequence : sequence + 1);
    if (next) {
      accept(packet, database, now);
    }
    return next;
  }

  /** Returns whether the packet settles who is master. */
  private boolean negotiate(Description packet) {
    if (neighbourId.compareTo(local.routerId()) < 0) {
      return !packet.has(INIT) && !packet.has(MASTER) && packet.sequence() == sequence;
    }
    master = !(packet.has(INIT | MORE | MASTER) && packet.headers().isEmpty());
    return !master;
  }

  private void accept(Description packet, Database database, long now) {
    lastAccepted = packet;
    for (LsaHeader header : packet.headers()) {
      if (database.lacks(header, now)) {
        wanted.put(header.key(), header);
      }
    }
    if (!master) {
      sequence = packet.sequence();
      flags = 0;
      described = !packet.has(MORE);
      describe(now);
    } else if ((flags & MORE) == 0 && !packet.has(MORE)) {
      described = true;
      describeAgainAt = NEVER;
    } else {
      // Claiming more for as long as the neighbour has more keeps it from Full until Sheaf has seen
      // every header, and so knows that its router id is free.
      sequence++;
      flags = MASTER | (packet.flags() & MORE);
      describe(now);
    }
  }

  private void describe(long now) {
    int options = local.options() | Packet.OPTION_OPAQUE;
    var description = new Description(mtu, options, flags, sequence, List.of());
    local.outbox().describe(neighbourAddress, description);
    describeAgainAt = master ? now + RETRANSMIT_MILLIS : NEVER;
  }

  /** Notes an instance that came from any neighbour. */
  void arrived(LsaHeader header) {
    LsaHeader promised = wanted.get(header.key());
    if (promised != null && header.compareRecency(promised) >= 0) {
      wanted.remove(header.key());
      requested.remove(header.key());
    }
  }

  boolean wants(LsaKey key) {
    return wanted.containsKey(key);
  }

  /** Sends what is due. One request is outstanding at a time (RFC 2328 §10.9). */
  void proceed(long now) {
    if (now >= describeAgainAt) {
      describe(now);
    }
    if (!wanted.isEmpty() && (requested.isEmpty() || now >= requestAgainAt)) {
      List<LsaKey> keys =
          wanted.keySet().stream().limit(local.outbox().keysPerRequest(mtu)).toList();
      requested.clear();
      requested.addAll(keys);
      requestAgainAt = now + RETRANSMIT_MILLIS;
      local.outbox().request(neighbourAddress, keys);
    }
  }
}
