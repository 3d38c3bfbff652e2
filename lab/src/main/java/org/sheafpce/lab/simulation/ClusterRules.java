package org.sheafpce.lab.simulation;

import static org.sheafpce.lab.simulation.Violation.require;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.sheafpce.daemon.engine.Effect;
import org.sheafpce.daemon.engine.Event;
import org.sheafpce.daemon.engine.Views;
import org.sheafpce.lab.network.Control;
import org.sheafpce.lab.network.LspState;
import org.sheafpce.lab.network.Profile.Capability;
import org.sheafpce.lab.network.Router;

/** What one daemon of a cluster must keep to, beyond what a lone one must. */
final class ClusterRules implements Watcher {
  private static final String PASSIVE = "a standby changes nothing";

  private final World world;
  private final Host host;

  /** As it believes; a daemon that hears of no cluster leads. */
  private boolean leads = true;

  ClusterRules(World world, Host host) {
    this.world = world;
    this.host = host;
  }

  boolean leads() {
    return leads;
  }

  @Override
  public void told(Event event) {
    if (event instanceof Event.Leads) {
      leads = true;
    } else if (event instanceof Event.Follows || event instanceof Event.Leaderless) {
      leads = false;
    }
  }

  @Override
  public void did(Effect effect) {
    require(leads || !(effect instanceof Effect.Write), PASSIVE, "%s writes", host.name());
  }

  void check(Order order) {
    require(leads || !order.changes(), PASSIVE, "%s orders %s", host.name(), order.action());
  }

  void checkAtRest() {
    if (leads) {
      require(world.pce().equals(host.pce), "one daemon leads", "%s thinks it does", host.name());
      world.network().lsps().forEach(this::requireHeld);
    } else {
      Views views = host.pce.views();
      String rule = "a standby is warm";
      require(
          Set.copyOf(views.storedDemands()).equals(Set.copyOf(host.pce.stored().demands())),
          rule,
          "the demands of %s are not the store's",
          host.name());
      Set<List<?>> own = lsps(views);
      Set<List<?>> leaders = lsps(world.pce().views());
      require(own.equals(leaders), rule, "it knows of %s, and the leader of %s", own, leaders);
    }
  }

  private void requireHeld(LspState lsp) {
    Router router = world.network().router(lsp.ingress().name());
    if (router.isAlive()
        && router.profile().capability() != Capability.STATELESS
        && (lsp.control() == Control.CREATED || lsp.control() == Control.DELEGATED)) {
      require(
          router.holder(lsp.name()).equals(OptionalInt.of(host.number)),
          "the leader controls every LSP",
          "%s does not hold %s",
          host.name(),
          lsp.name());
    }
  }

  private static Set<List<?>> lsps(Views views) {
    return Set.copyOf(
        views.lsps().stream()
            .filter(lsp -> lsp.state().equals("up"))
            .<List<?>>map(lsp -> List.of(lsp.name(), lsp.links(), lsp.bandwidthBps()))
            .toList());
  }
}
