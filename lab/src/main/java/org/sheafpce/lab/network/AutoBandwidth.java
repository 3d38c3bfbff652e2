package org.sheafpce.lab.network;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;

/**
 * The traffic that enters at one router, and the resizing that follows it. The LSPs to an egress
 * share its traffic in proportion to their bandwidths. Each measures only its own share, at its own
 * moment in each interval, and asks for that.
 */
final class AutoBandwidth {
  static final long INTERVAL_MILLIS = 5 * 60_000;

  // An LSP asks for nothing unless its share differs from its last ask by both of these.
  private static final double THRESHOLD = 0.05;
  private static final long LEAST_CHANGE = 10_000_000;

  private final Router router;
  private final RandomGenerator random;
  private final Map<Integer, Long> traffic = new HashMap<>();

  AutoBandwidth(Router router, RandomGenerator random) {
    this.router = router;
    this.random = random;
  }

  void offer(int egress, long bandwidth) {
    if (traffic.put(egress, bandwidth) == null) {
      startInterval(egress);
    }
  }

  private void startInterval(int egress) {
    boolean onlyConfigured = router.profile().has(Profile.Habit.MEASURES_ONLY_CONFIGURED);
    for (Tunnel tunnel : tunnelsTo(egress)) {
      if (!onlyConfigured || tunnel.control != Control.CREATED) {
        router.timeline().after(random.nextLong(INTERVAL_MILLIS), () -> measure(tunnel));
      }
    }
    router.timeline().after(INTERVAL_MILLIS, () -> startInterval(egress));
  }

  private void measure(Tunnel tunnel) {
    LspState own = tunnel.state();
    if (!own.up()) {
      return;
    }
    List<LspState> sharers =
        tunnelsTo(tunnel.egress).stream().map(Tunnel::state).filter(LspState::up).toList();
    long reserved = sharers.stream().mapToLong(LspState::bandwidth).sum();
    double weight = reserved == 0 ? 1.0 / sharers.size() : (double) own.bandwidth() / reserved;
    long share = Math.round(weight * traffic.getOrDefault(tunnel.egress, 0L));
    long asked = Reservation.of(own.intended()).bandwidth();
    if (Math.abs(share - asked) > Math.max(LEAST_CHANGE, THRESHOLD * asked)) {
      tunnel.resize(share);
    }
  }

  private List<Tunnel> tunnelsTo(int egress) {
    return router.tunnels().stream().filter(tunnel -> tunnel.egress == egress).toList();
  }
}
