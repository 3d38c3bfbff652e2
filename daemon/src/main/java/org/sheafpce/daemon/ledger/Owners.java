package org.sheafpce.daemon.ledger;

import java.util.ArrayList;
import java.util.List;

/**
 * The owners whose bookings cross one link. A core link has thousands, and a set for each would be
 * most of the ledger's time and memory. So one that leaves is only counted, and the list is swept
 * when it is read, or when half of it has left.
 */
final class Owners<T> {
  private final ArrayList<Account<T>> listed = new ArrayList<>(0);
  private int left;

  void add(Account<T> account) {
    listed.add(account);
  }

  boolean isEmpty() {
    return listed.size() == left;
  }

  /** One of them no longer crosses this link. */
  void oneLeft(int link) {
    if (++left > listed.size() / 2) {
      sweep(link);
    }
  }

  /** In the order in which they came. */
  List<T> list(int link) {
    if (left > 0) {
      sweep(link);
    }
    return listed.stream().map(account -> account.owner).toList();
  }

  private void sweep(int link) {
    int kept = 0;
    for (int i = 0; i < listed.size(); i++) {
      Account<T> account = listed.get(i);
      // One that has left and come back is listed twice.
      if (!account.met && account.booking.promised().touches(link)) {
        account.met = true;
        listed.set(kept++, account);
      }
    }
    listed.subList(kept, listed.size()).clear();
    listed.forEach(account -> account.met = false);
    left = 0;
  }
}
