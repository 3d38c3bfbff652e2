package org.sheafpce.ted.ospf;

/** How far Sheaf has come with a router that it hears (RFC 2328 §10.1). */
public enum NeighbourState {
  INIT("Init"),
  TWO_WAY("2-Way"),
  EX_START("ExStart"),
  EXCHANGE("Exchange"),
  LOADING("Loading"),
  FULL("Full");

  private final String text;

  NeighbourState(String text) {
    this.text = text;
  }

  /** Whether a neighbour in this state sends LSAs. */
  boolean floods() {
    return compareTo(EXCHANGE) >= 0;
  }

  @Override
  public String toString() {
    return text;
  }
}
