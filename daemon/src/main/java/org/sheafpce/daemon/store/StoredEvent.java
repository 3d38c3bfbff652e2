package org.sheafpce.daemon.store;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import org.sheafpce.daemon.view.LogEntry;

/** An entry of the event log, with its number. Numbers only grow. */
public record StoredEvent(long id, @JsonUnwrapped LogEntry entry) {}
