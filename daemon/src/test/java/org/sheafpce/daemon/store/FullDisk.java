package org.sheafpce.daemon.store;

/** Lets tests in other packages run a store out of room. */
public final class FullDisk {
  private FullDisk() {}

  public static void under(Store store) {
    store.limitPages(1);
  }
}
