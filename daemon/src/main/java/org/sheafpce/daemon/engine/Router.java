package org.sheafpce.daemon.engine;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.net.InetAddresses;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sheafpce.pcep.Open;
import org.sheafpce.pcep.Report;
import org.sheafpce.pcep.SetupType;

/** A PCC, and its LSPs as last reported. Both outlast the session. */
final class Router {
  static final int UNTIED = -1;
  private static final int FORMER_NAMES = 1024;

  /** What lasts only as long as one connection. */
  static final class Session {
    final long id;
    final Open open;
    final Map<Integer, KnownLsp> byPlspId = new HashMap<>();
    final Map<Long, Order> orders = new LinkedHashMap<>();

    /** Reports that came before the end-of-sync marker; null once it is in. */
    @Nullable List<Report> unsynchronised;

    /**
     * The names of the last LSPs to go. One that is only signalled anew need not repeat its name.
     */
    final Map<Integer, String> formerNames = new LinkedHashMap<>();

    private long lastSrpId;

    Session(long id, Open open) {
      this.id = id;
      this.open = open;
      this.unsynchronised = open.stateful() ? new ArrayList<>() : null;
    }

    /** RFC 8231 §7.2: 0 and 0xFFFFFFFF are reserved. */
    long nextSrpId() {
      lastSrpId = lastSrpId % 0xFFFF_FFFEL + 1;
      return lastSrpId;
    }

    boolean offersRsvp() {
      return open.offers(SetupType.RSVP_TE);
    }

    /** RFC 8664 Appendix A: early routers announce SR with no list of setup types. */
    boolean offersSr() {
      return open.offers(SetupType.SR) || open.segmentRouting().isPresent();
    }
  }

  final InetAddress address;
  final Map<String, KnownLsp> lsps = new LinkedHashMap<>();

  /** By {@link Bundle#key}. */
  final Map<String, DelegatedBundle> delegated = new LinkedHashMap<>();

  /** How many of its LSPs end at each node. */
  final Multiset<Integer> egresses = HashMultiset.create();

  final Pacer pacer = new Pacer();
  private final String id;
  private final Map<String, SortedMap<Integer, KnownLsp>> members = new HashMap<>();

  @Nullable Session session;
  int node = UNTIED;
  String name;

  /** When the session last opened, synchronised or ended. */
  long since;

  Router(InetAddress address) {
    this.address = address;
    this.id = InetAddresses.toAddrString(address);
    this.name = id;
  }

  String id() {
    return id;
  }

  /** The session, if it may be given orders. */
  @Nullable Session synchronised() {
    return session != null && session.unsynchronised == null ? session : null;
  }

  /**
   * By slot, the LSPs that bear a bundle's names. The map never changes, and must not be changed.
   */
  SortedMap<Integer, KnownLsp> named(String bundle) {
    return members.getOrDefault(bundle, Collections.emptySortedMap());
  }

  void add(KnownLsp lsp) {
    lsps.put(lsp.name, lsp);
    MemberName member = lsp.member;
    if (member != null) {
      changeMembers(member, slots -> slots.put(member.slot(), lsp));
    }
  }

  /** Tells its LSPs apart anew, by another tag. */
  void readNames(String tag) {
    members.clear();
    for (KnownLsp lsp : List.copyOf(lsps.values())) {
      lsp.member = MemberName.parse(tag, lsp.name).orElse(null);
      add(lsp);
    }
  }

  void remove(KnownLsp lsp) {
    lsps.remove(lsp.name);
    if (session != null && session.byPlspId.remove(lsp.plspId, lsp)) {
      session.formerNames.put(lsp.plspId, lsp.name);
      if (session.formerNames.size() > FORMER_NAMES) {
        session.formerNames.remove(session.formerNames.keySet().iterator().next());
      }
    }
    MemberName member = lsp.member;
    if (member != null) {
      changeMembers(member, slots -> slots.remove(member.slot()));
    }
  }

  private void changeMembers(MemberName member, Consumer<SortedMap<Integer, KnownLsp>> change) {
    members.compute(
        member.bundle(),
        (unused, old) -> {
          SortedMap<Integer, KnownLsp> slots = old == null ? new TreeMap<>() : new TreeMap<>(old);
          change.accept(slots);
          return slots.isEmpty() ? null : slots;
        });
  }

  /** How many of its LSPs it has reported; the others are still to be created. */
  int reported() {
    int ordered = 0;
    for (Order order : session == null ? List.<Order>of() : session.orders.values()) {
      ordered += order.lsp.plspId == 0 ? 1 : 0;
    }
    return lsps.size() - ordered;
  }

  boolean holds(KnownLsp lsp) {
    return lsp.equals(lsps.get(lsp.name));
  }
}
