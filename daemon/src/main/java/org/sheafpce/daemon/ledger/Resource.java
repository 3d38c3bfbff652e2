package org.sheafpce.daemon.ledger;

/**
 * Numbers the things that LSPs use up, so that one mechanism books them all: a link's bandwidth in
 * bit/s, a router's states, and a router's refresh rate.
 */
public final class Resource {
  /** The capacity of a resource that has no limit. */
  public static final long UNLIMITED = 1L << 50;

  private Resource() {}

  /** A link's resource number is its index. */
  public static boolean isLink(int resource) {
    return resource >= 0;
  }

  public static int states(int router) {
    return ~(2 * router);
  }

  public static int refresh(int router) {
    return ~(2 * router + 1);
  }
}
