package org.sheafpce.daemon.ledger;

import java.util.function.IntConsumer;

/** An amount for each {@link Resource}, zero until set. A copy costs next to nothing. */
public final class Tally {
  private final Pages links;
  private final Pages routers;

  public Tally() {
    this(new Pages(), new Pages());
  }

  private Tally(Pages links, Pages routers) {
    this.links = links;
    this.routers = routers;
  }

  public long get(int resource) {
    return Resource.isLink(resource) ? links.get(resource) : routers.get(~resource);
  }

  public void add(int resource, long amount) {
    if (amount != 0 && Resource.isLink(resource)) {
      links.add(resource, amount);
    } else if (amount != 0) {
      routers.add(~resource, amount);
    }
  }

  /** Adds the difference between two footprints. */
  public void move(Footprint from, Footprint to) {
    from.forEach((resource, amount) -> add(resource, -amount));
    to.forEach(this::add);
  }

  /** The amounts of the first so many links, in a new array. */
  public long[] links(int count) {
    long[] amounts = new long[count];
    for (int at = 0; at < count; at += Pages.PAGE) {
      System.arraycopy(
          links.page(at / Pages.PAGE), 0, amounts, at, Math.min(Pages.PAGE, count - at));
    }
    return amounts;
  }

  /** Names each of the first so many links whose amount differs from that in a related tally. */
  public void linksUnlike(Tally other, int count, IntConsumer link) {
    for (int at = 0; at < count; at += Pages.PAGE) {
      long[] mine = links.page(at / Pages.PAGE);
      long[] theirs = other.links.page(at / Pages.PAGE);
      for (int i = 0; mine != theirs && i < Math.min(Pages.PAGE, count - at); i++) {
        if (mine[i] != theirs[i]) {
          link.accept(at + i);
        }
      }
    }
  }

  public Tally copy() {
    return new Tally(links.copy(), routers.copy());
  }
}
