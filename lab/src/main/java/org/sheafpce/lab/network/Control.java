package org.sheafpce.lab.network;

/** Where an LSP comes from, and how much of it the PCE gets to see and to change. */
public enum Control {
  /** Made by a PCInitiate. */
  CREATED,
  /** Configured on the router, and delegated whenever there is a session. */
  DELEGATED,
  /** Configured on the router, which reports it and routes it itself. */
  REPORTED,
  /** Configured on the router and never reported: it shows only in the floods. */
  HIDDEN,
  /**
   * Set up on a path from a PCRep. It is reported if its router is stateful, and never repaired.
   */
  REQUESTED;

  boolean isConfigured() {
    return this != CREATED && this != REQUESTED;
  }
}
