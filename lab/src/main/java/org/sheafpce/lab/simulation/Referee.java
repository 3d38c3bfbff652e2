package org.sheafpce.lab.simulation;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.sheafpce.daemon.engine.Effect;
import org.sheafpce.daemon.policy.Timers;
import org.sheafpce.lab.network.LspState;
import org.sheafpce.pcep.Encoder;

/** Holds a world's engine to the rules: each order as it is sent, and the network once at rest. */
public final class Referee {
  private final World world;
  private final RestRules restRules;

  /** Watches the world from now on. {@code orders} hears of each order before it is judged. */
  public Referee(World world, Consumer<Order> orders) {
    this.world = world;
    var orderRules = new OrderRules(world, orders);
    world.pce().watch(orderRules.witness());
    world
        .pce()
        .watch(
            new Watcher() {
              @Override
              public void did(Effect effect) {
                if (effect instanceof Effect.Log log
                    && log.entry().what().startsWith("internal error")) {
                  throw new Violation(
                      "makes no internal error", "%s: %s", log.entry().what(), log.entry().cause());
                } else if (effect instanceof Effect.Send send && !Encoder.fits(send.message())) {
                  throw new Violation("sends what can be encoded", "%s", send.message());
                }
              }
            });
    restRules = new RestRules(world, this, orderRules::hasCreated);
  }

  /**
   * Runs until the network has been quiet for longer than any of the engine's timers, then checks
   * it. The PCE must be running and not paused, and have its feed and its sessions.
   *
   * @param onChange is run whenever a reservation has changed
   */
  public void settle(Runnable onChange) {
    Timers timers = world.pce().settings().timers();
    Duration quiet =
        timers
            .unconfirmedFor()
            .plus(timers.mergeAfter())
            .plus(timers.longestHoldDown())
            .plus(timers.longestRetry());
    world.settle(quiet, onChange);
    restRules.check();
  }

  /** The LSPs that the engine counts towards a demand, as their router really has them. */
  public List<LspState> members(String demand) {
    Set<List<String>> counted =
        world.pce().views().lsps().stream()
            .filter(lsp -> demand.equals(lsp.demand()))
            .map(lsp -> List.of(lsp.router(), lsp.name()))
            .collect(Collectors.toSet());
    return world.network().lsps().stream()
        .filter(lsp -> counted.contains(List.of(lsp.ingress().name(), lsp.name())))
        .toList();
  }

  /** What those LSPs really carry. */
  public long carried(String demand) {
    return members(demand).stream().mapToLong(LspState::bandwidth).sum();
  }

  /** A sum within one part in a million of a demand meets it. */
  static boolean meets(long carried, long wanted) {
    return carried >= wanted - wanted / 1_000_000;
  }
}
