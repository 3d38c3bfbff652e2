package org.sheafpce.daemon.store;

import java.util.List;
import org.sheafpce.daemon.engine.Stored;
import org.sheafpce.daemon.view.LogEntry;

/**
 * All that a store holds.
 *
 * @param events the newest {@link #MAX_EVENTS} at most, oldest first
 */
public record Contents(Stored stored, List<LogEntry> events) {
  public static final int MAX_EVENTS = 1_000_000;
}
