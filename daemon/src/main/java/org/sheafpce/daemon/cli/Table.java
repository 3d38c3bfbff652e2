package org.sheafpce.daemon.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;
import org.jspecify.annotations.Nullable;

/** Columns over rows of {@code T}: words to the left, numbers to the right. Immutable. */
final class Table<T> {
  /** One very long name pushes its own row out of line, not every row off the screen. */
  private static final int MAX_PADDED_WIDTH = 64;

  private record Column<T>(String title, boolean right, Function<T, @Nullable Object> value) {}

  private final List<Column<T>> columns;

  Table() {
    this(List.of());
  }

  private Table(List<Column<T>> columns) {
    this.columns = columns;
  }

  Table<T> text(String title, Function<T, @Nullable Object> value) {
    return with(new Column<>(title, false, value));
  }

  Table<T> number(String title, Function<T, @Nullable Object> value) {
    return with(new Column<>(title, true, value));
  }

  Table<T> rate(String title, Function<T, Long> bps) {
    return number(title, row -> Cells.rate(bps.apply(row)));
  }

  Table<T> state(Function<T, String> state) {
    return text("State", row -> Cells.state(state.apply(row)));
  }

  void render(List<T> rows, Consumer<AttributedString> out) {
    int[] widths = columns.stream().mapToInt(column -> column.title().length()).toArray();
    for (T row : rows) {
      List<AttributedString> cells = cells(row);
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], Math.min(cells.get(i).columnLength(), MAX_PADDED_WIDTH));
      }
    }
    var titles =
        columns.stream().map(column -> new AttributedString(column.title(), AttributedStyle.BOLD));
    out.accept(align(titles.toList(), widths));
    rows.forEach(row -> out.accept(align(cells(row), widths)));
  }

  private Table<T> with(Column<T> column) {
    var wider = new ArrayList<>(columns);
    wider.add(column);
    return new Table<>(wider);
  }

  private List<AttributedString> cells(T row) {
    return columns.stream().map(column -> Cells.of(column.value().apply(row))).toList();
  }

  private AttributedString align(List<AttributedString> cells, int[] widths) {
    var line = new AttributedStringBuilder();
    for (int i = 0; i < widths.length; i++) {
      String padding = " ".repeat(Math.max(0, widths[i] - cells.get(i).columnLength()));
      boolean right = columns.get(i).right();
      line.append(right ? padding : "").append(cells.get(i));
      if (i < widths.length - 1) {
        line.append(right ? "" : padding).append("  ");
      }
    }
    return line.toAttributedString();
  }
}
