package org.sheafpce.lab.simulation;

import java.util.ArrayList;
import java.util.List;
import org.sheafpce.daemon.engine.Change;
import org.sheafpce.daemon.engine.Effect;
import org.sheafpce.daemon.engine.Event;
import org.sheafpce.daemon.engine.Stored;

/** What outlasts a crash, as one daemon reaches it. */
interface Store {
  /** What is durable, whether or not the daemon can read it now. */
  Stored contents();

  /** What a new engine is made with. */
  default Stored atStart() {
    return contents();
  }

  /** A new engine is ready for its first event. */
  default void opened() {}

  /** Returns the answer for the engine. */
  Event write(Effect.Write write);

  /** A store that is always there, and takes every write. */
  final class InMemory implements Store {
    private final List<Change> history = new ArrayList<>();
    private Stored stored = Stored.empty("5eaf00");

    @Override
    public Stored contents() {
      return stored;
    }

    @Override
    public Event write(Effect.Write write) {
      for (Change change : write.changes()) {
        stored = stored.after(change);
        history.add(change);
      }
      return new Event.Written(write.id());
    }

    int revision() {
      return history.size();
    }

    List<Change> changesSince(int revision) {
      return List.copyOf(history.subList(revision, history.size()));
    }
  }
}
