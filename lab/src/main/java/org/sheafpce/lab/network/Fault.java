package org.sheafpce.lab.network;

/** A way for a router to mishandle one order. */
public sealed interface Fault {
  /** It sits on the order, and on all that follow it, for this long. */
  record ActLate(long millis) implements Fault {}

  /** It acts at once, but sends nothing for this long. */
  record AnswerLate(long millis) implements Fault {}

  /** It sends each of its next few messages twice. */
  record Repeat() implements Fault {}

  /** It answers with an internal error, and does nothing. */
  record Refuse() implements Fault {}

  /** It neither acts nor answers. */
  record Ignore() implements Fault {}

  /** It accepts the order, but signals nothing: a new LSP stays down, an old one as it was. */
  record Stall() implements Fault {}
}
