package org.sheafpce.daemon.cli;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jline.utils.AttributedStringBuilder;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.config.Choices;
import org.sheafpce.daemon.runtime.LogText;
import org.sheafpce.daemon.store.EventQuery;
import org.sheafpce.daemon.store.StoredEvent;
import org.sheafpce.daemon.view.LogEntry;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code show events} and {@code monitor events}. */
final class EventCommands {
  private static final int KIND_WIDTH = 10;
  private static final int MONITOR_BATCH = 1000;

  private EventCommands() {}

  enum Kind {
    DEMAND,
    PLAN,
    ORDER,
    REFUSAL,
    LSP,
    SESSION,
    TOPOLOGY,
    CONTROL,
    ALARM
  }

  static final class Filter {
    @Option(
        names = "--demand",
        paramLabel = "DEMAND",
        description = "Only those about this demand.")
    @Nullable String demand;

    @Option(
        names = "--router",
        paramLabel = "ROUTER",
        description = "Only those about this router.")
    @Nullable String router;

    @Option(
        names = "--kind",
        paramLabel = "KIND",
        description =
            "Only demand, plan, order, refusal, lsp, session, topology, control or alarm.")
    @Nullable Kind kind;

    EventQuery query(@Nullable Instant since, int limit) {
      return new EventQuery(
          demand,
          router == null ? List.of() : List.of(router),
          kind == null ? null : Choices.word(kind),
          since,
          null,
          limit);
    }
  }

  @Command(name = "events", description = "The event log: what changed, why, and who asked.")
  static final class Show extends Report<List<StoredEvent>> {
    @Mixin Filter filter = new Filter();

    @Option(
        names = "--since",
        paramLabel = "DURATION",
        description = "Only those at most this old.")
    @Nullable Duration age;

    @Option(
        names = "--last",
        paramLabel = "N",
        description = "How many, from the newest back; 100 by default.")
    int last = 100;

    @Override
    List<StoredEvent> fetch(Call call) throws InterruptedException {
      return call.operations()
          .events(filter.query(age == null ? null : Instant.now().minus(age), last));
    }

    @Override
    Object document(List<StoredEvent> events) {
      return Map.of("events", events);
    }

    @Override
    void render(List<StoredEvent> events, Output out) {
      if (events.isEmpty()) {
        out.line("There are no such events.");
      }
      events.forEach(event -> write(event.entry(), out));
    }
  }

  @Command(
      name = "monitor",
      description = "Watch things happen, until Ctrl-C.",
      subcommands = Follow.class)
  static final class Monitor {}

  @Command(name = "events", description = "Print each event as it is logged.")
  static final class Follow implements Action {
    @Mixin Filter filter = new Filter();

    @Option(names = "--json", description = "Print a line of JSON for each event.")
    boolean json;

    @Override
    public void run(Call call) throws InterruptedException {
      long seen = call.operations().newestEventId();
      call.console().follow();
      call.out().warn("Watching the event log; Ctrl-C stops.");
      while (true) {
        for (StoredEvent event :
            call.operations().awaitEvents(filter.query(null, MONITOR_BATCH).after(seen))) {
          seen = event.id();
          if (json) {
            call.out().json(event);
          } else {
            write(event.entry(), call.out());
          }
        }
      }
    }
  }

  /** One line, so that a filter keeps or drops an event whole. */
  private static void write(LogEntry entry, Output out) {
    boolean bad = entry.kind().equals("alarm") || entry.kind().equals("refusal");
    out.line(
        new AttributedStringBuilder()
            .append(Cells.of(entry.time()))
            .append("  ")
            .append(bad ? Cells.alert(entry.kind()) : Cells.plain(entry.kind()))
            .append(" ".repeat(Math.max(1, KIND_WIDTH - entry.kind().length())))
            .append(Cells.plain(LogText.of(entry)))
            .toAttributedString());
  }
}
