package org.sheafpce.daemon.engine;

import org.sheafpce.ted.SafeText;

/** A command cannot be carried out. The message is for the operator. */
final class Rejected extends RuntimeException {
  private final Outcome.Why why;

  Rejected(Outcome.Why why, String message) {
    super(message, null, false, false);
    this.why = why;
  }

  static Rejected noDemand(String name) {
    return new Rejected(
        Outcome.Why.NOT_FOUND,
        "There is no demand " + SafeText.of(name) + ". 'show demands' lists them.");
  }

  Outcome outcome() {
    return new Outcome.Refused(why, String.valueOf(getMessage()));
  }
}
