package org.sheafpce.daemon.placement;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.sheafpce.daemon.ledger.Tally;

/**
 * Lends the solver's arrays of capacities until it is closed. Each thread keeps a few, and corrects
 * them where the network has changed since their last use, so that a solve does not begin by
 * copying a number for every link.
 */
public final class CapacitySheets implements AutoCloseable {
  /** As many as an ordinary plan has in use at once. */
  private static final int KEPT = 4;

  private static final ThreadLocal<Deque<Sheet>> spare = ThreadLocal.withInitial(ArrayDeque::new);

  private final Deque<Sheet> lent = new ArrayDeque<>();

  /** What {@link Network#capacity()} would return, and whatever its borrower has set since. */
  public static final class Sheet {
    private long[] amounts = new long[0];
    private Tally free = new Tally();
    private BitSet closed = new BitSet();
    private final List<Integer> overwritten = new ArrayList<>();

    private Sheet() {}

    /** To be changed only through {@link #set}. */
    public long[] amounts() {
      return amounts;
    }

    public void set(int link, long amount) {
      amounts[link] = amount;
      overwritten.add(link);
    }

    @SuppressWarnings(
        "ReferenceEquality") // Comparing the bits costs as much as finding those that differ.
    private void show(Network network) {
      Tally now = network.free().copy();
      if (amounts.length != network.topology().linkCount()) {
        amounts = network.capacity();
      } else {
        IntConsumer correct =
            link ->
                amounts[link] =
                    network.closed().get(link) ? Network.CLOSED : Math.max(0, now.get(link));
        overwritten.forEach(correct::accept);
        now.linksUnlike(free, amounts.length, correct);
        if (closed != network.closed()) {
          BitSet unlike = (BitSet) closed.clone();
          unlike.xor(network.closed());
          unlike.stream().forEach(correct);
        }
      }
      overwritten.clear();
      free = now;
      closed = network.closed();
    }
  }

  public Sheet of(Network network) {
    Sheet sheet = Objects.requireNonNullElseGet(spare.get().poll(), Sheet::new);
    sheet.show(network);
    if (lent.size() < KEPT) {
      lent.push(sheet);
    }
    return sheet;
  }

  @Override
  public void close() {
    while (!lent.isEmpty() && spare.get().size() < KEPT) {
      spare.get().push(lent.pop());
    }
    lent.clear();
  }
}
