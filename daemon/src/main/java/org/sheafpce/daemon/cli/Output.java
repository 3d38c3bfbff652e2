package org.sheafpce.daemon.cli;

import java.util.List;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStyle;
import org.sheafpce.daemon.operations.Json;
import org.sheafpce.ted.file.Printable;

/** What commands write through. Every text is made printable here or in {@link Cells}. */
final class Output {
  private final Console console;
  private final Pipeline pipeline;
  private boolean started;

  Output(Console console, Pipeline pipeline) {
    this.console = console;
    this.pipeline = pipeline;
  }

  void line(String text) {
    line(Cells.plain(text));
  }

  void line(AttributedString text) {
    started = true;
    pipeline.print(text);
  }

  void json(Object document) {
    line(Json.of(document));
  }

  /** Starts a part of a longer answer. */
  void heading(String title) {
    gap();
    line(new AttributedString(Printable.of(title), AttributedStyle.BOLD));
  }

  /** An empty line, unless this is the top. */
  void gap() {
    if (started) {
      line("");
    }
  }

  /** A table, or a sentence where it would have no rows. */
  <T> void table(Table<T> table, List<T> rows, String ifEmpty) {
    if (rows.isEmpty()) {
      line(ifEmpty);
    } else {
      table.render(rows, this::line);
    }
  }

  /** A table under a heading, or nothing where it would have no rows. */
  <T> void section(String title, Table<T> table, List<T> rows) {
    if (!rows.isEmpty()) {
      heading(title);
      table.render(rows, this::line);
    }
  }

  void fields(Fields fields) {
    gap();
    fields.render(this::line);
  }

  /** Diagnostics, which no filter hides. */
  void warn(String message) {
    message.lines().forEach(line -> console.warn(Printable.of(line)));
  }
}
