package org.sheafpce.daemon.cli;

import java.util.List;
import java.util.Map;

/** A report that is one table, or one JSON array under a key. */
abstract class Listing<T> extends Report<List<T>> {
  private final String key;
  private final Table<T> table;
  private final String ifEmpty;

  Listing(String key, Table<T> table, String ifEmpty) {
    this.key = key;
    this.table = table;
    this.ifEmpty = ifEmpty;
  }

  @Override
  Object document(List<T> rows) {
    return Map.of(key, rows);
  }

  @Override
  void render(List<T> rows, Output out) {
    out.table(table, rows, ifEmpty);
  }
}
