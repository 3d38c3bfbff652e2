package org.sheafpce.daemon.runtime;

import java.io.IOException;
import java.util.List;
import org.sheafpce.daemon.engine.Change;

/** Where the engine's changes are made durable. */
public interface Keeper {
  /** The changes may or may not have been stored. Whoever throws this no longer leads. */
  final class InDoubt extends IOException {
    public InDoubt(String message) {
      super(message);
    }
  }

  /** Stores all of these or none. Any failure but {@link InDoubt} means none. */
  void commit(List<Change> changes) throws IOException;
}
