package org.sheafpce.daemon.ha;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.engine.Stored;
import org.sheafpce.daemon.runtime.Keeper;
import org.sheafpce.daemon.store.Document;
import org.sheafpce.daemon.store.Format;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The store in etcd as a whole, for a command that is no daemon. */
public final class SharedStore {
  private static final Logger log = LoggerFactory.getLogger(SharedStore.class);

  /** Looks at what a store holds, and throws to keep it. */
  public interface Guard {
    void check(Stored present) throws IOException;
  }

  private SharedStore() {}

  /** What the store holds at one moment, whoever leads. */
  public static Stored read(Membership membership) throws IOException, InterruptedException {
    try (var etcd = new Etcd(membership)) {
      var reader = new Reader(etcd, membership.keys());
      List<Document> documents = reader.snapshot().documents();
      if (documents.isEmpty()) {
        throw new IOException("etcd holds no store at " + membership.keys());
      }
      return reader.decode(() -> Format.decode(documents));
    }
  }

  /**
   * Puts this in place of all that the store holds, all or none. It leads while it does, so no
   * daemon may be leading, and none can begin to.
   *
   * @param guard null to replace whatever is there, even if it cannot be read
   */
  public static void replace(Membership membership, Stored stored, @Nullable Guard guard)
      throws IOException, InterruptedException {
    Keys keys = membership.keys();
    try (var etcd = new Etcd(membership)) {
      var reader = new Reader(etcd, keys);
      var seat = new Seat(etcd, keys, membership.lease());
      Candidate leader = reader.glance(Etcd.PATIENT).leader();
      try {
        Seat.Won won =
            seat.take(new Candidate("a restore on " + membership.self().name(), null))
                .orElseThrow(() -> inUse(keys, leader));
        Reader.Snapshot found = reader.snapshot();
        if (guard != null && !found.documents().isEmpty()) {
          guard.check(reader.decode(() -> Format.decode(found.documents())));
        }
        List<Document> change = new ArrayList<>();
        found.documents().forEach(old -> change.add(new Document(old.kind(), old.key(), null)));
        change.addAll(Format.encode(stored));
        write(new Writer(etcd, keys, won, found.glance()), change);
      } finally {
        leave(seat);
      }
    }
  }

  private static void write(Writer writer, List<Document> change) throws IOException {
    try {
      writer.write(change);
    } catch (Keeper.InDoubt e) {
      throw new IOException(
          "the backup may or may not have been restored: %s. Run this again with --replace."
              .formatted(e.getMessage()),
          e);
    }
    try {
      writer.settle();
    } catch (IOException e) {
      log.warn(
          "the backup is restored, but the next leader has its journal to finish: {}",
          e.getMessage());
    }
  }

  private static void leave(Seat seat) throws InterruptedException {
    try {
      seat.leave();
    } catch (EtcdFailure e) {
      log.warn("the next leader must wait for the lease: {}", e.getMessage());
    }
  }

  private static IOException inUse(Keys keys, @Nullable Candidate leader) {
    return new IOException(
        "the store at %s in etcd is in use: %s leads. Stop every daemon first, and if one was killed, wait for its lease to end."
            .formatted(keys, leader == null ? "a daemon" : leader));
  }
}
