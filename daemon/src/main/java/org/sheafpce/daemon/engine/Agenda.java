package org.sheafpce.daemon.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * What needs another look. Handlers only record what they learnt and note it here; at the end of
 * each event the engine works the list off. So a restart, a reconnect, a failure and an edit all
 * take the same path.
 */
final class Agenda {
  private record Place(int priority, boolean delegated, String key, long serial)
      implements Comparable<Place> {
    Place(Bundle bundle, long serial) {
      this(bundle.lspa().setupPriority(), bundle instanceof DelegatedBundle, bundle.key, serial);
    }

    @Override
    public int compareTo(Place other) {
      int order = Integer.compare(priority, other.priority);
      order = order != 0 ? order : Boolean.compare(delegated, other.delegated);
      order = order != 0 ? order : key.compareTo(other.key);
      return order != 0 ? order : Long.compare(serial, other.serial);
    }
  }

  /** The order in which bundles are planned. */
  static final Comparator<Bundle> PRECEDENCE = Comparator.comparing(bundle -> new Place(bundle, 0));

  /** Bundles to plan, the highest priority first. */
  static final class Line {
    private final NavigableMap<Place, Bundle> bundles = new TreeMap<>();
    private final Map<Bundle, Place> places = new HashMap<>();
    private long serial;

    void add(Bundle bundle) {
      if (!places.containsKey(bundle)) {
        Place place = new Place(bundle, serial++);
        places.put(bundle, place);
        bundles.put(place, bundle);
      }
    }

    void remove(Bundle bundle) {
      Place place = places.remove(bundle);
      if (place != null) {
        bundles.remove(place);
      }
    }

    Optional<Bundle> poll() {
      Optional<Bundle> first =
          Optional.ofNullable(bundles.pollFirstEntry()).map(Map.Entry::getValue);
      first.ifPresent(places::remove);
      return first;
    }

    boolean contains(Bundle bundle) {
      return places.containsKey(bundle);
    }

    boolean isEmpty() {
      return places.isEmpty();
    }
  }

  /** Bundles whose plan is wrong. */
  final Line urgent = new Line();

  /** Bundles that might do better. */
  final Line hopeful = new Line();

  /** Bundles that may have a step to send, and LSPs that may have a chore due. */
  final Set<Tenant> sendable = new LinkedHashSet<>();

  /** Routers that may be able to take another order. */
  final Set<Router> receptive = new LinkedHashSet<>();

  /** Bundles that a failure has hit, until their repair is seen through or cannot go on. */
  final Set<Bundle> hit = new LinkedHashSet<>();

  /**
   * Bundles that suspect links, and wait to try again. The topology may yet tell them the cause.
   */
  final Set<Bundle> guessing = new LinkedHashSet<>();

  /** What the {@link Scoreboard} must count anew. */
  final List<Tenant> touched = new ArrayList<>();

  void touch(Tenant tenant) {
    if (!(tenant instanceof Bundle bundle)) {
      touched.add(tenant);
    } else if (!bundle.touched) {
      bundle.touched = true;
      touched.add(bundle);
    }
  }

  /** Something unforeseen has happened to a bundle. */
  void replan(Bundle bundle, String cause, String who) {
    if (!bundle.stale || !bundle.planned) {
      bundle.cause = cause;
      bundle.who = who;
    }
    replan(bundle);
  }

  /** The same, for the cause that it already has. */
  void replan(Bundle bundle) {
    touch(bundle);
    bundle.stale = true;
    bundle.version++;
    hopeful.remove(bundle);
    urgent.add(bundle);
  }

  void drop(Bundle bundle) {
    touch(bundle);
    bundle.version++;
    urgent.remove(bundle);
    hopeful.remove(bundle);
    sendable.remove(bundle);
    hit.remove(bundle);
    guessing.remove(bundle);
  }
}
