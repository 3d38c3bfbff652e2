package org.sheafpce.daemon.store;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/** A daemon's sole claim on its directory. The system ends the claim when the process dies. */
final class DataDirectory implements Closeable {
  private final FileChannel lock;

  private DataDirectory(FileChannel lock) {
    this.lock = lock;
  }

  static DataDirectory claim(Path directory) throws IOException {
    FileChannel lock = openLock(directory);
    if (!tryLock(lock)) {
      lock.close();
      throw new IOException(
          directory + " is in use by another Sheaf. Stop that one, or set another data-dir.");
    }
    return new DataDirectory(lock);
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }

  private static FileChannel openLock(Path directory) throws IOException {
    try {
      if (!Files.isDirectory(directory)) {
        var ownerOnly = PosixFilePermissions.fromString("rwx------");
        Files.createDirectories(directory, PosixFilePermissions.asFileAttribute(ownerOnly));
      }
      return FileChannel.open(directory.resolve("lock"), CREATE, WRITE);
    } catch (AccessDeniedException e) {
      throw new IOException("cannot write to data-dir " + directory + ": permission denied", e);
    } catch (FileAlreadyExistsException e) {
      throw new IOException("data-dir " + directory + " is not a directory", e);
    }
  }

  private static boolean tryLock(FileChannel lock) throws IOException {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }
}
