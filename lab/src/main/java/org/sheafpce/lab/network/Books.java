package org.sheafpce.lab.network;

import static org.sheafpce.lab.network.Reservation.LOWEST;
import static org.sheafpce.lab.network.Reservation.PRIORITIES;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the router at the near end of one link has reserved on it. */
final class Books {
  private final long capacity;

  /** At each priority, the bandwidth held at that priority or a higher one. */
  private final long[] taken = new long[PRIORITIES];

  private final Map<Tunnel, List<Instance>> reservations = new LinkedHashMap<>();

  Books(long capacity) {
    this.capacity = capacity;
  }

  long unreserved(int priority) {
    return capacity - taken[priority];
  }

  long[] unreserved() {
    var unreserved = new long[PRIORITIES];
    for (int priority = 0; priority < PRIORITIES; priority++) {
      unreserved[priority] = unreserved(priority);
    }
    return unreserved;
  }

  /** Whether the reservation fits, if need be by preempting those of lower priority. */
  boolean admits(Tunnel tunnel, Reservation wanted) {
    int priority = wanted.setupPriority();
    return wanted.bandwidth() <= unreserved(priority) + share(tunnel, priority);
  }

  void reserve(Instance instance) {
    count(instance.tunnel, -1);
    reservations.computeIfAbsent(instance.tunnel, tunnel -> new ArrayList<>(2)).add(instance);
    count(instance.tunnel, +1);
  }

  /** Frees what the instance holds here, and says whether it held anything. */
  boolean release(Instance instance) {
    List<Instance> siblings = reservations.get(instance.tunnel);
    if (siblings == null || !siblings.contains(instance)) {
      return false;
    }
    count(instance.tunnel, -1);
    siblings.remove(instance);
    count(instance.tunnel, +1);
    if (siblings.isEmpty()) {
      reservations.remove(instance.tunnel);
    }
    return true;
  }

  /**
   * The next instance that must go to make room for {@code newcomer}: the youngest of the lowest
   * priority. Null once the link is within its capacity.
   */
  @Nullable Instance victimOf(Instance newcomer) {
    if (unreserved(LOWEST) >= 0) {
      return null;
    }
    Instance victim = null;
    int lowest = newcomer.reservation.setupPriority() + 1;
    for (Instance held : instances()) {
      if (held.tunnel != newcomer.tunnel
          && held.reservation.bandwidth() > 0
          && held.reservation.holdPriority() >= lowest) {
        victim = held;
        lowest = held.reservation.holdPriority();
      }
    }
    return victim;
  }

  List<Instance> instances() {
    var instances = new ArrayList<Instance>();
    reservations.values().forEach(instances::addAll);
    return instances;
  }

  private void count(Tunnel tunnel, int sign) {
    for (int priority = 0; priority < PRIORITIES; priority++) {
      taken[priority] += sign * share(tunnel, priority);
    }
  }

  // RFC 3209 §2.5: the instances of one tunnel share a reservation, as large as the larger.
  private long share(Tunnel tunnel, int priority) {
    long share = 0;
    for (Instance instance : reservations.getOrDefault(tunnel, List.of())) {
      if (instance.reservation.holdPriority() <= priority) {
        share = Math.max(share, instance.reservation.bandwidth());
      }
    }
    return share;
  }
}
