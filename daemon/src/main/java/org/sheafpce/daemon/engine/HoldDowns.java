package org.sheafpce.daemon.engine;

import java.util.HashMap;
import java.util.Map;
import org.sheafpce.daemon.routing.Refusals;

/** Keeps new paths off a link that has come back, for longer each time that it fails again. */
final class HoldDowns {
  /** A link that has failed: how often lately, and when it last came back. */
  private static final class Flaps {
    int count;
    long upSince;
  }

  private final Turn turn;
  private final Terrain terrain;
  private final Map<Integer, Flaps> flaps = new HashMap<>();

  HoldDowns(Turn turn, Terrain terrain) {
    this.turn = turn;
    this.terrain = terrain;
  }

  void failed(int link) {
    Flaps history = flaps.computeIfAbsent(link, unused -> new Flaps());
    boolean recent = turn.now() - history.upSince < turn.timers().longestHoldDown().toMillis();
    history.count = recent ? history.count + 1 : 1;
  }

  void returned(int link) {
    Flaps history = flaps.get(link);
    if (history == null) {
      return;
    }
    long wait =
        Turn.doubled(
            turn.timers().firstHoldDown(), history.count - 1, turn.timers().longestHoldDown());
    long since = turn.now();
    history.upSince = since;
    terrain.holdDown(link, true);
    String ends = Refusals.ends(terrain.topology(), link);
    turn.note("topology", "link " + ends + " is back, and held down for " + wait / 1000 + " s")
        .log();
    turn.after(
        wait,
        () -> {
          if (history.equals(flaps.get(link)) && history.upSince == since) {
            terrain.holdDown(link, false);
          }
        });
  }

  /** The index now means another link. */
  void forget(int link) {
    flaps.remove(link);
    terrain.holdDown(link, false);
  }
}
