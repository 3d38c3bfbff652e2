package org.sheafpce.daemon.ha;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.sheafpce.daemon.store.Samples.EVERY_KIND;
import static org.sheafpce.daemon.store.Samples.GOLD;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sheafpce.daemon.Rig;
import org.sheafpce.daemon.backup.Backups;
import org.sheafpce.daemon.config.Config;
import org.sheafpce.daemon.demand.Ask;
import org.sheafpce.daemon.engine.Change;
import org.sheafpce.daemon.runtime.Keeper;
import org.sheafpce.daemon.store.Contents;
import org.sheafpce.daemon.store.Samples;
import org.sheafpce.daemon.store.StoreSuite;

/** The suite on etcd, and what only a store with a fence can show. */
@Tag("interop")
class EtcdSuiteTest extends StoreSuite {
  private static EtcdServer etcd;

  private final String prefix = EtcdServer.newPrefix();

  @BeforeAll
  static void startEtcd(@TempDir Path folder) throws IOException {
    etcd = new EtcdServer(folder, "http");
  }

  @AfterAll
  static void stopEtcd() {
    etcd.close();
  }

  @Override
  protected String yaml() {
    return yaml(etcd.url());
  }

  /** So long a lease that no renewal notices anything before the test has. */
  private String yaml(String endpoint) {
    return EtcdServer.yaml("a", endpoint, prefix, "lease: 10m");
  }

  @Override
  protected void commit(List<Change> changes) throws Exception {
    try (var leader = new Leader(config())) {
      leader.writer.commit(changes);
      leader.writer.settle();
    }
  }

  @Test
  void aDeposedLeaderThatDoesNotKnowItCannotWrite() throws Exception {
    try (var deposed = new Leader(config())) {
      etcd.control("del", prefix + "/leader");
      try (var successor = new Leader(config())) {
        assertThat(deposed.term.holds()).isTrue();

        assertThatThrownBy(() -> deposed.writer.commit(EVERY_KIND))
            .isExactlyInstanceOf(IOException.class)
            .hasMessage("the leader key is no longer this daemon's");

        assertThat(deposed.term.holds()).isFalse();
        assertThat(stored().demands()).isEmpty();
        successor.writer.commit(EVERY_KIND);
        assertThat(stored().demands()).containsExactly(GOLD);
      }
    }
  }

  @Test
  void aLargeChangeCountsWholeBeforeItsDocumentsAreWrittenAndTheNextLeaderWritesThem()
      throws Exception {
    try (var leader = new Leader(config())) {
      leader.writer.commit(Samples.demands(300));
    }
    assertThat(keys("/documents/demand/")).isEmpty();
    assertThat(stored().demands()).hasSize(300);

    commit(List.of(new Change.RemoveDemand("d7")));

    assertThat(keys("/documents/demand/")).hasSize(299);
    assertThat(keys("/journal/")).isEmpty();
    assertThat(stored().demands()).hasSize(299);
  }

  @Test
  void aJournalThatWasNeverCommittedIsNoPartOfAnyChange() throws Exception {
    try (var leader = new Leader(config())) {
      leader.writer.commit(Samples.demands(3000));
      etcd.control("del", prefix + "/committed");
    }
    assertThat(keys("/journal/")).hasSizeGreaterThan(1);
    assertThat(stored().demands()).isEmpty();

    try (var leader = new Leader(config())) {
      leader.writer.commit(Samples.demands(200));
      assertThat(stored().demands()).hasSize(200);
    }
  }

  @Test
  void aDocumentOverTheLimitRefusesItsWholeChange() throws Exception {
    var huge = new Change.PutAsk(new Ask("r", "x".repeat(600_000), 1));

    assertThatThrownBy(() -> commit(List.of(new Change.PutDemand(GOLD), huge)))
        .hasMessageEndingWith("the limit in etcd is 1 MiB");

    assertThat(stored().demands()).isEmpty();
  }

  @Test
  void aWriteWhoseAnswerIsLostIsFoundToBeStored() throws Exception {
    try (var relay = new Relay(etcd);
        var leader = new Leader(Rig.config(folder, yaml(relay.url())))) {
      FutureTask<?> write = writeUnanswered(relay, leader);

      relay.mend();

      assertThat(write).succeedsWithin(Rig.PATIENCE);
      leader.writer.commit(List.of(new Change.RemoveDemand("gold")));
      assertThat(stored().demands()).isEmpty();
    }
  }

  @Test
  void aWriteStillUnansweredWhenTheTermEndsIsInDoubt() throws Exception {
    try (var relay = new Relay(etcd);
        var leader = new Leader(Rig.config(folder, yaml(relay.url())))) {
      FutureTask<?> write = writeUnanswered(relay, leader);

      leader.term.end("time is up");
      relay.mend();

      assertThatThrownBy(write::get).hasCauseInstanceOf(Keeper.InDoubt.class);
    }
  }

  @Test
  void aStoreOfANewerFormatIsNeitherReadNorReplaced() throws Exception {
    commit(EVERY_KIND);
    Contents backup = Backups.take(config(), false);
    etcd.control("put", prefix + "/format", "2");

    assertThatThrownBy(this::stored).hasMessageContaining("written by a newer Sheaf");
    assertThatThrownBy(() -> Backups.restore(config(), backup, true))
        .hasMessageContaining("written by a newer Sheaf");
  }

  @Test
  void aDamagedStoreIsNamedAndCanBeReplaced() throws Exception {
    commit(EVERY_KIND);
    Contents backup = Backups.take(config(), false);
    etcd.control("put", prefix + "/documents/demand/bad", "{}");

    assertThatThrownBy(this::stored).hasMessageContaining("is damaged (cannot read demand bad)");

    Backups.restore(config(), backup, true);
    assertThat(stored()).isEqualTo(backup.stored());
  }

  @Test
  void demandsMoveToEtcdAndBackAndAreNeverOverlooked() throws Exception {
    Config alone = Rig.config(folder, "");
    var original = new Contents(Samples.everyKind("5eaf01"), List.of(Samples.event(0)));
    Backups.restore(alone, original, false);
    assertThatThrownBy(() -> new Rig(folder, yaml()))
        .hasMessageContaining("holds 1 demand, 1 drain, 1 ask and a pause from before ha.etcd");

    Backups.restore(config(), Backups.take(config(), true), false);

    Contents fromEtcd = Backups.take(config(), false);
    assertThat(fromEtcd).isEqualTo(original);
    assertThatThrownBy(() -> new Rig(folder, ""))
        .hasMessageContaining("are in etcd, but ha.etcd is not set");

    Backups.restore(alone, fromEtcd, false);

    assertThat(Backups.take(alone, false)).isEqualTo(original);
  }

  private FutureTask<?> writeUnanswered(Relay relay, Leader leader) {
    relay.loseAnswers();
    var write =
        new FutureTask<>(
            () -> {
              leader.writer.commit(EVERY_KIND);
              return null;
            });
    new Thread(write).start();
    await().atMost(Rig.PATIENCE).until(() -> stored().demands().contains(GOLD));
    return write;
  }

  private List<String> keys(String under) throws Exception {
    return etcd.control("get", "--prefix", "--keys-only", prefix + under)
        .lines()
        .filter(line -> !line.isEmpty())
        .toList();
  }
}
