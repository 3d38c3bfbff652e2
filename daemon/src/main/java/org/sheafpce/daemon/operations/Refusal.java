package org.sheafpce.daemon.operations;

import java.util.Collection;
import org.sheafpce.ted.file.Printable;

/** An operation that was not done. The message is for the user, and may have several lines. */
public final class Refusal extends RuntimeException {
  /** What a face of the operations turns into its own kind of status. */
  public enum Reason {
    FORBIDDEN,
    NOT_FOUND,
    EXISTS,
    INVALID,
    DOES_NOT_FIT,
    UNAVAILABLE
  }

  private final Reason reason;

  public Refusal(Reason reason, String message) {
    super(message);
    this.reason = reason;
  }

  static Refusal notFound(String kind, String name, Collection<String> known) {
    String hint = Spelling.hint(name, known);
    return new Refusal(
        Reason.NOT_FOUND, "There is no " + kind + " " + Printable.quote(name) + "." + hint);
  }

  public Reason reason() {
    return reason;
  }
}
