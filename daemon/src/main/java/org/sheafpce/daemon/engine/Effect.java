package org.sheafpce.daemon.engine;

import java.util.List;
import org.sheafpce.daemon.view.LogEntry;
import org.sheafpce.pcep.Message;

/** Something for the world to do on the engine's behalf, in the order given. */
public sealed interface Effect {
  /** Send a message; drop it if the session has ended. */
  record Send(long session, Message message) implements Effect {}

  /** Close a session after what was sent before. The engine has already forgotten it. */
  record Disconnect(long session, String reason) implements Effect {}

  /** Call {@link Job#run} on a worker, then hand the job back in {@link Event.JobDone}. */
  record Run(Job job) implements Effect {}

  /** Store these changes, all or none, after earlier writes; then say how it went. */
  record Write(long id, List<Change> changes) implements Effect {}

  /** Answer the {@link Event.Commanded} with this id. */
  record Reply(long id, Outcome outcome) implements Effect {}

  /** Add to the event log. */
  record Log(LogEntry entry) implements Effect {}
}
