package org.sheafpce.daemon.operations;

/** What a user may do. */
public enum Role {
  /** May look and change. */
  ADMIN,
  /** May look, and try a change out as a dry run. */
  READ_ONLY
}
