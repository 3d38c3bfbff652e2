package org.sheafpce.daemon.backup;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.sheafpce.daemon.config.Config;
import org.sheafpce.daemon.config.HaConfig;
import org.sheafpce.daemon.demand.Pause;
import org.sheafpce.daemon.engine.Stored;
import org.sheafpce.daemon.ha.Membership;
import org.sheafpce.daemon.ha.SharedStore;
import org.sheafpce.daemon.ha.TagFile;
import org.sheafpce.daemon.store.Contents;
import org.sheafpce.daemon.store.Format;
import org.sheafpce.daemon.store.Store;

/** Takes backups of the store that a configuration names, and restores them to it. */
public final class Backups {
  private Backups() {}

  /**
   * All that is stored, whether or not a daemon runs. The events are those of this host.
   *
   * @param local to read {@code data-dir} alone, even if {@code ha.etcd} is set
   */
  public static Contents take(Config config, boolean local)
      throws IOException, InterruptedException {
    Optional<Contents> here = Store.peek(config.dataDir());
    HaConfig ha = config.ha();
    if (ha == null || local) {
      if (new TagFile(config.dataDir()).exists()) {
        throw new IOException(
            "the demands of data-dir "
                + config.dataDir()
                + " are in etcd; back up with ha.etcd set, and without --local");
      }
      return here.orElseThrow(
          () -> new IOException("data-dir " + config.dataDir() + " holds no store"));
    }
    if (here.isPresent()) {
      checkNothingIsLeftIn(config.dataDir(), here.get().stored());
    }
    return new Contents(
        SharedStore.read(Membership.read(ha)), here.map(Contents::events).orElse(List.of()));
  }

  /**
   * Restores all of a backup or none, to a store that no daemon is using.
   *
   * @param replace whether the store may hold something already, which is then lost
   */
  public static void restore(Config config, Contents backup, boolean replace)
      throws IOException, InterruptedException {
    HaConfig ha = config.ha();
    Optional<Membership> cluster = Optional.ofNullable(ha).map(Membership::read);
    var tag = new TagFile(config.dataDir());
    try (Store store = Store.open(config.dataDir(), config.eventsKept())) {
      if (!replace) {
        Stored here = store.load();
        // What moves from data-dir to etcd is not lost.
        if (cluster.isEmpty()
            || !Set.copyOf(Format.encode(backup.stored())).containsAll(Format.encode(here))) {
          checkEmpty("data-dir " + config.dataDir(), here);
        }
      }
      if (cluster.isEmpty()) {
        store.replace(Format.encode(backup.stored()), backup.events());
        tag.delete();
        return;
      }
      SharedStore.replace(
          cluster.get(), backup.stored(), replace ? null : there -> checkEmpty("etcd", there));
      try {
        // Another tag: run without etcd, this empty store must not take the LSPs for its own.
        store.replace(List.of(Format.newIdentity()), backup.events());
        tag.write(backup.stored().tag());
      } catch (IOException e) {
        throw new IOException(
            "etcd is restored, but data-dir is not: %s. Mend that, and run this again with --replace."
                .formatted(e.getMessage()),
            e);
      }
    }
  }

  /**
   * What a daemon starts from, given what its {@code data-dir} holds. Throws if the configuration
   * has gone from one store to the other, and the contents have not been moved.
   */
  public static Stored startingPoint(Config config, Stored local) throws IOException {
    var tag = new TagFile(config.dataDir());
    if (config.ha() != null) {
      checkNothingIsLeftIn(config.dataDir(), local);
      return tag.read().map(Stored::empty).orElse(local);
    }
    if (tag.exists()) {
      throw new IOException(
          ("the demands of this daemon are in etcd, but ha.etcd is not set. Move them with 'sheaf backup' and"
                  + " 'sheaf restore'; or, to begin with none, delete %s.")
              .formatted(tag));
    }
    return local;
  }

  private static void checkNothingIsLeftIn(Path dataDir, Stored stored) throws IOException {
    if (!isEmpty(stored)) {
      throw new IOException(
          ("data-dir %s holds %s from before ha.etcd was set. Move that to etcd with 'sheaf backup --local'"
                  + " and 'sheaf restore'; or, if it is not wanted, move sheaf.db* elsewhere.")
              .formatted(dataDir, describe(stored)));
    }
  }

  /** What a store holds, in a few words. */
  public static String describe(Stored stored) {
    List<String> parts = new ArrayList<>(List.of(count(stored.demands(), "demand")));
    if (!stored.drains().isEmpty()) {
      parts.add(count(stored.drains(), "drain"));
    }
    if (!stored.asks().isEmpty()) {
      parts.add(count(stored.asks(), "ask"));
    }
    if (!stored.pause().equals(Pause.NONE)) {
      parts.add("a pause");
    }
    String last = parts.remove(parts.size() - 1);
    return parts.isEmpty() ? last : String.join(", ", parts) + " and " + last;
  }

  private static void checkEmpty(String where, Stored stored) throws IOException {
    if (!isEmpty(stored)) {
      throw new IOException(
          "%s already holds %s. To lose that for the backup, add --replace."
              .formatted(where, describe(stored)));
    }
  }

  private static boolean isEmpty(Stored stored) {
    return stored.equals(Stored.empty(stored.tag()));
  }

  private static String count(List<?> things, String noun) {
    return things.size() + " " + noun + (things.size() == 1 ? "" : "s");
  }
}
