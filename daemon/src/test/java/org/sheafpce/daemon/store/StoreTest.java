package org.sheafpce.daemon.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sheafpce.daemon.store.Samples.EVERY_KIND;
import static org.sheafpce.daemon.store.Samples.GOLD;
import static org.sheafpce.daemon.store.Samples.NOON;
import static org.sheafpce.daemon.store.Samples.event;

import com.google.common.io.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jdbi.v3.core.Handle;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sheafpce.daemon.engine.Change;
import org.sheafpce.daemon.engine.Stored;

class StoreTest {
  private Path directory;
  private Path file;

  @BeforeEach
  void chooseAnAwkwardDirectory(@TempDir Path temporary) {
    directory = temporary.resolve("data dir?50%#1");
    file = directory.resolve(Store.FILE_NAME);
  }

  /**
   * The script builds what the first release wrote, and never changes: every later release must
   * open it.
   */
  @Test
  void aStoreOfTheFirstSchemaOpens() throws IOException {
    Files.createDirectories(directory);
    sql(Resources.toString(Resources.getResource(getClass(), "schema-1.sql"), UTF_8));

    try (Store store = Store.open(directory, 10)) {
      assertThat(store.load()).isEqualTo(Samples.everyKind("5eaf01"));
      assertThat(store.events(EventQuery.last(10))).containsExactly(new StoredEvent(1, event(0)));
    }
  }

  @Test
  void aLaterReleaseMigratesAndThenAnEarlierOneRefuses() throws IOException {
    commit(EVERY_KIND);

    try (Store later =
        Store.open(directory, 10, Schema.CURRENT.then("CREATE TABLE more (x TEXT)"))) {
      assertThat(later.load().demands()).containsExactly(GOLD);
    }

    assertRefusedAndUntouched("was written by a newer Sheaf (schema 2; this one knows up to 1)");
  }

  @Test
  void aMigrationThatFailsChangesNothing() throws IOException {
    commit(EVERY_KIND);
    Schema broken = Schema.CURRENT.then("DELETE FROM documents").then("DROP TABLE absent");

    assertThatThrownBy(() -> Store.open(directory, 10, broken)).isInstanceOf(IOException.class);

    assertThat(commit(List.of()).demands()).containsExactly(GOLD);
  }

  @Test
  void aSecondDaemonIsTurnedAway() throws IOException {
    try (Store first = Store.open(directory, 10)) {
      assertThatThrownBy(() -> Store.open(directory, 10))
          .hasMessageContaining("is in use by another Sheaf");
      first.commit(EVERY_KIND, List.of());
    }
    assertThat(commit(List.of()).demands()).containsExactly(GOLD);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 50, 4096, 9000})
  void aTruncatedFileIsNotTakenForANewOne(int length) throws IOException {
    commit(EVERY_KIND);
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), length));

    assertRefusedAndUntouched("is damaged");
  }

  @Test
  void aChangedDigitIsNoticed() throws IOException {
    commit(EVERY_KIND);
    sql("UPDATE documents SET body = replace(body, '25000000000', '95000000000')");

    assertRefusedAndUntouched("is damaged (wrong checksum on demand gold)");
  }

  @Test
  void aFullDiskRefusesAChangeWholeAndRecovers() throws IOException {
    List<Change> many = Samples.demands(500);
    try (Store store = Store.open(directory, 10)) {
      store.commit(EVERY_KIND, List.of());
      store.limitPages(1);

      assertThatThrownBy(() -> store.commit(many, List.of())).hasMessageEndingWith("is full");
      assertThat(store.load().demands()).containsExactly(GOLD);

      store.limitPages(1_000_000);
      store.commit(many, List.of());
    }
    assertThat(commit(List.of()).demands()).hasSize(501);
  }

  @Test
  void theLogKeepsItsNewestEntriesAndIsReadByDemandOrRouter() throws IOException {
    try (Store store = Store.open(directory, 6)) {
      store.commit(List.of(), IntStream.range(0, 10).mapToObj(Samples::event).toList());
    }
    try (Store store = Store.open(directory, 6)) {
      assertThat(ids(store, EventQuery.last(100))).containsExactly(5L, 6L, 7L, 8L, 9L, 10L);
      assertThat(ids(store, EventQuery.last(2))).containsExactly(9L, 10L);
      assertThat(ids(store, EventQuery.last(2).after(6))).containsExactly(7L, 8L);
      assertThat(ids(store, EventQuery.last(9).about(List.of("R0", "r9"))))
          .containsExactly(7L, 10L);
      assertThat(ids(store, new EventQuery("d1", List.of(), "plan", NOON.plusSeconds(7), null, 9)))
          .containsExactly(8L, 10L);
      assertThat(ids(store, new EventQuery(null, List.of(), "alarm", null, null, 9))).isEmpty();
    }
  }

  private static List<Long> ids(Store store, EventQuery query) throws IOException {
    return store.events(query).stream().map(StoredEvent::id).toList();
  }

  /** One run of the daemon: what it finds, before it makes these changes. */
  private Stored commit(List<Change> changes) throws IOException {
    try (Store store = Store.open(directory, 10)) {
      Stored found = store.load();
      store.commit(changes, List.of());
      return found;
    }
  }

  private void sql(String script) {
    try (Handle database = Store.connect(file)) {
      database.createScript(script).executeAsSeparateStatements();
    }
  }

  private void assertRefusedAndUntouched(String message) throws IOException {
    byte[] before = Files.readAllBytes(file);
    assertThatThrownBy(() -> commit(List.of()))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(file.toString())
        .hasMessageContaining(message);
    assertThat(file).hasBinaryContent(before);
  }
}
