package org.sheafpce.daemon.cli;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import org.sheafpce.daemon.config.Durations;
import org.sheafpce.ted.file.Printable;

/** Moments as commands take them. A time of day needs its zone, since the user's is not known. */
final class Times {
  private Times() {}

  static Instant parse(String text) {
    if (text.startsWith("+")) {
      return Instant.now().plus(Durations.parse(text.substring(1)));
    }
    try {
      return OffsetDateTime.parse(text).toInstant();
    } catch (DateTimeParseException e) {
      throw new IllegalArgumentException(
          Printable.quote(text)
              + " is not a time; write it as 2031-05-04T22:00Z, 2031-05-05T00:00+02:00 or +2h",
          e);
    }
  }
}
