package org.sheafpce.daemon.config;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sheafpce.ted.file.Printable;

/** Lengths of time as the configuration and the commands spell them: {@code 30s}, {@code 1h30m}. */
public final class Durations {
  private record Unit(String symbol, long millis) {}

  private static final List<Unit> UNITS =
      List.of(
          new Unit("d", 86_400_000),
          new Unit("h", 3_600_000),
          new Unit("m", 60_000),
          new Unit("s", 1000),
          new Unit("ms", 1));
  private static final Pattern PARTS =
      Pattern.compile(
          "(?:(\\d{1,5})d)?(?:(\\d{1,6})h)?(?:(\\d{1,7})m(?:in)?)?(?:(\\d{1,9})s)?(?:(\\d{1,9})ms)?");

  private Durations() {}

  /** Throws {@link IllegalArgumentException}, in words for the user, if this is no duration. */
  public static Duration parse(String text) {
    Matcher parts = PARTS.matcher(text.replaceAll("\\h", "").toLowerCase(Locale.ROOT));
    if (!parts.matches() || parts.group().isEmpty()) {
      throw new IllegalArgumentException(
          Printable.quote(text) + " is not a duration; write it as 500ms, 30s, 10m, 1h30m or 7d");
    }
    long millis = 0;
    for (int i = 0; i < UNITS.size(); i++) {
      String count = parts.group(i + 1);
      millis += count == null ? 0 : Long.parseLong(count) * UNITS.get(i).millis();
    }
    return Duration.ofMillis(millis);
  }

  public static String format(Duration duration) {
    var text = new StringBuilder();
    long left = duration.toMillis();
    for (Unit unit : UNITS) {
      if (left >= unit.millis()) {
        text.append(left / unit.millis()).append(unit.symbol());
        left %= unit.millis();
      }
    }
    return text.isEmpty() ? "0s" : text.toString();
  }
}
