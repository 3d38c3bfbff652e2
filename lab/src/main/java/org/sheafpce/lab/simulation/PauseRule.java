package org.sheafpce.lab.simulation;

import static org.sheafpce.lab.simulation.Violation.require;

import java.util.HashSet;
import java.util.Set;
import org.sheafpce.daemon.demand.Pause;
import org.sheafpce.daemon.engine.Change;
import org.sheafpce.daemon.engine.Effect;
import org.sheafpce.daemon.engine.Event;
import org.sheafpce.daemon.policy.Settings;

/** No order goes to a router that the store has as paused, unless a change to that is under way. */
final class PauseRule implements Watcher {
  private final Pce pce;
  private final Set<Long> changing = new HashSet<>();

  PauseRule(Pce pce) {
    this.pce = pce;
  }

  void check(Order order) {
    Pause pause = pce.stored().pause();
    boolean paused = pause.all() != pause.except().contains(order.router().id().getHostAddress());
    require(
        !paused || !changing.isEmpty(),
        "sends nothing while paused",
        "%s is paused",
        order.router().name());
  }

  @Override
  public void started(Settings settings) {
    changing.clear();
  }

  @Override
  public void told(Event event) {
    if (event instanceof Event.Written written) {
      changing.remove(written.id());
    } else if (event instanceof Event.WriteFailed failed) {
      changing.remove(failed.id());
    }
  }

  @Override
  public void did(Effect effect) {
    if (effect instanceof Effect.Write write
        && write.changes().stream().anyMatch(Change.PutPause.class::isInstance)) {
      changing.add(write.id());
    }
  }
}
