package org.sheafpce.ted.sr;

/** A path has no label stack, or a label stack no path. The message says why, for an operator. */
public final class LabelStackException extends Exception {
  LabelStackException(String reason) {
    super(reason, null, false, false);
  }
}
