package org.sheafpce.ted.file;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.sheafpce.ted.Bandwidth;

/**
 * What a file says of one node, link or demand, in whatever format. A value that cannot be read is
 * an {@link InputException} that names its line.
 */
public final class Row {
  private static final Set<String> NO_VALUE = Set.of("-", "–", "—", "n/a", "na", "null", "none");
  private static final Set<String> YES = Set.of("yes", "y", "true", "on", "1", "x");
  private static final Set<String> NO = Set.of("no", "n", "false", "off", "0");
  private static final Splitter ITEMS = Splitter.on(CharMatcher.anyOf(",;| \n")).omitEmptyStrings();

  private record Cell(String text, String unit, int line, int rank) {}

  private final TextFile file;
  private final int line;
  private final Notation notation;
  private final Map<Column, Cell> cells = new HashMap<>();

  Row(TextFile file, int line, Notation notation) {
    this.file = file;
    this.line = line;
    this.notation = notation;
  }

  Row(TextFile file, int line) {
    this(file, line, Notation.LIKELY_POINT);
  }

  Row put(Column column, String text) {
    return put(column, text, "");
  }

  Row put(Column column, String text, String unit) {
    return put(new Heading(column, 0, unit), text, line);
  }

  Row put(Heading heading, String text, int textLine) {
    Column column = heading.column();
    String clean = Names.clean(text);
    if (!clean.isEmpty() && (column.kind() == Column.Kind.TEXT || !isNoValue(clean))) {
      var cell = new Cell(clean, heading.unit(), textLine, heading.rank());
      cells.merge(column, cell, (first, second) -> second.rank < first.rank ? second : first);
    }
    return this;
  }

  public int line() {
    return line;
  }

  public InputException error(String problem) {
    return file.error(line, problem);
  }

  /** The exception for a row that lacks a value it needs. */
  public InputException missing(Column column) {
    return error("no value for \"" + column + "\"");
  }

  public Optional<String> text(Column column) {
    return Optional.ofNullable(cells.get(column)).map(Cell::text);
  }

  public String required(Column column) {
    return text(column).orElseThrow(() -> missing(column));
  }

  public Optional<Bandwidth> bandwidth(Column column) {
    return read(column, cell -> bandwidth(cell.text, cell.unit));
  }

  /** A whole number from 0 to {@code most}. */
  public Optional<Long> whole(Column column, long most) {
    return read(column, cell -> whole(cell.text, most));
  }

  public Optional<Boolean> flag(Column column) {
    return parsed(column, Row::flag);
  }

  /**
   * The value as a parser reads it. The parser refuses with an {@link IllegalArgumentException}
   * whose message follows on from the value, as in "is not a colour".
   */
  public <T> Optional<T> parsed(Column column, Function<String, T> parser) {
    return read(column, cell -> parser.apply(cell.text));
  }

  /** The items of a list, each as a parser reads it; see {@link #parsed}. */
  <T> List<T> list(Column column, Function<String, T> parser) {
    return parsed(column, text -> isNoValue(text) ? List.<T>of() : items(text, parser))
        .orElse(List.of());
  }

  List<Bandwidth> bandwidths(Column column) {
    Cell cell = cells.get(column);
    return cell == null ? List.of() : list(column, item -> bandwidth(item, cell.unit));
  }

  /** A plain number counts microseconds; {@code onPlain} is told when that was assumed. */
  Optional<Delay> delay(Column column, Runnable onPlain) {
    return read(
        column,
        cell -> {
          Notation.Amount amount = notation.read(cell.text);
          String unit = amount.unit().isEmpty() ? cell.unit : amount.unit();
          if (unit.isEmpty()) {
            onPlain.run();
          }
          return Delay.of(amount.number(), unit.isEmpty() ? "us" : unit);
        });
  }

  long whole(String text, long most) {
    Notation.Amount amount = notation.read(text);
    BigDecimal number = amount.number().stripTrailingZeros();
    if (!amount.unit().isEmpty() || number.scale() > 0) {
      throw new IllegalArgumentException("is not a whole number");
    }
    if (number.compareTo(BigDecimal.valueOf(most)) > 0) {
      throw new IllegalArgumentException("is above the limit of " + most);
    }
    return number.longValue();
  }

  private Bandwidth bandwidth(String text, String unitOfColumn) {
    Notation.Amount amount = notation.read(text);
    String unit = amount.unit().isEmpty() ? unitOfColumn : amount.unit();
    BigDecimal number = amount.number();
    // Nobody means 2.5 bit/s.
    if (unit.isEmpty() && number.doubleValue() < 1000 && number.stripTrailingZeros().scale() > 0) {
      throw new IllegalArgumentException("has no unit; add one, such as G or Mbit/s");
    }
    return Rates.of(number, unit);
  }

  private <T> Optional<T> read(Column column, Function<Cell, T> reader) {
    Cell cell = cells.get(column);
    if (cell == null) {
      return Optional.empty();
    }
    try {
      return Optional.of(reader.apply(cell));
    } catch (IllegalArgumentException e) {
      throw file.error(cell.line, column + " " + Printable.quote(cell.text) + " " + e.getMessage());
    }
  }

  private static <T> List<T> items(String text, Function<String, T> parser) {
    return ITEMS.splitToStream(text).map(parser).toList();
  }

  private static boolean flag(String text) {
    String word = Names.fold(text);
    if (!YES.contains(word) && !NO.contains(word)) {
      throw new IllegalArgumentException("is neither yes nor no");
    }
    return YES.contains(word);
  }

  private static boolean isNoValue(String text) {
    return !Character.isDigit(text.charAt(0)) && NO_VALUE.contains(Names.fold(text));
  }
}
