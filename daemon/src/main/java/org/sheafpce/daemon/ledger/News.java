package org.sheafpce.daemon.ledger;

/** How Sheaf came to know of a change, which decides whether the last flood can have shown it. */
public enum News {
  /** Sheaf caused it, so it came after the last flood. */
  CAUSED,
  /** A router did it unasked, and the flood may have outrun the report. */
  REPORTED,
  /** It has been so for some time, and Sheaf has only now learnt it. */
  DISCOVERED,
  /** Sheaf has lost sight of the LSP, which may well be there still. */
  FORGOTTEN
}
