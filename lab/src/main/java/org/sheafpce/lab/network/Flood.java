package org.sheafpce.lab.network;

/** What the IGP tells a listener. Nodes and links are those of the {@link Layout}. */
public sealed interface Flood {
  /** A node is there. */
  record NodeUp(Layout.Node node) implements Flood {}

  /** A node is gone. */
  record NodeDown(Layout.Node node) implements Flood {}

  /**
   * One direction of a link works, and had this much unreserved at each of the eight priorities.
   */
  record LinkUp(Layout.Link link, long[] unreserved) implements Flood {}

  /** One direction of a link is gone. */
  record LinkDown(Layout.Link link) implements Flood {}
}
