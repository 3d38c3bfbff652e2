package org.sheafpce.daemon.operations;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.sheafpce.daemon.operations.Refusal.Reason;
import org.sheafpce.daemon.runtime.EngineLoop;
import org.sheafpce.daemon.store.EventQuery;
import org.sheafpce.daemon.store.Store;
import org.sheafpce.daemon.store.StoredEvent;

/** Reads the stored events, once the store has caught up with the engine. */
final class EventLog {
  private final EngineLoop loop;
  private final Gateway engine;
  private final Store store;

  EventLog(EngineLoop loop, Gateway engine, Store store) {
    this.loop = loop;
    this.engine = engine;
    this.store = store;
  }

  List<StoredEvent> find(EventQuery query) throws InterruptedException {
    if (query.limit() < 1 || query.limit() > Operations.MAX_EVENTS) {
      throw new Refusal(Reason.INVALID, "Ask for 1 to " + Operations.MAX_EVENTS + " events.");
    }
    List<String> routers = new ArrayList<>();
    for (String name : query.routers()) {
      routers.addAll(new Lookup(engine).namesOf(name));
    }
    loop.awaitLog();
    try {
      return store.events(query.about(routers));
    } catch (IOException e) {
      throw new Refusal(Reason.UNAVAILABLE, "The event log cannot be read: " + e.getMessage());
    }
  }

  List<StoredEvent> await(EventQuery query) throws InterruptedException {
    for (EventQuery rest = query; ; ) {
      long position = loop.logPosition();
      long newest = newestId();
      List<StoredEvent> found = find(rest);
      if (!found.isEmpty()) {
        return found;
      }
      rest = rest.after(Math.max(newest, requireNonNullElse(rest.afterId(), 0L)));
      loop.awaitLogPast(position);
    }
  }

  long newestId() throws InterruptedException {
    return find(EventQuery.last(1)).stream().mapToLong(StoredEvent::id).max().orElse(0);
  }
}
