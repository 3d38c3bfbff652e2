package org.sheafpce.ted.file;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sheafpce.ted.file.CsvSyntax.Line;

/**
 * A table as a spreadsheet saves it or a person types it. The header is the first row that names
 * every required column, which also reveals the separator; whatever stands above it is a title.
 */
public final class CsvTable {
  public static final int MAX_ROWS = 2_000_000;
  private static final int TITLE_ROWS = 100;
  private static final char[] SEPARATORS = {',', ';', '\t', '|'};
  private static final Set<String> TOTALS = Set.of("total", "totals", "sum", "grandtotal");
  private static final Pattern RULE = Pattern.compile("[-=_:+*—– ]*");

  private final TextFile file;
  private final char separator;
  private final Line header;
  private final Map<Integer, Heading> headings = new TreeMap<>();

  private CsvTable(TextFile file, char separator, Line header, List<Column> columns) {
    this.file = file;
    this.separator = separator;
    this.header = header;
    for (int i = 0; i < header.cells().size(); i++) {
      int index = i;
      Heading.of(header.cell(i), columns).ifPresent(heading -> headings.put(index, heading));
    }
  }

  /** The rows below the header. Columns that are in neither list are ignored with a warning. */
  public static List<Row> read(TextFile file, List<Column> required, List<Column> optional) {
    List<Column> columns = Stream.concat(required.stream(), optional.stream()).toList();
    CsvTable closest = new CsvTable(file, ',', new Line(0, List.of()), columns);
    for (char separator : SEPARATORS) {
      for (Line line : CsvSyntax.start(file, separator, TITLE_ROWS)) {
        var table = new CsvTable(file, separator, line, columns);
        if (table.lacking(required).isEmpty()) {
          return table.rows(required);
        }
        closest = table.headings.size() > closest.headings.size() ? table : closest;
      }
    }
    throw file.error(
        closest.header.number(),
        closest.headings.isEmpty()
            ? "no header row; a table needs the columns " + quoted(required)
            : "the header has no column " + quoted(closest.lacking(required)));
  }

  private List<Column> lacking(List<Column> required) {
    return required.stream()
        .filter(column -> headings.values().stream().noneMatch(found -> found.column() == column))
        .toList();
  }

  private List<Row> rows(List<Column> required) {
    keepOneHeadingPerColumn();
    List<Line> lines = new ArrayList<>();
    for (Line line : CsvSyntax.all(file, separator, MAX_ROWS)) {
      if (line.number() <= header.number() || isDecoration(line, required)) {
        continue;
      }
      if (!lines.isEmpty() || !takeUnits(line)) {
        lines.add(line);
      }
    }
    Notation notation =
        Notation.shownBy(
            lines.stream().flatMap(this::numbers),
            separator == ',' ? Notation.LIKELY_POINT : Notation.UNKNOWN);
    return lines.stream().map(line -> row(line, notation)).toList();
  }

  private void keepOneHeadingPerColumn() {
    Map<Column, Integer> best = new HashMap<>();
    headings.forEach((index, heading) -> best.merge(heading.column(), index, this::preferred));
    headings.keySet().retainAll(best.values());
    List<String> ignored = new ArrayList<>();
    for (int i = 0; i < header.cells().size(); i++) {
      if (!headings.containsKey(i) && !header.cell(i).isEmpty()) {
        ignored.add(header.cell(i));
      }
    }
    if (!ignored.isEmpty()) {
      file.warn(header.number(), "ignoring the column " + quoted(ignored));
    }
  }

  private int preferred(int first, int second) {
    int order = Integer.compare(rank(first), rank(second));
    if (order == 0) {
      String both = quoted(List.of(header.cell(first), header.cell(second)));
      throw file.error(header.number(), "two columns say the same: " + both + "; rename one");
    }
    return order < 0 ? first : second;
  }

  private int rank(int index) {
    return Optional.ofNullable(headings.get(index)).orElseThrow().rank();
  }

  /** A comment, a rule, a total, or the header again. None of them names both ends of anything. */
  private boolean isDecoration(Line line, List<Column> required) {
    List<String> filled = line.cells().stream().filter(cell -> !cell.isEmpty()).toList();
    String first = filled.get(0);
    if (first.startsWith("# ") || filled.stream().allMatch(cell -> RULE.matcher(cell).matches())) {
      return true;
    }
    if (line.cells().equals(header.cells())) {
      return true;
    }
    boolean incomplete =
        headings.entrySet().stream()
            .anyMatch(
                at ->
                    required.contains(at.getValue().column()) && line.cell(at.getKey()).isEmpty());
    return incomplete && (first.startsWith("#") || TOTALS.contains(Names.key(first)));
  }

  /** Reads a row of units under the header, if this is one. */
  private boolean takeUnits(Line line) {
    Map<Integer, Heading> withUnits = new HashMap<>();
    headings.forEach(
        (index, heading) -> {
          String unit = line.cell(index).replaceAll("^[(\\[]|[)\\]]$", "");
          if (heading.column().isUnit(unit)) {
            withUnits.put(index, heading.withUnit(unit));
          }
        });
    if (withUnits.isEmpty() || numbers(line).anyMatch(cell -> cell.matches("\\d.*"))) {
      return false;
    }
    headings.putAll(withUnits);
    return true;
  }

  private Stream<String> numbers(Line line) {
    return headings.entrySet().stream()
        .filter(at -> at.getValue().column().kind() != Column.Kind.TEXT)
        .map(at -> line.cell(at.getKey()));
  }

  private Row row(Line line, Notation notation) {
    int width = header.cells().size();
    while (header.cell(width - 1).isEmpty()) {
      width--;
    }
    for (int i = width; i < line.cells().size(); i++) {
      if (!line.cell(i).isEmpty()) {
        String cell = Printable.quote(line.cell(i));
        throw file.error(
            line.number(),
            cell + " is under no heading; quote a value that holds '" + separator + "'");
      }
    }
    var row = new Row(file, line.number(), notation);
    headings.forEach((index, heading) -> row.put(heading, line.cell(index), line.number()));
    return row;
  }

  private static String quoted(List<?> names) {
    return names.stream()
        .limit(20)
        .map(name -> Printable.quote(name.toString()))
        .collect(joining(", "));
  }
}
