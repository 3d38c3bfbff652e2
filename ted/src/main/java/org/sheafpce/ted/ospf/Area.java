package org.sheafpce.ted.ospf;

import static java.util.Comparator.comparingLong;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;

/**
 * The routers and LANs that can be reached from Sheaf's neighbours. A dead router's LSAs linger for
 * an hour, and must not be used meanwhile (RFC 5250 §3.1).
 *
 * @param lans by the address of their designated router
 */
record Area(Map<Ipv4, RouterLsa> routers, Map<Ipv4, Lan> lans) {
  static final Area EMPTY = new Area(Map.of(), Map.of());

  /** A LAN, with the ids of the routers that both list it and are listed by it. */
  record Lan(Ipv4 designated, Set<Ipv4> members) {}

  /** Follows the links that both ends list, as a shortest-path tree would (RFC 2328 §16.1). */
  static Area reachedFrom(Set<Ipv4> roots, Database database) {
    var all = new HashMap<Ipv4, RouterLsa>();
    for (Ipv4 id : database.routers()) {
      database
          .body(new LsaKey(LsaKey.ROUTER, id, id), RouterLsa.class)
          .ifPresent(r -> all.put(id, r));
    }
    Map<Ipv4, Lan> allLans = lans(all, database);

    var area = new Area(new HashMap<>(), new HashMap<>());
    Deque<Ipv4> waiting = new ArrayDeque<>(roots);
    while (!waiting.isEmpty()) {
      Ipv4 id = waiting.remove();
      RouterLsa router = all.get(id);
      if (router == null || area.routers.put(id, router) != null) {
        continue;
      }
      for (RouterLsa.Link link : router.links()) {
        Lan lan = link.type() == RouterLsa.TRANSIT ? allLans.get(link.id()) : null;
        if (lan != null && lan.members.contains(id) && area.lans.put(link.id(), lan) == null) {
          waiting.addAll(lan.members);
        } else if (link.leadsToRouter()
            && !area.routers.containsKey(link.id())
            && listsNeighbour(link.id(), id, all)) {
          waiting.add(link.id());
        }
      }
    }
    return area;
  }

  private static boolean listsNeighbour(Ipv4 id, Ipv4 neighbour, Map<Ipv4, RouterLsa> routers) {
    return linksOf(id, routers).stream()
        .anyMatch(l -> l.leadsToRouter() && l.id().equals(neighbour));
  }

  private static Map<Ipv4, Lan> lans(Map<Ipv4, RouterLsa> routers, Database database) {
    var networks = new HashMap<Ipv4, LsaKey>();
    // A designated router that took a new router id leaves its old Network LSA behind.
    BinaryOperator<LsaKey> latest = BinaryOperator.maxBy(comparingLong(database::originatedAt));
    for (Ipv4 id : routers.keySet()) {
      for (RouterLsa.Link link : linksOf(id, routers)) {
        var key = new LsaKey(LsaKey.NETWORK, link.id(), id);
        boolean designated = link.type() == RouterLsa.TRANSIT && link.id().equals(link.data());
        if (designated && database.body(key, NetworkLsa.class).isPresent()) {
          networks.merge(link.id(), key, latest);
        }
      }
    }
    var lans = new HashMap<Ipv4, Lan>();
    for (LsaKey key : networks.values()) {
      NetworkLsa network = database.body(key, NetworkLsa.class).orElseThrow();
      lans.put(key.id(), new Lan(key.router(), members(key.id(), network, routers)));
    }
    return lans;
  }

  private static Set<Ipv4> members(Ipv4 lan, NetworkLsa network, Map<Ipv4, RouterLsa> routers) {
    var members = new HashSet<Ipv4>();
    for (Ipv4 id : network.routers()) {
      if (linksOf(id, routers).stream()
          .anyMatch(l -> l.type() == RouterLsa.TRANSIT && l.id().equals(lan))) {
        members.add(id);
      }
    }
    return members;
  }

  private static List<RouterLsa.Link> linksOf(Ipv4 id, Map<Ipv4, RouterLsa> routers) {
    return Optional.ofNullable(routers.get(id)).map(RouterLsa::links).orElse(List.of());
  }

  /** The routers that have come or gone since {@code older}, or whose LANs have changed. */
  Set<Ipv4> routersAffectedSince(Area older) {
    var affected =
        new HashSet<>(Sets.symmetricDifference(routers.keySet(), older.routers.keySet()));
    Set<Ipv4> same = Maps.difference(lans, older.lans).entriesInCommon().keySet();
    for (Area area : List.of(this, older)) {
      Maps.filterKeys(area.lans, address -> !same.contains(address))
          .values()
          .forEach(lan -> affected.addAll(lan.members));
    }
    return affected;
  }
}
