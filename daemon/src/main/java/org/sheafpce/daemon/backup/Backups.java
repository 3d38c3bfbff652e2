package org.sheafpce.daemon.backup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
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
import org.sheafpce.ted.file.InputException;
import org.sheafpce.ted.file.ReadOptions;
import org.sheafpce.ted.file.TextFile;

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

  /** Throws {@link InputException} unless the file is a whole backup that this release can read. */
  public static Contents read(Path file) {
    if (!Files.isReadable(file) || Files.isDirectory(file)) {
      // For its words about what is wrong.
      return BackupFile.read(TextFile.read(file));
    }
    try (InputStream in = Files.newInputStream(file)) {
      return BackupFile.read(
          TextFile.read(file.toString(), in, BackupFile.MAX_BYTES, ReadOptions.NONE));
    } catch (IOException e) {
      throw new InputException(file, "cannot be read: " + e.getMessage());
    }
  }

  public static void write(Contents contents, Writer out) throws IOException {
    BackupFile.write(contents, Instant.now().truncatedTo(ChronoUnit.SECONDS), out);
  }

  /** The file appears whole or not at all, for its owner alone, and replaces only a backup. */
  public static void write(Contents contents, Path file) throws IOException {
    Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    if (Files.exists(target) && !isReplaceable(target)) {
      throw new IOException(file + " is there already, and is not a backup");
    }
    Path folder = requireNonNull(target.getParent());
    if (!Files.isDirectory(folder)) {
      throw new IOException("there is no folder " + folder);
    }
    Path draft = Files.createTempFile(folder, ".sheaf-backup", null);
    try {
      try (Writer out = Files.newBufferedWriter(draft, UTF_8)) {
        write(contents, out);
      }
      sync(draft);
      Files.move(draft, target, ATOMIC_MOVE);
      sync(folder);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static boolean isReplaceable(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      String start = new String(in.readNBytes(64), ISO_8859_1);
      return start.isEmpty() || BackupFile.begins(start);
    }
  }

  private static void sync(Path path) throws IOException {
    try (FileChannel channel = FileChannel.open(path)) {
      channel.force(true);
    }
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
