package org.sheafpce.daemon.store;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file that must appear whole or not at all is written as a draft beside its place. */
public final class Drafts {
  private Drafts() {}

  /** Moves a finished draft into place, and returns once that would survive a power cut. */
  public static void publish(Path draft, Path file) throws IOException {
    sync(draft);
    Files.move(draft, file, ATOMIC_MOVE);
    sync(requireNonNull(file.toAbsolutePath().getParent()));
  }

  private static void sync(Path path) throws IOException {
    try (FileChannel channel = FileChannel.open(path)) {
      channel.force(true);
    }
  }
}
