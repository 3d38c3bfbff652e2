package org.sheafpce.daemon.ha;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.sheafpce.daemon.store.Drafts;
import org.sheafpce.daemon.store.Format;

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
    return Optional.of(Files.readString(file, ISO_8859_1).strip()).filter(Format::isTag);
  }

  public boolean exists() {
    return Files.exists(file);
  }

  public void write(String tag) throws IOException {
    if (!read().equals(Optional.of(tag))) {
      Path draft = file.resolveSibling(file.getFileName() + ".new");
      Files.writeString(draft, tag + "\n");
      Drafts.publish(draft, file);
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
