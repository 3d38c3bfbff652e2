package org.sheafpce.daemon.ledger;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalLong;

/**
 * Estimates the bandwidth that unknown LSPs hold on one link.
 *
 * <p>That is what the last flood shows taken, less the known LSPs that were up when it was made.
 * But a flood does not say when it was made, so each recent state of the known LSPs is tried. One
 * that explains the flood with an earlier estimate wins. Failing that the estimate errs low: RSVP
 * refuses what does not fit, whereas nothing would ever reveal bandwidth wrongly thought taken.
 */
final class ForeignUse {
  private static final int MOST_REMEMBERED = 64;

  /** Routers add and subtract in 32-bit floats, and some count in kbit/s. */
  private static final long LEAST_TOLERANCE = 1000;

  /**
   * The known LSPs held {@code least} or {@code most}, at some time before {@code until}.
   *
   * @param between or anything between, since several were being set up
   */
  private record Known(long least, long most, boolean between, long until) {}

  private record Estimate(long bps, long until) {}

  private final Deque<Known> recent = new ArrayDeque<>(2);
  private final Deque<Estimate> estimates = new ArrayDeque<>(2);
  private long reserved;
  private long reserving;
  private int unsettled;
  private long taken;
  private long tolerance = LEAST_TOLERANCE;
  private long bps;

  /** What the last flood implies if it was made when it arrived. */
  private long atFaceValue;

  /** Whether the estimate rests on the last flood not showing an LSP that is known to be up. */
  private boolean doubtful;

  /** The least that it may fall to if no flood bears that out. */
  private long doubtFloor;

  /** The last news was of an LSP that had been there for some time. */
  private boolean discovering;

  long bps() {
    return bps;
  }

  /** A flood shows so much of the link's reservable bandwidth taken. */
  void flooded(long taken, long reservable, long now, long lag) {
    this.taken = taken;
    discovering = false;
    atFaceValue = taken - reserved;
    doubtful = false;
    tolerance = Math.max(LEAST_TOLERANCE, reservable / 1_000_000);
    expire(now - lag);
    remember(estimates, new Estimate(bps, now));
    doubtFloor = estimates.stream().mapToLong(Estimate::bps).min().orElseThrow();
    List<Known> states = new ArrayList<>(recent);
    states.add(current(now));
    Collections.reverse(states);
    OptionalLong explained =
        states.stream()
            .map(this::explain)
            .filter(OptionalLong::isPresent)
            .findFirst()
            .orElse(OptionalLong.empty());
    set(explained.orElseGet(() -> leastPossible(states)));
    if (bps > taken - reserved + tolerance && taken >= reserved) {
      // The flood was taken for a late one. If it was, another will follow.
      doubtful = true;
      doubtFloor = 0;
    }
  }

  /** One owner's booking has changed. */
  void rebooked(int link, Booking before, Booking after, News news, long now, long lag) {
    long rise = after.reserving().get(link) - before.reserving().get(link);
    long firmRise = after.reserved().get(link) - before.reserved().get(link);
    if (rise == 0 && firmRise == 0) {
      return;
    }
    boolean discovered = news == News.DISCOVERED && rise > 0;
    // The LSPs of a synchronisation were all there at once, so no flood can have shown only some.
    if (!(discovered && discovering)) {
      rememberState(now, lag);
    }
    discovering = discovered;
    reserved += firmRise;
    reserving += rise;
    unsettled += isUnsettled(after, link) - isUnsettled(before, link);
    if (news == News.REPORTED) {
      OptionalLong explained = explain(current(now));
      // An LSP that has gone may have gone before the flood, which then showed the rest.
      set(
          explained.orElse(
              rise < 0 && reserving <= taken ? Math.min(bps, taken - reserving) : bps));
      doubtful = explained.isEmpty() && (doubtful || (rise > 0 && bps > doubtFloor));
    } else if (discovered) {
      // Earlier estimates counted this LSP too.
      estimates.clear();
      atFaceValue -= rise;
      set(bps - rise);
    } else if (news == News.FORGOTTEN) {
      set(Math.max(bps, Math.min(bps - rise, taken - reserving)));
    }
  }

  /** The last flood was the first: LSPs in it that have a reporter will come by synchronisation. */
  void baseline() {
    doubtFloor = doubtful ? doubtFloor : bps;
  }

  boolean doubtful() {
    return doubtful || allKnown();
  }

  /**
   * A known LSP may have replaced an unknown one of its size, as when a lost member is made again.
   */
  private boolean allKnown() {
    return bps > 0 && Math.abs(taken - reserved) <= tolerance;
  }

  /** No flood has followed the reports, so the last one is taken to have shown them already. */
  void resolveDoubt() {
    set(allKnown() ? 0 : doubtful ? Math.min(bps, Math.max(doubtFloor, taken - reserving)) : bps);
    doubtful = false;
  }

  /** RSVP found less room than the estimate left, so the flood is taken at its word. */
  void refused(boolean certain) {
    // An unknown LSP may have taken just what a known one left, which changes no flood.
    set(Math.max(bps, certain ? taken - reserving : Math.min(atFaceValue, taken - reserving)));
  }

  private void rememberState(long now, long lag) {
    expire(now - lag);
    if (recent.size() == MOST_REMEMBERED) {
      Known first = recent.removeFirst();
      Known second = recent.removeFirst();
      recent.addFirst(
          new Known(
              Math.min(first.least, second.least),
              Math.max(first.most, second.most),
              true,
              second.until));
    }
    recent.addLast(current(now));
  }

  private OptionalLong explain(Known known) {
    for (Iterator<Estimate> earlier = estimates.descendingIterator(); earlier.hasNext(); ) {
      long foreign = earlier.next().bps;
      if (Math.abs(taken - foreign - known.least) <= tolerance
          || Math.abs(taken - foreign - known.most) <= tolerance) {
        return OptionalLong.of(foreign);
      }
    }
    return OptionalLong.empty();
  }

  private long leastPossible(List<Known> states) {
    long mostKnown = -1;
    for (Known known : states) {
      if (known.least <= taken + tolerance) {
        mostKnown =
            Math.max(
                mostKnown,
                known.between || known.most <= taken + tolerance ? known.most : known.least);
      }
    }
    return mostKnown < 0 ? 0 : taken - mostKnown;
  }

  private Known current(long now) {
    return new Known(reserved, reserving, unsettled > 1, now);
  }

  private void set(long estimate) {
    bps = estimate <= tolerance ? 0 : estimate;
  }

  /** Forgets what was so only before then. Returns whether anything is still remembered. */
  boolean expire(long before) {
    while (!recent.isEmpty() && recent.getFirst().until < before) {
      recent.removeFirst();
    }
    while (!estimates.isEmpty() && estimates.getFirst().until < before) {
      estimates.removeFirst();
    }
    return !(recent.isEmpty() && estimates.isEmpty());
  }

  /** Whether it knows nothing that a new one would not, apart from what {@link #expire} forgets. */
  boolean isBlank() {
    return taken == 0 && bps == 0 && reserving == 0 && !doubtful;
  }

  private static void remember(Deque<Estimate> estimates, Estimate estimate) {
    estimates.removeIf(earlier -> earlier.bps == estimate.bps);
    if (estimates.size() == MOST_REMEMBERED) {
      estimates.removeFirst();
    }
    estimates.addLast(estimate);
  }

  private static int isUnsettled(Booking booking, int link) {
    return booking.reserving().get(link) > booking.reserved().get(link) ? 1 : 0;
  }
}
