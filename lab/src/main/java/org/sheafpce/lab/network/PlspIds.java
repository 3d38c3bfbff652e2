package org.sheafpce.lab.network;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** RFC 8231 §7.3: a router's PLSP-IDs are the same in all the sessions that it has at one time. */
final class PlspIds {
  private final boolean renumbers;
  private final Map<Tunnel, Integer> ids = new HashMap<>();
  private final Map<Integer, Tunnel> tunnels = new HashMap<>();
  private int last;

  PlspIds(boolean renumbers) {
    this.renumbers = renumbers;
  }

  int of(Tunnel tunnel) {
    return ids.computeIfAbsent(
        tunnel,
        unreported -> {
          int plspId = renumbers ? ++last : tunnel.id;
          tunnels.put(plspId, tunnel);
          return plspId;
        });
  }

  boolean has(Tunnel tunnel) {
    return ids.containsKey(tunnel);
  }

  Optional<Tunnel> tunnel(int plspId) {
    return Optional.ofNullable(tunnels.get(plspId));
  }

  void forget(Tunnel tunnel) {
    tunnels.remove(ids.remove(tunnel));
  }
}
