package org.sheafpce.ted.ospf;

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
        } else if (link.leadsToRouter() && !area.routers.containsKey(link.id())) {
          if (linksOf(link.id(), all).stream()
              .anyMatch(b -> b.leadsToRouter() && b.id().equals(id))) {
            waiting.add(link.id());
          }
        }
      }
    }
    return area;
  }

  private static Map<Ipv4, Lan> lans(Map<Ipv4, RouterLsa> routers, Database database) {
    var lans = new HashMap<Ipv4, Lan>();
    routers.forEach(
        (id, router) -> {
          for (RouterLsa.Link link : router.links()) {
            if (link.type() == RouterLsa.TRANSIT && link.id().equals(link.data())) {
              database
                  .body(new LsaKey(LsaKey.NETWORK, link.id(), id), NetworkLsa.class)
                  .map(network -> new Lan(id, members(link.id(), network, routers)))
                  .ifPresent(
                      lan ->
                          lans.merge(link.id(), lan, (a, b) -> later(a, b, link.id(), database)));
            }
          }
        });
    return lans;
  }

  /** A designated router that took a new router id leaves its old Network LSA behind. */
  private static Lan later(Lan one, Lan other, Ipv4 address, Database database) {
    long oneBorn = database.originatedAt(new LsaKey(LsaKey.NETWORK, address, one.designated));
    long otherBorn = database.originatedAt(new LsaKey(LsaKey.NETWORK, address, other.designated));
    return oneBorn >= otherBorn ? one : other;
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
