package org.sheafpce.daemon.cli;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Set;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStyle;
import org.jspecify.annotations.Nullable;
import org.sheafpce.ted.Bandwidth;
import org.sheafpce.ted.file.Printable;

/** How values read in tables and detail views. */
final class Cells {
  private static final Set<String> GOOD = Set.of("up", "empty");
  private static final Set<String> BAD = Set.of("down", "stuck");

  private Cells() {}

  static AttributedString plain(String text) {
    return new AttributedString(Printable.of(text));
  }

  /** Any value as a cell; what is absent or empty is a dash, so that columns stay countable. */
  static AttributedString of(@Nullable Object value) {
    if (value instanceof AttributedString styled) {
      return styled;
    }
    String text = value == null ? "" : text(value);
    return plain(text.isEmpty() ? "-" : text);
  }

  /** Green for well, red for broken, and yellow for all between. */
  static AttributedString state(String state) {
    if (BAD.contains(state)) {
      return alert(state);
    }
    return coloured(state, GOOD.contains(state) ? AttributedStyle.GREEN : AttributedStyle.YELLOW);
  }

  static AttributedString alert(String text) {
    return coloured(text, AttributedStyle.RED);
  }

  static String rate(long bps) {
    return new Bandwidth(bps).toString();
  }

  static String route(List<String> nodes) {
    return String.join(" ", nodes);
  }

  static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  private static AttributedString coloured(String text, int colour) {
    return new AttributedString(Printable.of(text), AttributedStyle.DEFAULT.foreground(colour));
  }

  private static String text(Object value) {
    if (value instanceof Boolean flag) {
      return flag ? "yes" : "no";
    }
    if (value instanceof Double number) {
      return BigDecimal.valueOf(number).setScale(2, RoundingMode.HALF_UP).toPlainString();
    }
    if (value instanceof Instant time) {
      return time.truncatedTo(ChronoUnit.SECONDS).toString();
    }
    if (value instanceof List<?> list) {
      return String.join(", ", list.stream().map(Cells::text).toList());
    }
    return value.toString();
  }
}
