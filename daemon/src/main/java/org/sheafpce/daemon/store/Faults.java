package org.sheafpce.daemon.store;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.nio.file.Path;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/** The database's failures, in words for the operator. */
final class Faults {
  private Faults() {}

  static IOException damaged(Path file, String how) {
    return new IOException(
        "%s is damaged (%s), and has been left as it is. Move %s* elsewhere, then run 'sheaf restore' with a backup."
            .formatted(file, how, Store.FILE_NAME));
  }

  static IOException of(Path file, RuntimeException failure) {
    for (Throwable cause : Throwables.getCausalChain(failure)) {
      if (cause instanceof SQLiteException sqlite) {
        return of(file, sqlite.getResultCode());
      }
    }
    return new IOException("cannot use " + file + ": " + Throwables.getRootCause(failure), failure);
  }

  private static IOException of(Path file, SQLiteErrorCode code) {
    // An extended code has its family in the low byte.
    return switch (SQLiteErrorCode.getErrorCode(code.code & 0xff)) {
      case SQLITE_FULL -> new IOException("the disk that holds " + file + " is full");
      case SQLITE_CORRUPT, SQLITE_NOTADB -> damaged(file, code.message);
      case SQLITE_BUSY -> new IOException("another program has locked " + file);
      case SQLITE_IOERR ->
          new IOException(
              "the disk that holds " + file + " is full or failing (" + code.name() + ")");
      default -> new IOException("cannot use " + file + ": " + code.message);
    };
  }
}
