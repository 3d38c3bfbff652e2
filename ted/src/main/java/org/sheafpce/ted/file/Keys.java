package org.sheafpce.ted.file;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Makes a {@link Row} of an object in a document, reading its keys as a table's headings. */
final class Keys {
  private static final int MAX_KEYS = 10_000;

  private final TextFile file;
  private final List<Column> columns;
  private final boolean warnOfOthers;
  private final Map<String, Optional<Heading>> seen = new HashMap<>();

  private Keys(TextFile file, List<Column> columns, boolean warnOfOthers) {
    this.file = file;
    this.columns = columns;
    this.warnOfOthers = warnOfOthers;
  }

  /** For Sheaf's own format, where an unknown key is likely a slip. */
  static Keys strict(TextFile file, List<Column> columns) {
    return new Keys(file, columns, true);
  }

  /** For other formats, whose files hold much that Sheaf has no use for. */
  static Keys lenient(TextFile file, List<Column> columns) {
    return new Keys(file, columns, false);
  }

  Row row(Tree object) {
    var row = new Row(file, object.line());
    for (Tree value : object.children()) {
      if (value.name().isEmpty()) {
        throw file.error(value.line(), "expected keys with values, but found a list");
      }
      if (warnOfOthers && Character.isDigit(value.name().charAt(0))) {
        // In {capacity: 2,5G} the comma ends the value, and "5G" becomes a key.
        throw file.error(value.line(), "a comma splits a number here; quote it, or use a point");
      }
      seen.computeIfAbsent(value.name(), key -> heading(value))
          .ifPresent(heading -> row.put(heading, text(value), value.line()));
    }
    return row;
  }

  private Optional<Heading> heading(Tree value) {
    if (seen.size() == MAX_KEYS) {
      throw file.error(value.line(), "more different keys than the limit of " + MAX_KEYS);
    }
    Optional<Heading> heading = Heading.of(value.name(), columns);
    if (heading.isEmpty() && warnOfOthers) {
      file.warn(value.line(), "ignoring the key " + Printable.quote(value.name()));
    }
    return heading;
  }

  /** A list becomes its items with spaces between, as a table's cell would hold it. */
  private static String text(Tree value) {
    return value.children().isEmpty()
        ? value.text()
        : value.children().stream().map(Keys::item).collect(joining(" "));
  }

  private static String item(Tree item) {
    return item.children().isEmpty() ? item.text().replace(" ", "") : text(item);
  }
}
