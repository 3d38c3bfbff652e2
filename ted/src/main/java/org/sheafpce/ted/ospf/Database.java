package org.sheafpce.ted.ospf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The LSAs that one interface has heard. It ages them, and notes whose have changed. */
final class Database {
  static final int MAX_LSAS = 250_000;
  static final int MAX_BYTES = 64 << 20;

  /** How long a flushed LSA is remembered, so that a copy still on its way cannot revive it. */
  private static final long FLUSHED_MILLIS = 2_000;

  /**
   * What has changed since it was last asked.
   *
   * @param graph whether a Router or Network LSA is among the changes
   */
  record Changes(Set<Ipv4> routers, boolean graph) {}

  /** The body is absent if the LSA is flushed or malformed. */
  private record Entry(LsaHeader header, long arrived, @Nullable LsaBody body) {
    LsaHeader headerAt(long now) {
      return header.olderBy((now - arrived) / 1000);
    }

    boolean hasExpired(long now) {
      return header.isFlushed() ? now - arrived >= FLUSHED_MILLIS : headerAt(now).isFlushed();
    }
  }

  private final Map<Ipv4, NavigableMap<LsaKey, Entry>> byRouter = new HashMap<>();
  private int count;
  private int bytes;
  private Set<Ipv4> changedRouters = new HashSet<>();
  private boolean graphChanged;

  /** The header of the instance that is held, with its present age. */
  @Nullable LsaHeader header(LsaKey key, long now) {
    Entry entry = entry(key);
    return entry == null ? null : entry.headerAt(now);
  }

  /** Whether {@code header} is of an instance that would change what is held. */
  boolean lacks(LsaHeader header, long now) {
    if (!LsaBody.isWanted(header.key())) {
      return false;
    }
    LsaHeader held = header(header.key(), now);
    return held == null ? !header.isFlushed() : header.compareRecency(held) > 0;
  }

  void install(LsaHeader header, @Nullable LsaBody body, long now) {
    var entry = new Entry(header, now, body);
    LsaKey key = header.key();
    replaced(
        key, byRouter.computeIfAbsent(key.router(), r -> new TreeMap<>()).put(key, entry), entry);
  }

  boolean isOverfull() {
    return count > MAX_LSAS || bytes > MAX_BYTES;
  }

  /** Drops what has reached MaxAge (RFC 2328 §14). */
  void expire(long now) {
    var expired = new ArrayList<LsaKey>();
    for (NavigableMap<LsaKey, Entry> entries : byRouter.values()) {
      for (Entry entry : entries.values()) {
        if (entry.hasExpired(now)) {
          expired.add(entry.header().key());
        }
      }
    }
    for (LsaKey key : expired) {
      NavigableMap<LsaKey, Entry> entries = Objects.requireNonNull(byRouter.get(key.router()));
      replaced(key, entries.remove(key), null);
      if (entries.isEmpty()) {
        byRouter.remove(key.router());
      }
    }
  }

  private void replaced(LsaKey key, @Nullable Entry before, @Nullable Entry after) {
    if (before != null) {
      count--;
      bytes -= before.header().length();
    }
    if (after != null) {
      count++;
      bytes += after.header().length();
    }
    if (!Objects.equals(
        before == null ? null : before.body(), after == null ? null : after.body())) {
      changedRouters.add(key.router());
      graphChanged |= key.type() == LsaKey.ROUTER || key.type() == LsaKey.NETWORK;
    }
  }

  Changes takeChanges() {
    var changes = new Changes(changedRouters, graphChanged);
    changedRouters = new HashSet<>();
    graphChanged = false;
    return changes;
  }

  int size() {
    return count;
  }

  Set<Ipv4> routers() {
    return byRouter.keySet();
  }

  /** When the instance that is held left its router, as near as its age tells. */
  long originatedAt(LsaKey key) {
    Entry entry = Objects.requireNonNull(entry(key));
    return entry.arrived() - entry.header().age() * 1000L;
  }

  /** What a live LSA says. */
  <T extends LsaBody> Optional<T> body(LsaKey key, Class<T> kind) {
    return Optional.ofNullable(entry(key))
        .map(Entry::body)
        .filter(kind::isInstance)
        .map(kind::cast);
  }

  /** What a router's live LSAs of one kind say, the one that takes precedence first. */
  <T extends LsaBody> List<T> bodies(Ipv4 router, Class<T> kind) {
    return byRouter.getOrDefault(router, Collections.emptyNavigableMap()).values().stream()
        .map(Entry::body)
        .filter(kind::isInstance)
        .map(kind::cast)
        .toList();
  }

  private @Nullable Entry entry(LsaKey key) {
    return byRouter.getOrDefault(key.router(), Collections.emptyNavigableMap()).get(key);
  }
}
