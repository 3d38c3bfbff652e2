package org.sheafpce.daemon.cli;

import com.google.common.base.Strings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jspecify.annotations.Nullable;

/** Labels and their values, one pair to a line. */
final class Fields {
  private record Field(String label, AttributedString value) {}

  private final List<Field> fields = new ArrayList<>();

  /** Adds a line, unless the value is null. */
  Fields add(String label, @Nullable Object value) {
    if (value != null) {
      fields.add(new Field(label, Cells.of(value)));
    }
    return this;
  }

  /** Adds the engine's sentences, which may run to several lines, unless they are null. */
  Fields prose(String label, @Nullable String text) {
    List<String> lines = text == null ? List.of() : text.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      add(i == 0 ? label : "", lines.get(i));
    }
    return this;
  }

  /** Adds a line for each value. */
  Fields each(String label, List<?> values) {
    values.forEach(value -> add(label, value));
    return this;
  }

  void render(Consumer<AttributedString> out) {
    int width = fields.stream().mapToInt(field -> field.label().length()).max().orElse(0);
    for (Field field : fields) {
      out.accept(
          new AttributedStringBuilder()
              .append(Cells.plain(Strings.padEnd(field.label(), width + 2, ' ')))
              .append(field.value())
              .toAttributedString());
    }
  }
}
