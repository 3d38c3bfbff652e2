package org.sheafpce.lab.simulation;

import org.sheafpce.daemon.engine.Effect;
import org.sheafpce.daemon.engine.Event;
import org.sheafpce.daemon.policy.Settings;

/** Sees all that the engine sees and does, in order. */
public interface Watcher {
  /** A new engine has started, which knows nothing but its settings and the store. */
  default void started(Settings settings) {}

  /** The engine has stopped dead. */
  default void crashed() {}

  /** The engine is about to handle an event. */
  default void told(Event event) {}

  /** The engine has asked for an effect. */
  default void did(Effect effect) {}
}
