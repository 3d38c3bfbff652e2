package org.sheafpce.daemon.runtime;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.engine.Effect;
import org.sheafpce.daemon.engine.Event;
import org.sheafpce.daemon.store.Store;
import org.sheafpce.daemon.view.LogEntry;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/**
 * Keeps the disk off the engine's thread. Whatever gathers during one commit goes into the next, so
 * a burst of changes shares one sync.
 */
final class StoreWriter implements Runnable {
  /** Writes need no such bound: the engine makes few before it hears of the earlier ones. */
  static final int MAX_WAITING_EVENTS = 200_000;

  private static final Logger log = LoggerFactory.getLogger(StoreWriter.class);
  private static final Logger eventLog = LoggerFactory.getLogger("org.sheafpce.event");

  private record Batch(List<Effect.Write> writes, List<LogEntry> events) {
    Batch() {
      this(new ArrayList<>(), new ArrayList<>());
    }

    int size() {
      return writes.size() + events.size();
    }
  }

  private final Store store;
  private final Consumer<Event> results;
  private final Consumer<Event.WriteFailed> doubts;
  private volatile Keeper keeper;
  private volatile @Nullable String changeFault;
  private volatile @Nullable String logFault;
  private Batch next = new Batch();
  private long accepted;
  private long finished;
  private long eventsLost;
  private boolean closing;
  private boolean ended;

  /** Each write is answered once: to {@code doubts} if nobody knows how it went. */
  StoreWriter(Store store, Consumer<Event> results, Consumer<Event.WriteFailed> doubts) {
    this.store = store;
    this.results = results;
    this.doubts = doubts;
    this.keeper = changes -> store.commit(changes, List.of());
  }

  /** Sends later changes elsewhere. The event log stays where it is. */
  void useKeeper(Keeper keeper) {
    this.keeper = keeper;
    changeFault = null;
  }

  /** What cannot be stored, and why. Each ends with the next write of its kind that succeeds. */
  List<String> alarms() {
    return Stream.concat(
            Stream.ofNullable(changeFault)
                .map(why -> "the last change could not be stored: " + why),
            Stream.ofNullable(logFault).map(why -> "the event log is losing entries: " + why))
        .toList();
  }

  /** Takes what one step of the engine made. */
  synchronized void add(List<Effect.Write> writes, List<LogEntry> events) {
    int fitting = Math.min(events.size(), MAX_WAITING_EVENTS - next.events().size());
    next.writes().addAll(writes);
    next.events().addAll(events.subList(0, fitting));
    accepted += writes.size() + fitting;
    lose(events.size() - fitting, "the disk cannot keep up");
    notifyAll();
  }

  /** Waits until all that has been added so far has been tried. */
  synchronized void awaitFlush() throws InterruptedException {
    for (long target = accepted; finished < target && !ended; ) {
      wait();
    }
  }

  /** A number that grows with each commit. */
  synchronized long position() {
    return finished;
  }

  /** Waits for a commit after {@code position}, unless there will be none. */
  synchronized void awaitPast(long position) throws InterruptedException {
    while (finished == position && !ended) {
      wait();
    }
  }

  /** Makes {@link #run} return once nothing is waiting. */
  synchronized void finish() {
    closing = true;
    notifyAll();
  }

  @Override
  public void run() {
    try {
      for (Batch batch = take(); batch.size() > 0; batch = take()) {
        commit(batch);
        synchronized (this) {
          finished += batch.size();
          notifyAll();
        }
      }
    } catch (InterruptedException e) {
      throw new IllegalStateException("the store's writer was interrupted", e);
    } finally {
      synchronized (this) {
        ended = true;
        notifyAll();
      }
    }
  }

  private synchronized Batch take() throws InterruptedException {
    while (next.size() == 0 && !closing) {
      wait();
    }
    Batch batch = next;
    next = new Batch();
    return batch;
  }

  private void commit(Batch batch) {
    batch.events().forEach(StoreWriter::copyToLog);
    // The changes first: someone waits for them, and what room is left is theirs.
    if (!batch.writes().isEmpty()) {
      commitChanges(batch.writes());
    }
    if (!batch.events().isEmpty()) {
      try {
        store.commit(List.of(), batch.events());
        recover();
      } catch (IOException e) {
        lose(batch.events().size(), String.valueOf(e.getMessage()));
      }
    }
  }

  private void commitChanges(List<Effect.Write> writes) {
    try {
      keeper.commit(writes.stream().flatMap(write -> write.changes().stream()).toList());
      changeFault = null;
      writes.forEach(write -> results.accept(new Event.Written(write.id())));
    } catch (Keeper.InDoubt e) {
      log.error("a change may or may not have been stored: {}", e.getMessage());
      writes.forEach(
          write ->
              doubts.accept(new Event.WriteFailed(write.id(), String.valueOf(e.getMessage()))));
    } catch (IOException e) {
      if (writes.size() > 1) {
        writes.forEach(write -> commitChanges(List.of(write)));
        return;
      }
      String why = String.valueOf(e.getMessage());
      log.error("a change was not stored: {}", why);
      changeFault = why;
      results.accept(new Event.WriteFailed(writes.get(0).id(), why));
    }
  }

  /** The daemon's own log gets what people did and must know; the routine only for debugging. */
  private static void copyToLog(LogEntry entry) {
    Level level =
        switch (entry.kind()) {
          case "alarm", "refusal" -> Level.WARN;
          case "plan", "order", "lsp" -> Level.DEBUG;
          default -> Level.INFO;
        };
    eventLog.atLevel(level).log(() -> LogText.of(entry));
  }

  private synchronized void lose(int events, String why) {
    if (events > 0 && eventsLost == 0) {
      log.error("the event log is missing entries from now on: {}", why);
      logFault = why;
    }
    eventsLost += events;
  }

  private synchronized void recover() {
    if (eventsLost > 0) {
      log.warn("the event log is written again, after a gap of {} entries", eventsLost);
      eventsLost = 0;
      logFault = null;
    }
  }
}
