package org.sheafpce.ted.file;

import com.google.common.collect.Lists;
import java.util.List;

/**
 * One thing that a row may say, and the headings that stand for it in a table or as a key. Letter
 * case, spaces and punctuation in a heading do not matter.
 */
public final class Column {
  enum Kind {
    TEXT,
    NUMBER,
    BANDWIDTH,
    DELAY
  }

  private final String name;
  private final Kind kind;

  /** In order of preference, should a file have several. */
  private final List<String> keys;

  private Column(Kind kind, String name, String... aliases) {
    this.name = name;
    this.kind = kind;
    this.keys = Lists.asList(name, aliases).stream().map(Names::key).toList();
  }

  public static Column text(String name, String... aliases) {
    return new Column(Kind.TEXT, name, aliases);
  }

  public static Column number(String name, String... aliases) {
    return new Column(Kind.NUMBER, name, aliases);
  }

  /** A column whose heading may give the unit, as in {@code Capacity (Gbit/s)}. */
  public static Column bandwidth(String name, String... aliases) {
    return new Column(Kind.BANDWIDTH, name, aliases);
  }

  static Column delay(String name, String... aliases) {
    return new Column(Kind.DELAY, name, aliases);
  }

  Kind kind() {
    return kind;
  }

  /** The place of a heading among this column's, or -1. */
  int rank(String key) {
    return keys.indexOf(key);
  }

  boolean hasUnits() {
    return kind == Kind.BANDWIDTH || kind == Kind.DELAY;
  }

  boolean isUnit(String unit) {
    return kind == Kind.DELAY ? Delay.isUnit(unit) : hasUnits() && Rates.isUnit(unit);
  }

  @Override
  public String toString() {
    return name;
  }
}
