package org.sheafpce.daemon.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.sheafpce.daemon.engine.Change;
import org.sheafpce.daemon.engine.Stored;
import org.sheafpce.daemon.view.LogEntry;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;

/**
 * The SQLite database in {@code data-dir}. One thread may commit while others read events. Every
 * failure is an {@link IOException} whose message is for the operator.
 */
public final class Store implements Closeable {
  static final String FILE_NAME = "sheaf.db";

  private final Path file;
  private final DataDirectory claim;
  private final Handle writer;
  private final Handle reader;
  private final int eventsKept;

  private Store(Path file, DataDirectory claim, Handle writer, int eventsKept) {
    this.file = file;
    this.claim = claim;
    this.writer = writer;
    this.reader = connect(file);
    this.eventsKept = eventsKept;
  }

  /** Claims the directory, and makes or migrates the database in it. */
  public static Store open(Path directory, int eventsKept) throws IOException {
    return open(directory, eventsKept, Schema.CURRENT);
  }

  static Store open(Path directory, int eventsKept, Schema schema) throws IOException {
    Path file = directory.resolve(FILE_NAME);
    DataDirectory claim = DataDirectory.claim(directory);
    Handle writer = null;
    Store store = null;
    try {
      if (Files.notExists(file)) {
        create(directory, file, schema);
      }
      writer = connect(file);
      schema.check(writer, file);
      writer.select("PRAGMA journal_mode = WAL").mapTo(String.class).one();
      schema.migrate(writer);
      store = new Store(file, claim, writer, eventsKept);
      return store;
    } catch (JdbiException e) {
      throw Faults.of(file, e);
    } finally {
      if (store == null) {
        if (writer != null) {
          writer.close();
        }
        claim.close();
      }
    }
  }

  /** All that a directory's database holds at one moment, though a daemon be writing to it. */
  public static Optional<Contents> peek(Path directory) throws IOException {
    Path file = directory.resolve(FILE_NAME);
    if (Files.notExists(file)) {
      return Optional.empty();
    }
    if (!Files.isReadable(file)) {
      throw new AccessDeniedException(file.toString());
    }
    try (Handle database = connect(file)) {
      database.execute("BEGIN");
      Schema.CURRENT.check(database, file);
      var contents = new Contents(load(database, file), EventTable.newest(database));
      database.execute("COMMIT");
      return Optional.of(contents);
    } catch (JdbiException e) {
      throw Faults.of(file, e);
    }
  }

  /** Reads everything but the event log. Call it before the first commit. */
  public Stored load() throws IOException {
    return load(writer, file);
  }

  private static Stored load(Handle database, Path file) throws IOException {
    try {
      return Format.decode(
          database
              .select("SELECT kind, key, body, crc32 FROM documents ORDER BY rowid")
              .map(
                  (row, context) -> {
                    var document =
                        new Document(row.getString(1), row.getString(2), row.getString(3));
                    if (document.crc32() != row.getLong(4)) {
                      throw new IllegalArgumentException(
                          "wrong checksum on " + document.kind() + " " + document.key());
                    }
                    return document;
                  })
              .list());
    } catch (JdbiException e) {
      throw Faults.of(file, e);
    } catch (IllegalArgumentException e) {
      throw Faults.damaged(file, String.valueOf(e.getMessage()));
    }
  }

  /** Stores all of these or none, and returns once they would survive a power cut. */
  public void commit(List<Change> changes, List<LogEntry> events) throws IOException {
    transact(
        () -> {
          changes.forEach(change -> put(writer, Format.encode(change)));
          if (!events.isEmpty()) {
            EventTable.append(writer, events, eventsKept);
          }
        });
  }

  /**
   * Puts these documents in place of all others, and merges the events into the log; or neither.
   */
  public void replace(List<Document> documents, List<LogEntry> events) throws IOException {
    transact(
        () -> {
          writer.execute("DELETE FROM documents");
          documents.forEach(document -> put(writer, document));
          EventTable.merge(writer, events, eventsKept);
        });
  }

  private void transact(Runnable statements) throws IOException {
    try {
      // Not Jdbi's transactions: when the disk is full, SQLite rolls back behind the driver's back.
      writer.execute("BEGIN IMMEDIATE");
      statements.run();
      writer.execute("COMMIT");
    } catch (JdbiException e) {
      IOException fault = Faults.of(file, e);
      try {
        writer.execute("ROLLBACK");
      } catch (JdbiException alreadyRolledBack) {
        fault.addSuppressed(alreadyRolledBack);
      }
      throw fault;
    }
  }

  public synchronized List<StoredEvent> events(EventQuery query) throws IOException {
    try {
      return EventTable.find(reader, query);
    } catch (JdbiException e) {
      throw Faults.of(file, e);
    }
  }

  /** Makes the database fail, past this many pages, as it does on a full disk. */
  void limitPages(int pages) {
    writer.select("PRAGMA max_page_count = " + pages).mapTo(long.class).one();
  }

  @Override
  public synchronized void close() throws IOException {
    try (claim;
        writer) {
      reader.close();
    } catch (JdbiException e) {
      throw Faults.of(file, e);
    }
  }

  /** The file appears whole or not at all, so an empty one is known to be damaged, not new. */
  private static void create(Path directory, Path file, Schema schema) throws IOException {
    if (Files.exists(directory.resolve(FILE_NAME + "-wal"))) {
      throw Faults.damaged(file, "it is missing, but its write-ahead log is there");
    }
    Path draft = directory.resolve(FILE_NAME + ".new");
    Files.deleteIfExists(draft);
    try (Handle database = connect(draft)) {
      schema.create(database);
      put(database, Format.newIdentity());
    }
    Drafts.publish(draft, file);
  }

  static Handle connect(Path file) {
    var options = new SQLiteConfig();
    options.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
    options.setTempStore(SQLiteConfig.TempStore.MEMORY);
    options.setGetGeneratedKeys(false);
    var source = new SQLiteDataSource(options);
    // As a URI, so that a ? in a folder's name is not taken for the start of options.
    source.setUrl("jdbc:sqlite:" + file.toUri().toASCIIString());
    return Jdbi.open(source);
  }

  private static void put(Handle database, Document document) {
    if (document.body() == null) {
      database.execute(
          "DELETE FROM documents WHERE kind = ? AND key = ?", document.kind(), document.key());
    } else {
      database.execute(
          "INSERT OR REPLACE INTO documents VALUES (?, ?, ?, ?)",
          document.kind(),
          document.key(),
          document.body(),
          document.crc32());
    }
  }
}
