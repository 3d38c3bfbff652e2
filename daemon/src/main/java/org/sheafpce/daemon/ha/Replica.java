package org.sheafpce.daemon.ha;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.etcd.jetcd.KeyValue;
import io.etcd.jetcd.Watch;
import io.etcd.jetcd.watch.WatchEvent;
import io.etcd.jetcd.watch.WatchResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.engine.Change;
import org.sheafpce.daemon.engine.Stored;
import org.sheafpce.daemon.store.Document;
import org.sheafpce.daemon.store.Format;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a standby up with the store. A watch brings the changes, but is never trusted to: unless it
 * leads to the head that etcd shows, the store is read again. That one rule covers a broken or
 * silent watch, a compaction, and an etcd that has gone back in time.
 */
final class Replica implements AutoCloseable {
  /** Past this many changed keys waiting, reading the store again is the cheaper way. */
  private static final int MAX_WAITING = 100_000;

  private static final Logger log = LoggerFactory.getLogger(Replica.class);

  /** Who is kept up. */
  interface Follower {
    void restore(Stored stored) throws InterruptedException;

    void replicate(List<Change> changes) throws InterruptedException;

    /** Something has changed in etcd. Called on jetcd's thread. */
    void wake();
  }

  private final Etcd etcd;
  private final Keys keys;
  private final Reader reader;
  private final TagFile tagFile;
  private final Follower follower;

  /** Held back until the change that they are part of is whole. */
  private final List<Document> heard = new ArrayList<>();

  /** The documents by name, decoded, so that a take-over need not read them all again. */
  private final Map<String, Change> mirror = new LinkedHashMap<>();

  private @Nullable String tag;
  private boolean journalled;
  private boolean hadStore;
  private @Nullable Head head;
  private @Nullable Feed feed;

  Replica(Etcd etcd, Keys keys, TagFile tagFile, Follower follower) {
    this.tagFile = tagFile;
    this.hadStore = tagFile.exists();
    this.etcd = etcd;
    this.keys = keys;
    this.reader = new Reader(etcd, keys);
    this.follower = follower;
  }

  /**
   * Brings the follower at least as far as a glance that has just been taken; but for a large
   * change whose documents are still being written.
   */
  void catchUp(Reader.Glance now) throws IOException, InterruptedException {
    listenUpTo(now.head());
    if (!now.head().equals(head) || !deliver()) {
      reload();
    } else if (feed == null || feed.broken) {
      watchAfter(now.revision());
    }
  }

  /** What the follower has been told, at no cost in etcd; empty while there is no store. */
  Optional<Stored> stored() {
    return Optional.ofNullable(tag).map(known -> Format.assemble(known, mirror.values()));
  }

  /** Stops following. The next {@link #catchUp} starts from nothing. */
  @Override
  public void close() {
    unwatch();
    head = null;
    tag = null;
    heard.clear();
    mirror.clear();
  }

  private void reload() throws IOException, InterruptedException {
    close();
    Reader.Snapshot snapshot = reader.snapshot();
    List<Document> documents = snapshot.documents();
    String found = documents.isEmpty() ? null : reader.decode(() -> Format.tag(documents));
    // A daemon that never saw the store may have begun another in its place.
    boolean replaced =
        documents.size() == 1 && tagFile.read().filter(known -> !known.equals(found)).isPresent();
    if (found != null && !replaced) {
      hadStore = true;
      reader.decode(
          () -> absorb(documents.stream().filter(document -> !document.isIdentity()).toList()));
      tag = found;
      note(found);
      follower.restore(Format.assemble(found, mirror.values()));
    } else if (hadStore) {
      // To begin anew would disown every LSP. Without a leader they stay up.
      throw new IOException(
          ("the store at %s has vanished from etcd; stop one daemon and run 'sheaf restore' there,"
                  + " or, to begin with no demands, delete %s and restart")
              .formatted(keys, tagFile));
    }
    head = snapshot.glance().head();
    journalled = snapshot.glance().journalled();
    watchAfter(snapshot.glance().revision());
  }

  private void note(String found) {
    try {
      tagFile.write(found);
    } catch (IOException e) {
      log.warn(
          "cannot write {}, which a start without etcd would need: {}", tagFile, e.getMessage());
    }
  }

  private List<Change> absorb(List<Document> documents) {
    List<Change> changes = new ArrayList<>();
    for (Document document : documents) {
      Change change = Format.decode(document);
      changes.add(change);
      mirror.remove(document.name());
      if (document.body() != null) {
        mirror.put(document.name(), change);
      }
    }
    return changes;
  }

  private void listenUpTo(Head target) throws InterruptedException {
    while (feed != null && head != null && head.revision() < target.revision()) {
      KeyValue entry = feed.broken ? null : feed.entries.poll(etcd.brisk().toNanos(), NANOSECONDS);
      if (entry == null) {
        return;
      } else if (entry.getKey().equals(keys.head)) {
        head = Head.of(List.of(entry));
      } else if (entry.getKey().equals(keys.committed)) {
        journalled = entry.getVersion() > 0;
      } else if (entry.getKey().startsWith(keys.documents)) {
        heard.add(keys.document(entry));
      }
    }
  }

  /** False if what was heard is no list of changes: a new identity, or something unreadable. */
  private boolean deliver() throws InterruptedException {
    if (journalled || heard.isEmpty()) {
      return true;
    }
    List<Change> changes;
    try {
      changes = absorb(heard);
    } catch (IllegalArgumentException e) {
      return false;
    }
    heard.clear();
    follower.replicate(changes);
    return true;
  }

  private void watchAfter(long revision) throws EtcdFailure {
    unwatch();
    var next = new Feed();
    next.watcher = etcd.watch(keys.all, revision + 1, next);
    feed = next;
  }

  private void unwatch() {
    if (feed != null && feed.watcher != null) {
      feed.watcher.close();
    }
    feed = null;
  }

  /** What one watch has brought, with no gap until it is broken. */
  private final class Feed implements Watch.Listener {
    final BlockingQueue<KeyValue> entries = new LinkedBlockingQueue<>(MAX_WAITING);
    volatile boolean broken;
    Watch.@Nullable Watcher watcher;

    @Override
    public void onNext(WatchResponse response) {
      for (WatchEvent event : response.getEvents()) {
        if (!broken && !entries.offer(event.getKeyValue())) {
          broken = true;
        }
      }
      follower.wake();
    }

    @Override
    public void onError(Throwable failure) {
      broken = true;
    }

    @Override
    public void onCompleted() {
      broken = true;
    }
  }
}
