package org.sheafpce.daemon.ledger;

import java.util.Arrays;

/** An amount for each {@link Resource}, zero until set. */
public final class Tally {
  private long[] links = new long[0];
  private long[] routers = new long[0];

  public long get(int resource) {
    long[] amounts = Resource.isLink(resource) ? links : routers;
    int at = Resource.isLink(resource) ? resource : ~resource;
    return at < amounts.length ? amounts[at] : 0;
  }

  public void add(int resource, long amount) {
    if (amount == 0) {
      return;
    }
    if (Resource.isLink(resource)) {
      links = holding(links, resource);
      links[resource] += amount;
    } else {
      routers = holding(routers, ~resource);
      routers[~resource] += amount;
    }
  }

  /** Adds the difference between two footprints. */
  public void move(Footprint from, Footprint to) {
    from.forEach((resource, amount) -> add(resource, -amount));
    to.forEach(this::add);
  }

  /** The amounts of the first so many links, in a new array. */
  public long[] links(int count) {
    return Arrays.copyOf(links, count);
  }

  public Tally copy() {
    Tally copy = new Tally();
    copy.links = links.clone();
    copy.routers = routers.clone();
    return copy;
  }

  private static long[] holding(long[] amounts, int index) {
    return index < amounts.length ? amounts : Arrays.copyOf(amounts, index + 8 + index / 8);
  }
}
