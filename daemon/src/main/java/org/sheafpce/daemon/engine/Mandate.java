package org.sheafpce.daemon.engine;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Whether this daemon is the one that gives orders. One that is in no cluster always is. */
final class Mandate {
  /** What the LSPs of this Sheaf, or of its cluster, bear in their names. */
  String tag;

  private boolean shared;
  private @Nullable String refusal;

  Mandate(String tag) {
    this.tag = tag;
  }

  boolean leads() {
    return refusal == null;
  }

  /** Whether other daemons may hold, or be waiting for, the delegation of an LSP. */
  boolean shared() {
    return shared;
  }

  /** In a cluster, a hand-over waits for the routers' timers, and so is never given up. */
  int mostTries(Order.Action action) {
    return shared && !action.shapes() ? Integer.MAX_VALUE : action.mostTries();
  }

  void take() {
    shared = true;
    refusal = null;
  }

  void giveUp(String why) {
    shared = true;
    refusal = why;
  }

  /** The answer to a change that comes while another daemon leads. */
  Outcome.Refused refusal() {
    return new Outcome.Refused(Outcome.Why.UNAVAILABLE, Objects.requireNonNull(refusal));
  }

  /** Refuses a change, unless this daemon leads. */
  void require() {
    if (refusal != null) {
      throw new Rejected(Outcome.Why.UNAVAILABLE, refusal);
    }
  }
}
