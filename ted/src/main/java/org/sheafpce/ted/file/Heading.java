package org.sheafpce.ted.file;

import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a table's heading, or a document's key, turned out to mean.
 *
 * @param rank among headings for the same column, the lowest is read
 * @param unit for values that give none; may be empty
 */
record Heading(Column column, int rank, String unit) {
  private static final int MAX_LENGTH = 80;
  private static final Pattern REMARK = Pattern.compile("(.+?) *[(\\[] *(?:in )?(.*?) *[)\\]]\\W*");

  static Optional<Heading> of(String text, List<Column> columns) {
    if (text.length() > MAX_LENGTH) {
      return Optional.empty();
    }
    String plain = Normalizer.normalize(Names.clean(text), Normalizer.Form.NFKC).replace('\n', ' ');
    Matcher remark = REMARK.matcher(plain);
    if (remark.matches()) {
      return named(plain, "", columns).or(() -> named(remark.group(1), remark.group(2), columns));
    }
    Optional<Heading> found = named(plain, "", columns);
    // "capacity_mbps", "CapacityMbps" and "Capacity in Mbit/s" all end with their unit.
    for (int split = 1; found.isEmpty() && split < plain.length(); split++) {
      String unit = plain.substring(split);
      if (unit.length() == 1 && Character.isLetter(plain.charAt(split - 1))) {
        break; // "Delays" are not in seconds.
      }
      found =
          named(plain.substring(0, split).replaceFirst("(?i)[ _]in[ _]$", ""), unit, columns)
              .filter(heading -> heading.column.isUnit(unit));
    }
    return found;
  }

  private static Optional<Heading> named(String name, String unit, List<Column> columns) {
    String key = Names.key(name);
    return columns.stream()
        .filter(column -> column.rank(key) >= 0)
        .map(column -> new Heading(column, column.rank(key), column.hasUnits() ? unit : ""))
        .findFirst();
  }

  Heading withUnit(String other) {
    return new Heading(column, rank, other);
  }
}
