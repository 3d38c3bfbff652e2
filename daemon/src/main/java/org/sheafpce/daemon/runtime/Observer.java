package org.sheafpce.daemon.runtime;

import java.util.List;
import org.sheafpce.daemon.engine.Effect;
import org.sheafpce.daemon.engine.Event;
import org.sheafpce.daemon.engine.Views;

/** Hears what an {@link EngineLoop} does, and how long it took. It must be quick. */
public interface Observer {
  /** Called on the engine's thread, before the effects are carried out. */
  void handled(Event event, List<Effect> effects, long nanos, Views views);

  /** Called on the worker that ran a job. */
  void solved(long nanos);
}
