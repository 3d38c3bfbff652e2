package org.sheafpce.daemon.backup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.sheafpce.daemon.store.Contents;
import org.sheafpce.daemon.store.Drafts;
import org.sheafpce.ted.file.InputException;
import org.sheafpce.ted.file.ReadOptions;
import org.sheafpce.ted.file.TextFile;

/** A backup on its way to and from a file. */
public final class BackupFile {
  private BackupFile() {}

  /** Throws {@link InputException} unless the file is a whole backup that this release can read. */
  public static Contents read(Path file) {
    if (!Files.isReadable(file) || Files.isDirectory(file)) {
      // For its words about what is wrong.
      return BackupText.read(TextFile.read(file));
    }
    try (InputStream in = Files.newInputStream(file)) {
      return BackupText.read(
          TextFile.read(file.toString(), in, BackupText.MAX_BYTES, ReadOptions.NONE));
    } catch (IOException e) {
      throw new InputException(file, "cannot be read: " + e.getMessage());
    }
  }

  public static void write(Contents contents, Writer out) throws IOException {
    BackupText.write(contents, Instant.now().truncatedTo(ChronoUnit.SECONDS), out);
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
      Drafts.publish(draft, target);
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
      return start.isEmpty() || BackupText.begins(start);
    }
  }
}
