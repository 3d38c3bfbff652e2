package org.sheafpce.lab.simulation;

import static org.sheafpce.lab.simulation.Violation.require;

import java.util.function.BooleanSupplier;
import org.sheafpce.daemon.demand.Pause;
import org.sheafpce.daemon.engine.Change;
import org.sheafpce.daemon.engine.Effect;
import org.sheafpce.daemon.engine.Event;
import org.sheafpce.daemon.policy.Settings;

/**
 * A leader sends no order to a paused router. A pause counts at once, even if it cannot be stored.
 */
final class PauseRule implements Watcher {
  private final Pce pce;
  private final BooleanSupplier leads;
  private Pause pause = Pause.NONE;

  /** In a cluster, a new leader takes over the delegations even during a pause. */
  private boolean elected;

  PauseRule(Pce pce, BooleanSupplier leads) {
    this.leads = leads;
    this.pce = pce;
  }

  void check(Order order) {
    boolean excepted = pause.except().contains(order.router().id().getHostAddress());
    require(
        pause.all() == excepted
            || !leads.getAsBoolean()
            || (elected && order.action() == Order.Action.ADOPT),
        "sends nothing while paused",
        "%s is paused",
        order.router().name());
  }

  @Override
  public void started(Settings settings) {
    pause = settings.startPaused() ? Pause.ALL : pce.stored().pause();
  }

  @Override
  public void told(Event event) {
    if (event instanceof Event.Restored restored) {
      pause = restored.stored().pause();
    }
    elected |= event instanceof Event.Leads;
  }

  @Override
  public void did(Effect effect) {
    if (effect instanceof Effect.Write write) {
      for (Change change : write.changes()) {
        if (change instanceof Change.PutPause put) {
          pause = put.pause();
        }
      }
    }
  }
}
