package org.sheafpce.daemon.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.engine.Change;
import org.sheafpce.daemon.engine.Effect;
import org.sheafpce.daemon.engine.Event;
import org.sheafpce.daemon.store.EventQuery;
import org.sheafpce.daemon.store.FullDisk;
import org.sheafpce.daemon.store.Samples;
import org.sheafpce.daemon.store.Store;
import org.sheafpce.daemon.view.LogEntry;
import org.sheafpce.ted.Bandwidth;

class StoreWriterTest {
  private static final LogEntry ENTRY =
      new LogEntry(Instant.EPOCH, "plan", "sheaf", null, null, "x".repeat(1000), null, null, null);

  private final List<Event> results = new ArrayList<>();
  private Store store;

  @BeforeEach
  void open(@TempDir Path directory) throws IOException {
    store = Store.open(directory, 1000);
  }

  @AfterEach
  void close() throws IOException {
    store.close();
  }

  @Test
  void writesThatGatherAreAllDurableBeforeTheFirstIsAcknowledged() {
    List<Integer> storedAtEachAnswer = new ArrayList<>();
    var writer =
        new StoreWriter(store, answer -> storedAtEachAnswer.add(names().size()), results::add);
    writer.add(List.of(write(1, "a")), List.of());
    writer.add(List.of(write(2, "b"), write(3, "c")), List.of(ENTRY));

    writer.finish();
    writer.run();

    assertThat(storedAtEachAnswer).containsExactly(3, 3, 3);
  }

  @Test
  void onAFullDiskEachWriteHasItsOwnOutcomeAndTheLogGivesWay() throws IOException {
    FullDisk.under(store);
    var writer = new StoreWriter(store, results::add, results::add);
    String[] many =
        Stream.iterate(0, i -> i + 1).limit(200).map(i -> "d" + i).toArray(String[]::new);
    writer.add(
        List.of(write(1, "a"), write(2, many), write(3, "b")), Collections.nCopies(50, ENTRY));

    writer.finish();
    writer.run();

    assertThat(results).hasSize(3).startsWith(new Event.Written(1)).endsWith(new Event.Written(3));
    assertThat(((Event.WriteFailed) results.get(1)).reason()).endsWith("is full");
    assertThat(names()).containsExactly("a", "b");
    assertThat(store.events(EventQuery.last(1))).isEmpty();
  }

  @Test
  void aRefusedWriteIsAnAlarmUntilOneOfItsKindSucceeds() {
    FullDisk.under(store);
    var writer = new StoreWriter(store, results::add, results::add);
    writer.finish();

    writer.add(List.of(new Effect.Write(1, Samples.demands(200))), Collections.nCopies(50, ENTRY));
    writer.run();
    assertThat(writer.alarms())
        .satisfiesExactly(
            alarm -> assertThat(alarm).matches("the last change could not be stored: .* is full"),
            alarm -> assertThat(alarm).matches("the event log is losing entries: .* is full"));

    writer.add(List.of(write(2, "a")), List.of());
    writer.run();
    assertThat(writer.alarms()).singleElement().asString().startsWith("the event log");
  }

  private List<String> names() {
    try {
      return store.load().demands().stream().map(Demand::name).toList();
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  private static Effect.Write write(long id, String... demands) {
    return new Effect.Write(
        id,
        Stream.of(demands)
            .<Change>map(name -> new Change.PutDemand(Demand.of(name, "a", "z", new Bandwidth(1))))
            .toList());
  }
}
