package org.sheafpce.ted.ospf;

import com.google.common.collect.Sets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.sheafpce.ted.Advert;
import org.sheafpce.ted.Domain;
import org.sheafpce.ted.Feed;

/** Keeps a feed of the TED in step with what one listener knows. It outlives the listener. */
final class Picture {
  private final Feed feed;
  private final Domain domain;
  private final Ipv4 listenerId;

  /** For each router, what the feed was last told, by the advertisements' keys. */
  private final Map<Ipv4, Map<Object, Advert>> told = new HashMap<>();

  private Set<Ipv4> roots = Set.of();
  private Area area = Area.EMPTY;
  private boolean live;

  Picture(Feed feed, Domain domain, Ipv4 listenerId) {
    this.feed = feed;
    this.domain = domain;
    this.listenerId = listenerId;
  }

  void update(Listener listener) {
    Set<Ipv4> full = listener.fullNeighbours();
    if (full.isEmpty()) {
      lose();
      return;
    }
    Database database = listener.database();
    Database.Changes changes = database.takeChanges();
    Set<Ipv4> changed = new HashSet<>(changes.routers());
    if (changes.graph() || !full.equals(roots)) {
      Area older = area;
      roots = full;
      area = Area.reachedFrom(roots, database);
      changed.addAll(area.routersAffectedSince(older));
    }
    if (!changed.isEmpty()) {
      feed.atomically(() -> publish(changed, database));
    }
  }

  /** Keeps the picture, as stale. */
  void lose() {
    if (!roots.isEmpty()) {
      roots = Set.of();
      area = Area.EMPTY;
      live = false;
      feed.lost();
    }
  }

  /** Why the picture is not live although a neighbour is Full. */
  Optional<String> problem() {
    return live || roots.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "the neighbour is cut off from its area; routers in reach: " + area.routers().size());
  }

  private void publish(Set<Ipv4> changed, Database database) {
    Set<Ipv4> reached = area.routers().keySet();
    if (isCutOff()) {
      tell(Sets.intersection(Sets.intersection(changed, reached), told.keySet()), database);
      live = false;
      feed.lost();
    } else if (live) {
      tell(changed, database);
    } else {
      tell(Sets.union(reached, told.keySet()), database);
      live = true;
      feed.complete();
    }
  }

  /**
   * A neighbour that is shutting down, has just started or has lost its uplinks reaches almost
   * nothing. That is the loss of a feed, and not of the network, which carries on without it.
   */
  private boolean isCutOff() {
    int reached = area.routers().size();
    return reached < 2 || Sets.difference(told.keySet(), area.routers().keySet()).size() > reached;
  }

  private void tell(Set<Ipv4> routers, Database database) {
    for (Ipv4 id : new TreeSet<>(routers)) {
      var adverts = new LinkedHashMap<Object, Advert>();
      RouterLsa router = area.routers().get(id);
      if (router != null) {
        new RouterAdverts(domain, id, router, area, database)
            .without(listenerId)
            .forEach(advert -> adverts.putIfAbsent(advert.key(), advert));
      }
      Map<Object, Advert> before = router == null ? told.remove(id) : told.put(id, adverts);
      adverts.values().forEach(feed::advertise);
      if (before != null) {
        Sets.difference(before.keySet(), adverts.keySet()).forEach(feed::remove);
      }
    }
  }
}
