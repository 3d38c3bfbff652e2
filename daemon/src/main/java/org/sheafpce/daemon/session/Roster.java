package org.sheafpce.daemon.session;

import com.google.common.net.InetAddresses;
import com.google.common.util.concurrent.RateLimiter;
import java.net.InetAddress;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.sheafpce.pcep.Keepalive;
import org.sheafpce.ted.SafeText;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What all connections share: who holds which address, the settings and the counters. */
final class Roster {
  private static final Logger log = LoggerFactory.getLogger(PcepServer.class);

  /** What a new connection is told. */
  enum Verdict {
    ADMITTED,
    /** The router has a session, which may be dead; ask again in a moment. */
    WAIT,
    UNLISTED,
    SECOND_SESSION,
    FULL,
    SHUT
  }

  private final PcepSettings settings;
  private final SessionListener listener;
  private final Map<Counter, LongAdder> counters = new EnumMap<>(Counter.class);
  private final RateLimiter warnings = RateLimiter.create(10);
  private final Map<Long, Connection> sessions = new ConcurrentHashMap<>();
  private final Map<InetAddress, Connection> holders = new HashMap<>();
  private final Map<InetAddress, Connection> waiting = new HashMap<>();
  private final AtomicLong lastId = new AtomicLong();
  private volatile AccessPolicy access;
  private final AtomicInteger places = new AtomicInteger();
  private boolean shut;

  Roster(PcepSettings settings, SessionListener listener) {
    this.settings = settings;
    this.listener = listener;
    this.access = settings.access();
    for (Counter counter : Counter.values()) {
      counters.put(counter, new LongAdder());
    }
  }

  PcepSettings settings() {
    return settings;
  }

  SessionListener listener() {
    return listener;
  }

  AccessPolicy access() {
    return access;
  }

  long nextId() {
    return lastId.incrementAndGet();
  }

  Optional<Connection> session(long id) {
    return Optional.ofNullable(sessions.get(id));
  }

  /**
   * Gives a connection its router's address and a place among the sessions, if it may have them.
   */
  synchronized Verdict admit(Connection connection) {
    InetAddress router = connection.router();
    boolean hasWaited = waiting.remove(router, connection);
    Connection holder = holders.get(router);
    if (shut) {
      return Verdict.SHUT;
    }
    if (!access.allows(router)) {
      return Verdict.UNLISTED;
    }
    if (holder != null && sessions.containsKey(holder.id())) {
      if (hasWaited || waiting.putIfAbsent(router, connection) != null) {
        return Verdict.SECOND_SESSION;
      }
      // A router that has restarted answers this with a reset, which frees its address.
      holder.execute(() -> holder.send(new Keepalive()));
      return Verdict.WAIT;
    }
    if (places.get() >= settings.maxSessions() && holder == null) {
      return Verdict.FULL;
    }
    if (holder != null) {
      holder.dismiss("the router connected again before the session opened");
    }
    holders.put(router, connection);
    places.incrementAndGet();
    return Verdict.ADMITTED;
  }

  /** Makes a connection a session, unless it has lost its address while it opened. */
  synchronized boolean open(Connection connection) {
    boolean holds = connection.equals(holders.get(connection.router()));
    if (holds) {
      sessions.put(connection.id(), connection);
    }
    return holds;
  }

  /** Frees the address of a connection that has ended. */
  synchronized void leave(Connection connection) {
    sessions.remove(connection.id());
    holders.remove(connection.router(), connection);
    waiting.remove(connection.router(), connection);
  }

  /** Frees the place of a connection that has closed, and whose events have all been handled. */
  void vacate() {
    places.decrementAndGet();
  }

  /** How many connections have a place. */
  int places() {
    return places.get();
  }

  /** Returns the connections that the new policy does not allow. */
  synchronized List<Connection> replaceAccess(AccessPolicy policy) {
    access = policy;
    return holders.values().stream().filter(holder -> !policy.allows(holder.router())).toList();
  }

  /** Admits no more, and returns the connections that are left. */
  synchronized List<Connection> shut() {
    shut = true;
    return Stream.concat(holders.values().stream(), waiting.values().stream()).toList();
  }

  void add(Counter counter, long amount) {
    Objects.requireNonNull(counters.get(counter)).add(amount);
  }

  long count(Counter counter) {
    return Objects.requireNonNull(counters.get(counter)).sum();
  }

  /** Logs what a peer can cause at will, ten times a second at most. */
  void warn(InetAddress router, String what) {
    if (warnings.tryAcquire()) {
      log.warn("PCEP peer {}: {}", InetAddresses.toAddrString(router), SafeText.of(what));
    }
  }
}
