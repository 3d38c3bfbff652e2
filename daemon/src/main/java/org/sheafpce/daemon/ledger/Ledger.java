package org.sheafpce.daemon.ledger;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Who takes what of each {@link Resource}. What is free is the capacity, less all that is promised,
 * less the {@link ForeignUse}.
 *
 * @param <T> the owners of bookings, told apart by identity
 */
public final class Ledger<T> {
  private static final int PRIORITIES = 8;

  private static final class LinkBook<T> {
    final Owners<T> owners = new Owners<>();
    final ForeignUse foreign = new ForeignUse();

    /** Per priority, what the last flood showed held at a lower one, less the known LSPs. */
    long @Nullable [] foreignBelow;

    /** When its history is next looked at; zero unless it is among the {@code untidy}. */
    long tidyAt;
  }

  private final Map<T, Account<T>> accounts = new LinkedHashMap<>();
  private final List<@Nullable LinkBook<T>> links = new ArrayList<>();
  private final Tally capacity = new Tally();
  private final Tally held = new Tally();
  private final Tally free = new Tally();
  private final Tally[] promisedAt = tallies();
  private final Tally[] foreignAt = tallies();
  private final BitSet withForeignBelow = new BitSet();
  private final Map<Integer, Long> doubts = new LinkedHashMap<>();
  private final Queue<Integer> untidy = new ArrayDeque<>();
  private long floodLag;
  private long releases;
  private long heldDrops;
  private long changes;

  /** Sets how many milliseconds old the bandwidth in a flood may be. */
  public void setFloodLag(long millis) {
    floodLag = millis;
  }

  public void setCapacity(int resource, long amount) {
    long rise = amount - capacity.get(resource);
    capacity.add(resource, rise);
    changeFree(resource, rise);
  }

  /** Replaces an owner's booking. */
  public void book(T owner, Booking after, News news, long now) {
    Account<T> account =
        after.promised().isEmpty()
            ? accounts.remove(owner)
            : accounts.computeIfAbsent(owner, Account::new);
    if (account == null) {
      return;
    }
    Booking before = account.booking;
    account.booking = after;
    if (before.equals(after)) {
      return;
    }
    changes++;
    if (!before.held().equals(after.held())) {
      heldDrops +=
          before.held().all((resource, amount) -> amount <= after.held().get(resource)) ? 0 : 1;
      held.move(before.held(), after.held());
    }
    promisedAt[before.holdPriority()].move(before.promised(), Footprint.NONE);
    promisedAt[after.holdPriority()].move(Footprint.NONE, after.promised());
    boolean signalled =
        !before.reserved().equals(after.reserved())
            || !before.reserving().equals(after.reserving());
    before
        .promised()
        .sharedWith(after.promised())
        .forEach(
            (resource, unused) -> {
              changeFree(
                  resource, before.promised().get(resource) - after.promised().get(resource));
              if (Resource.isLink(resource)) {
                LinkBook<T> book = link(resource);
                if (!after.promised().touches(resource)) {
                  book.owners.oneLeft(resource);
                  tidyLater(resource, now);
                } else if (!before.promised().touches(resource)) {
                  book.owners.add(account);
                }
                if (signalled) {
                  long estimate = book.foreign.bps();
                  book.foreign.rebooked(resource, before, after, news, now, floodLag);
                  estimated(resource, estimate, book.foreign.bps());
                  doubt(resource, now);
                }
              }
            });
  }

  /**
   * The IGP has flooded a link's bandwidth.
   *
   * @param unreserved per priority, 0 first
   * @param first the link is new, or has just come back
   */
  public void flooded(int link, long reservable, long[] unreserved, boolean first, long now) {
    long taken = Math.max(0, reservable - unreserved[PRIORITIES - 1]);
    if (taken == 0 && find(link) == null) {
      return;
    }
    estimate(link, foreign -> foreign.flooded(taken, reservable, now, floodLag));
    if (first) {
      link(link).foreign.baseline();
    }
    doubts.remove(link);
    doubt(link, now);
    long[] below = new long[PRIORITIES];
    long known = 0;
    for (int priority = PRIORITIES - 2; priority >= 0; priority--) {
      known += promisedAt[priority + 1].get(link);
      below[priority] = Math.max(0, unreserved[priority] - unreserved[PRIORITIES - 1] - known);
    }
    withForeignBelow.set(link, foreign(link) > 0);
    tallyForeign(link, foreign(link), -1);
    link(link).foreignBelow = foreign(link) > 0 ? below : null;
    tallyForeign(link, foreign(link), 1);
  }

  /** When {@link #review} next has work; {@link Long#MAX_VALUE} for never. */
  public long nextReview() {
    return doubts.isEmpty() ? Long.MAX_VALUE : doubts.values().iterator().next();
  }

  /** Settles the estimates that were waiting for a flood that has not come. */
  public void review(long now) {
    while (nextReview() <= now) {
      int link = doubts.keySet().iterator().next();
      doubts.remove(link);
      estimate(link, ForeignUse::resolveDoubt);
    }
    while (!untidy.isEmpty() && link(untidy.element()).tidyAt <= now) {
      tidy(untidy.remove(), now);
    }
  }

  /**
   * RSVP has refused an LSP that the books had room for.
   *
   * @param certain it said that this link lacks the bandwidth
   */
  public void refused(int link, boolean certain) {
    estimate(link, foreign -> foreign.refused(certain));
  }

  public Booking booking(T owner) {
    Account<T> account = accounts.get(owner);
    return account == null ? Booking.NONE : account.booking;
  }

  /** Every owner of a booking, in the order in which they came. */
  public Set<T> owners() {
    return Collections.unmodifiableSet(accounts.keySet());
  }

  /** The owners whose bookings cross a link, with bandwidth or without. */
  public List<T> owners(int link) {
    LinkBook<T> book = find(link);
    return book == null ? List.of() : book.owners.list(link);
  }

  public long capacity(int resource) {
    return capacity.get(resource);
  }

  public long foreign(int resource) {
    LinkBook<T> book = find(resource);
    return book == null ? 0 : book.foreign.bps();
  }

  /** What is promised to nobody; below zero where too much is. */
  public long free(int resource) {
    return free.get(resource);
  }

  /** A copy of {@link #free} for every resource. */
  public Tally free() {
    return free.copy();
  }

  /** The books of every resource at one moment; safe for any thread. */
  public record Balance(Tally capacity, Tally free, List<Tally> promisedAt) {
    public long promised(int resource) {
      long sum = 0;
      for (Tally atPriority : promisedAt) {
        sum += atPriority.get(resource);
      }
      return sum;
    }

    public long foreign(int resource) {
      return capacity.get(resource) - promised(resource) - free.get(resource);
    }
  }

  public Balance balance() {
    return new Balance(
        capacity.copy(), free.copy(), Stream.of(promisedAt).map(Tally::copy).toList());
  }

  /** What each of some owners is promised. */
  public List<Footprint> promisedTo(Predicate<T> wanted) {
    return accounts.values().stream()
        .filter(account -> wanted.test(account.owner))
        .map(account -> account.booking.promised())
        .toList();
  }

  /** What an order could take now without preempting, if every plan were ignored. */
  public long unheld(int resource) {
    return capacity(resource) - foreign(resource) - held.get(resource);
  }

  /** What RSVP would take from others on a link, to admit an LSP of this setup priority. */
  public long preemptable(int link, int setupPriority) {
    long sum = foreignBelowOn(link, setupPriority);
    for (T owner : owners(link)) {
      Booking booking = booking(owner);
      sum += booking.holdPriority() > setupPriority ? booking.held().get(link) : 0;
    }
    return sum;
  }

  /** Per link, all that is promised or foreign at a lower priority than this. */
  public long[] below(int setupPriority, int linkCount) {
    return belowLater(setupPriority, linkCount).get();
  }

  /** What {@link #below} is now, to be summed only if it is needed, and on any thread. */
  public Supplier<long[]> belowLater(int setupPriority, int linkCount) {
    List<Tally> lower =
        IntStream.range(setupPriority + 1, PRIORITIES)
            .boxed()
            .flatMap(hold -> Stream.of(promisedAt[hold].copy(), foreignAt[hold].copy()))
            .toList();
    return () -> {
      long[] sums = new long[linkCount];
      Tally none = new Tally();
      lower.forEach(
          tally -> tally.linksUnlike(none, linkCount, link -> sums[link] += tally.get(link)));
      return sums;
    };
  }

  /** Foreign use of one link at one hold priority. */
  public record Foreign(int link, int holdPriority, long bps) {}

  /** All foreign use that floods show at a lower priority than this. */
  public List<Foreign> foreignBelow(int setupPriority) {
    List<Foreign> uses = new ArrayList<>();
    withForeignBelow.stream()
        .forEach(
            link -> {
              for (int hold = setupPriority + 1; hold < PRIORITIES; hold++) {
                uses.add(new Foreign(link, hold, foreignAt[hold].get(link)));
              }
            });
    uses.removeIf(use -> use.bps <= 0);
    return uses;
  }

  /** A count that rises whenever something becomes free. */
  public long releases() {
    return releases;
  }

  /** A count that rises whenever an LSP lets go of something. */
  public long heldDrops() {
    return heldDrops;
  }

  /** A count that rises with every change to the bookings. */
  public long changes() {
    return changes;
  }

  /** Adds to {@link #foreignAt}, or takes from it, so much foreign use of a link. */
  private void tallyForeign(int link, long bps, int sign) {
    long[] below = link(link).foreignBelow;
    for (int hold = 1; below != null && hold < PRIORITIES; hold++) {
      foreignAt[hold].add(
          link, sign * (Math.min(bps, below[hold - 1]) - Math.min(bps, below[hold])));
    }
  }

  private static Tally[] tallies() {
    return Stream.generate(Tally::new).limit(PRIORITIES).toArray(Tally[]::new);
  }

  private long foreignBelowOn(int link, int setupPriority) {
    LinkBook<T> book = find(link);
    return book == null || book.foreignBelow == null
        ? 0
        : Math.min(book.foreign.bps(), book.foreignBelow[setupPriority]);
  }

  /** Drops what no flood can still be about, and the whole book of a link that is empty. */
  private void tidy(int link, long now) {
    LinkBook<T> book = link(link);
    book.tidyAt = 0;
    if (book.foreign.expire(now - floodLag)) {
      tidyLater(link, now);
    } else if (book.owners.isEmpty() && book.foreign.isBlank()) {
      links.set(link, null);
    }
  }

  private void tidyLater(int link, long now) {
    if (link(link).tidyAt == 0) {
      link(link).tidyAt = now + floodLag + 1;
      untidy.add(link);
    }
  }

  private void doubt(int link, long now) {
    tidyLater(link, now);
    if (link(link).foreign.doubtful()) {
      doubts.putIfAbsent(link, now + floodLag);
    }
  }

  private void estimate(int link, Consumer<ForeignUse> change) {
    ForeignUse foreign = link(link).foreign;
    long before = foreign.bps();
    change.accept(foreign);
    estimated(link, before, foreign.bps());
  }

  private void estimated(int link, long before, long after) {
    if (after != before) {
      heldDrops += after < before ? 1 : 0;
      changes++;
      changeFree(link, before - after);
      tallyForeign(link, before, -1);
      tallyForeign(link, after, 1);
    }
  }

  private void changeFree(int resource, long rise) {
    free.add(resource, rise);
    releases += rise > 0 ? 1 : 0;
  }

  private @Nullable LinkBook<T> find(int resource) {
    return Resource.isLink(resource) && resource < links.size() ? links.get(resource) : null;
  }

  private LinkBook<T> link(int link) {
    LinkBook<T> book = find(link);
    if (book == null) {
      book = new LinkBook<>();
      while (links.size() <= link) {
        links.add(null);
      }
      links.set(link, book);
    }
    return book;
  }
}
