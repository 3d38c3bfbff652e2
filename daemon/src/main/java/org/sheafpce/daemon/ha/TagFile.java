package org.sheafpce.daemon.ha;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The tag of the store in etcd, as last seen, kept in {@code data-dir}. By it a daemon that starts
 * without etcd knows its LSPs, and one that finds etcd empty knows that something is lost.
 */
public final class TagFile {
  private final Path file;

  public TagFile(Path dataDir) {
    file = dataDir.resolve("etcd_tag");
  }

  public Optional<String> read() throws IOException {
    if (!exists()) {
      return Optional.empty();
    }
    return Optional.of(Files.readString(file, ISO_8859_1).strip())
        .filter(tag -> tag.matches("[0-9a-f]{6}"));
  }

  public boolean exists() {
    return Files.exists(file);
  }

  public void write(String tag) throws IOException {
    if (!read().equals(Optional.of(tag))) {
      Path draft = file.resolveSibling(file.getFileName() + ".new");
      Files.writeString(draft, tag + "\n", CREATE, TRUNCATE_EXISTING, WRITE, SYNC);
      Files.move(draft, file, ATOMIC_MOVE);
    }
  }

  public void delete() throws IOException {
    Files.deleteIfExists(file);
  }

  @Override
  public String toString() {
    return file.toString();
  }
}
