package org.sheafpce.lab.simulation;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.sheafpce.daemon.policy.Budget;
import org.sheafpce.daemon.policy.Limits;
import org.sheafpce.daemon.policy.Refresh;
import org.sheafpce.daemon.policy.RouterPolicy;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.daemon.policy.Timers;
import org.sheafpce.lab.network.Profile;
import org.sheafpce.lab.network.Profile.Capability;
import org.sheafpce.lab.network.Profile.Habit;
import org.sheafpce.lab.network.RefreshMode;
import org.sheafpce.lab.network.Timing;
import org.sheafpce.solver.Objective;

/** Draws what stays the same throughout a run: a small, tight network, its routers, and the PCE. */
final class Casting {
  private static final String NAMES = "abcdefgh";
  private static final List<String> CAPACITIES =
      List.of("10G", "10G", "10G", "10G", "2.5G", "25G", "25G", "40G");

  private Casting() {}

  /** A ring with chords, some of them parallel, and now and then a LAN. */
  static String sketch(Dice dice) {
    int routers = dice.between(4, NAMES.length());
    var links = new ArrayList<String>();
    for (int i = 0; i < routers + routers / 2 + dice.between(0, 2); i++) {
      int from = i < routers ? i : dice.between(0, routers - 1);
      int to = (from + (i < routers ? 1 : dice.between(1, routers - 1))) % routers;
      links.add(
          "%c-%c %s metric %d%s%s"
              .formatted(
                  NAMES.charAt(from),
                  NAMES.charAt(to),
                  dice.pick(CAPACITIES),
                  10 * dice.between(1, 3),
                  dice.oneIn(5) ? " srlg " + dice.between(1, 2) : "",
                  dice.oneIn(8) ? " unnumbered" : ""));
    }
    if (dice.oneIn(6)) {
      List.of("a", "c", "d")
          .forEach(router -> links.add(router + "-[lan] " + dice.pick(CAPACITIES)));
    }
    return String.join(", ", links);
  }

  static Timing timing(Dice dice) {
    boolean periodic = !dice.oneIn(4);
    return new Timing(
        dice.millis(200),
        dice.millis(3_000),
        dice.pick(List.of(0.0, 0.1, 0.3, 2.0)),
        dice.millis(10_000),
        periodic ? dice.pick(List.of(10_000L, 30_000L, 180_000L)) : 0);
  }

  static Delays delays(Dice dice) {
    return new Delays(dice.millis(300), dice.millis(500), dice.millis(300));
  }

  static Profile profile(Dice dice, boolean cluster) {
    boolean patient = dice.oneIn(3);
    return new Profile(
        dice.oneIn(6)
            ? dice.pick(List.of(Capability.STATELESS, Capability.UPDATES))
            : Capability.INSTANTIATION,
        // A lone PCE that declines delegations would otherwise be asked for ever.
        Arrays.stream(Habit.values())
            .filter(habit -> habit == Habit.OFFERS_ONCE ? !cluster : dice.oneIn(3))
            .collect(Collectors.toSet()),
        patient ? 180_000 : 30_000,
        patient ? 600_000 : 60_000,
        dice.millis(5_000),
        Profile.DEFAULT.maxCreated(),
        RefreshMode.PLAIN);
  }

  static Settings settings(Dice dice, boolean cluster) {
    var policy =
        new RouterPolicy(
            dice.oneIn(5) ? dice.between(2, 4) : 64,
            dice.oneIn(10),
            dice.pick(List.of(Objective.values())),
            cluster || !dice.oneIn(10),
            dice.oneIn(2),
            dice.oneIn(5) ? 2 : 100,
            Refresh.DEFAULT,
            Budget.NONE);
    return new Settings(
        policy,
        List.of(),
        Map.of(),
        false,
        dice.oneIn(8) ? 80 : 100,
        10,
        dice.oneIn(20) ? Duration.ofMinutes(20) : Duration.ZERO,
        dice.between(1, 4),
        Timers.DEFAULT,
        Limits.DEFAULT);
  }
}
