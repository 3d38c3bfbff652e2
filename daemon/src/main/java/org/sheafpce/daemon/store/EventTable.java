package org.sheafpce.daemon.store;

import com.google.common.base.Ascii;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jdbi.v3.core.statement.Query;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.view.LogEntry;

/** The event log's rows. */
final class EventTable {
  /** Bounds the log's bytes as well as its rows, whatever names a router sends. */
  private static final int MAX_TEXT = 8000;

  private EventTable() {}

  static void append(Handle database, List<LogEntry> entries, int keep) {
    try (PreparedBatch insert =
        database.prepareBatch(
            "INSERT INTO events (millis, kind, who, demand, router, what, cause, was, became)"
                + " VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)")) {
      for (LogEntry entry : entries) {
        insert.add(
            entry.time().toEpochMilli(),
            entry.kind(),
            cut(entry.who()),
            cut(entry.demand()),
            cut(entry.router()),
            cut(entry.what()),
            cut(entry.cause()),
            cut(entry.before()),
            cut(entry.after()));
      }
      insert.execute();
    }
    database.execute("DELETE FROM events WHERE id <= (SELECT max(id) FROM events) - ?", keep);
  }

  /** Adds the entries that the log lacks, each in its place by time. Numbers still only grow. */
  static void merge(Handle database, List<LogEntry> entries, int keep) {
    List<LogEntry> present = newest(database);
    Multiset<LogEntry> unmatched = HashMultiset.create(present);
    List<LogEntry> merged = new ArrayList<>();
    for (LogEntry entry : entries) {
      if (!unmatched.remove(entry)) {
        merged.add(entry);
      }
    }
    if (merged.isEmpty()) {
      return;
    }
    long last = database.select("SELECT ifnull(max(id), 0) FROM events").mapTo(long.class).one();
    merged.addAll(present);
    merged.sort(Comparator.comparing(LogEntry::time));
    append(database, merged, keep);
    database.execute("DELETE FROM events WHERE id > ? AND id <= ?", last - present.size(), last);
  }

  static List<LogEntry> newest(Handle database) {
    return find(database, EventQuery.last(Contents.MAX_EVENTS)).stream()
        .map(StoredEvent::entry)
        .toList();
  }

  static List<StoredEvent> find(Handle database, EventQuery choice) {
    Long afterId = choice.afterId();
    Instant since = choice.since();
    String sql =
        "SELECT * FROM events WHERE id > :after AND millis >= :since"
            + (choice.demand() == null ? "" : " AND demand = :demand")
            + (choice.kind() == null ? "" : " AND kind = :kind")
            + (choice.routers().isEmpty() ? "" : " AND router IN (<routers>)")
            + (afterId == null ? " ORDER BY id DESC" : " ORDER BY id")
            + " LIMIT :limit";
    try (Query query = database.createQuery(sql)) {
      if (!choice.routers().isEmpty()) {
        query.bindList("routers", choice.routers());
      }
      List<StoredEvent> found =
          query
              .bind("after", afterId == null ? 0 : afterId)
              .bind("since", since == null ? 0 : since.toEpochMilli())
              .bind("demand", choice.demand())
              .bind("kind", choice.kind())
              .bind("limit", choice.limit())
              .map((row, context) -> event(row))
              .list();
      return afterId == null ? Lists.reverse(found) : found;
    }
  }

  private static StoredEvent event(ResultSet row) throws SQLException {
    return new StoredEvent(
        row.getLong("id"),
        new LogEntry(
            Instant.ofEpochMilli(row.getLong("millis")),
            row.getString("kind"),
            row.getString("who"),
            row.getString("demand"),
            row.getString("router"),
            row.getString("what"),
            row.getString("cause"),
            row.getString("was"),
            row.getString("became")));
  }

  private static @Nullable String cut(@Nullable String text) {
    return text == null ? null : Ascii.truncate(text, MAX_TEXT, "…");
  }
}
