package org.sheafpce.daemon.runtime;

import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.view.LogEntry;

/** An event as one line of words, the same in the daemon's log and in {@code show events}. */
public final class LogText {
  private LogText() {}

  public static String of(LogEntry entry) {
    String subject =
        Stream.of(entry.demand(), entry.router())
            .filter(Objects::nonNull)
            .collect(Collectors.joining(" at "));
    var notes = new StringJoiner("; ", " (", ")").setEmptyValue("");
    note(
        notes,
        "by ",
        entry.who().equals("sheaf") || entry.who().equals(entry.router()) ? null : entry.who());
    note(notes, "cause: ", entry.cause());
    note(notes, "before: ", entry.before());
    note(notes, "after: ", entry.after());
    return ((subject.isEmpty() ? "" : subject + ": ") + entry.what() + notes).replace('\n', ' ');
  }

  private static void note(StringJoiner notes, String label, @Nullable String value) {
    if (value != null) {
      notes.add(label + value);
    }
  }
}
