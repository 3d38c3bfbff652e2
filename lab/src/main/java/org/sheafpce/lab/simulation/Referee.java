package org.sheafpce.lab.simulation;

import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.sheafpce.daemon.engine.Effect;
import org.sheafpce.daemon.policy.Timers;
import org.sheafpce.daemon.view.LspView;
import org.sheafpce.lab.network.LspState;
import org.sheafpce.pcep.Encoder;

/** Holds a world's engine to the rules: each order as it is sent, and the network once at rest. */
public final class Referee {
  private final World world;
  private final RestRules restRules;
  private final List<ClusterRules> clusterRules = new ArrayList<>();

  /** Watches the world from now on. {@code orders} hears of each order before it is judged. */
  public Referee(World world, Consumer<Order> orders) {
    this(world, (host, order) -> orders.accept(order));
  }

  private Referee(World world, BiConsumer<Host, Order> orders) {
    this.world = world;
    Set<List<String>> created = new HashSet<>();
    for (Host host : world.hosts()) {
      var role = new ClusterRules(world, host);
      var pauseRule = new PauseRule(host.pce, role::leads);
      Consumer<Order> listener = order -> orders.accept(host, order);
      var orderRules =
          new OrderRules(world, created, listener.andThen(role::check).andThen(pauseRule::check));
      List.of(role, pauseRule, orderRules.witness(), new EffectRules()).forEach(host.pce::watch);
      clusterRules.add(role);
    }
    restRules = new RestRules(world, this, (router, lsp) -> created.contains(List.of(router, lsp)));
  }

  /** As the constructor, but {@code orders} also hears who gave each. */
  static Referee of(World world, BiConsumer<Host, Order> orders) {
    return new Referee(world, orders);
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
    if (world.isCluster()) {
      clusterRules.forEach(ClusterRules::checkAtRest);
    }
    StatusRule.check(world);
    restRules.check();
  }

  /** The LSPs that the engine counts towards each demand, as their routers really have them. */
  public ListMultimap<String, LspState> members() {
    Map<List<String>, String> demands = new HashMap<>();
    for (LspView lsp : world.pce().views().lsps()) {
      if (lsp.demand() != null) {
        demands.put(List.of(lsp.router(), lsp.name()), lsp.demand());
      }
    }
    ListMultimap<String, LspState> members = LinkedListMultimap.create();
    for (LspState lsp : world.network().lsps()) {
      String demand = demands.get(List.of(lsp.ingress().name(), lsp.name()));
      if (demand != null) {
        members.put(demand, lsp);
      }
    }
    return members;
  }

  public List<LspState> members(String demand) {
    return members().get(demand);
  }

  /** What each demand's members really carry; a demand with none is left out. */
  Map<String, Long> carried() {
    Map<String, Long> carried = new LinkedHashMap<>();
    members().forEach((demand, lsp) -> carried.merge(demand, lsp.bandwidth(), Long::sum));
    return carried;
  }

  /** A sum within one part in a million of a demand meets it. */
  static boolean meets(long carried, long wanted) {
    return carried >= wanted - wanted / 1_000_000;
  }

  private static final class EffectRules implements Watcher {
    @Override
    public void did(Effect effect) {
      if (effect instanceof Effect.Log log && log.entry().what().startsWith("internal error")) {
        throw new Violation(
            "makes no internal error", "%s: %s", log.entry().what(), log.entry().cause());
      } else if (effect instanceof Effect.Send send && !Encoder.fits(send.message())) {
        throw new Violation("sends what can be encoded", "%s", send.message());
      }
    }
  }
}
