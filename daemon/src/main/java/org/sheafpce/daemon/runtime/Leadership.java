package org.sheafpce.daemon.runtime;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.engine.Change;
import org.sheafpce.daemon.engine.Event;
import org.sheafpce.daemon.engine.Stored;
import org.sheafpce.daemon.view.HaView;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.PcInitiate;
import org.sheafpce.pcep.PcUpd;

/**
 * Tells the engine what an election finds, and holds it to the lease on its own thread: a process
 * that wakes from a freeze cannot count on the election's thread running first.
 *
 * <p>A method that can be interrupted returns once the engine has heard, or has stopped.
 */
public final class Leadership {
  private static final String LAPSED =
      "This daemon has just lost the lead, and knows of no leader yet.";
  private static final Keeper NOBODY =
      changes -> {
        throw new IOException("this daemon does not lead");
      };

  private final EngineLoop loop;
  private final StoreWriter writer;
  private volatile Supplier<Optional<HaView>> view = Optional::empty;

  /** Whether the lease still holds; null when the engine does not lead on one. */
  private @Nullable BooleanSupplier lease;

  Leadership(EngineLoop loop, StoreWriter writer) {
    this.loop = loop;
    this.writer = writer;
  }

  /** Makes the engine a standby. Call it before the loop is given anything else. */
  public void join(Supplier<HaView> cluster, String why) {
    view = () -> Optional.of(cluster.get());
    writer.useKeeper(NOBODY);
    loop.post(new Event.Leaderless(why));
  }

  /** Empty for a daemon that stands alone. */
  public Optional<HaView> view() {
    return view.get();
  }

  /** Another leads. {@code why} is the answer to anyone who asks for a change. */
  public void follow(String why) throws InterruptedException {
    standBy(new Event.Follows(why));
  }

  /** Nobody is known to lead. */
  public void drift(String why) throws InterruptedException {
    standBy(new Event.Leaderless(why));
  }

  /** Gives a standby all that the store holds. */
  public void restore(Stored stored) throws InterruptedException {
    loop.await(() -> loop.handle(new Event.Restored(stored)));
  }

  /** Gives a standby what the leader has stored since. */
  public void replicate(List<Change> changes) throws InterruptedException {
    loop.await(() -> loop.handle(new Event.Replicated(changes)));
  }

  /**
   * Has a standby lead, from what the store held after its election.
   *
   * @param holds whether the lease still holds; once false, it must stay so
   */
  public void lead(Stored stored, Keeper keeper, BooleanSupplier holds)
      throws InterruptedException {
    restore(stored);
    loop.await(
        () -> {
          writer.useKeeper(keeper);
          lease = holds;
          loop.handle(new Event.Leads());
        });
  }

  /** On the engine's thread, before each event: whether the engine is still to hear of it. */
  boolean admits(Event event) {
    if (!hasLapsed()) {
      return true;
    }
    lease = null;
    loop.handle(new Event.Leaderless(LAPSED));
    return !(event instanceof Event.Leads);
  }

  /** On the engine's thread, since a lease may also lapse while an event is handled. */
  boolean allows(Message message) {
    return !(isOrder(message) && hasLapsed());
  }

  /** To return a delegation is no order. */
  private static boolean isOrder(Message message) {
    return message instanceof PcInitiate
        || (message instanceof PcUpd updates
            && updates.updates().stream().anyMatch(update -> update.lsp().delegated()));
  }

  private boolean hasLapsed() {
    return lease != null && !lease.getAsBoolean();
  }

  /** Every write of a term is answered within it, so that none can slip into the next. */
  private void standBy(Event event) throws InterruptedException {
    loop.await(
        () -> {
          lease = null;
          loop.handle(event);
        });
    writer.awaitFlush();
    writer.useKeeper(NOBODY);
  }
}
