package org.sheafpce.daemon.engine;

/** Whatever has a booking in the ledger. */
sealed interface Tenant permits KnownLsp, Bundle, PromisedPath {
  /** Its name for an operator. */
  String label();
}
