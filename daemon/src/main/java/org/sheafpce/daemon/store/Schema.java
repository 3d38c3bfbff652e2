package org.sheafpce.daemon.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;

/** The tables, as the steps that build them. A released step never changes; add one after it. */
final class Schema {
  /** "Shef" in ASCII, in the header field that SQLite keeps for a file's owner. */
  private static final int APPLICATION_ID = 0x53686566;

  static final Schema CURRENT =
      new Schema(
          List.of(
              """
              CREATE TABLE documents (
                kind TEXT NOT NULL,
                key TEXT NOT NULL,
                body TEXT NOT NULL,
                crc32 INTEGER NOT NULL,
                PRIMARY KEY (kind, key)
              ) STRICT;
              CREATE TABLE events (
                id INTEGER PRIMARY KEY,
                millis INTEGER NOT NULL,
                kind TEXT NOT NULL,
                who TEXT NOT NULL,
                demand TEXT,
                router TEXT COLLATE NOCASE,
                what TEXT NOT NULL,
                cause TEXT,
                was TEXT,
                became TEXT
              ) STRICT;
              CREATE INDEX events_by_demand ON events (demand);
              CREATE INDEX events_by_router ON events (router);
              """));

  private final List<String> steps;

  private Schema(List<String> steps) {
    this.steps = steps;
  }

  /** The schema of a later release. */
  Schema then(String step) {
    return new Schema(Stream.concat(steps.stream(), Stream.of(step)).toList());
  }

  void create(Handle database) {
    database.execute("PRAGMA application_id = " + APPLICATION_ID);
    migrate(database);
  }

  /** Refuses, without changing it, a file that this release cannot safely write to. */
  void check(Handle database, Path file) throws IOException {
    if (number(database, "application_id") != APPLICATION_ID) {
      throw Faults.damaged(file, "it is empty, or is not Sheaf's");
    }
    int version = number(database, "user_version");
    if (version > steps.size()) {
      throw new IOException(
          ("%s was written by a newer Sheaf (schema %d; this one knows up to %d). Run that"
                  + " release, or restore a backup from before the upgrade.")
              .formatted(file, version, steps.size()));
    }
    String verdict = database.select("PRAGMA integrity_check(1)").mapTo(String.class).first();
    if (!verdict.equals("ok")) {
      throw Faults.damaged(file, verdict.replace('\n', ' '));
    }
  }

  /** Takes all the missing steps, or none. */
  void migrate(Handle database) {
    int version = number(database, "user_version");
    if (version < steps.size()) {
      database.useTransaction(
          transaction -> {
            for (String step : steps.subList(version, steps.size())) {
              transaction.createScript(step).executeAsSeparateStatements();
            }
            transaction.execute("PRAGMA user_version = " + steps.size());
          });
    }
  }

  private static int number(Handle database, String pragma) {
    return database.select("PRAGMA " + pragma).mapTo(int.class).one();
  }
}
