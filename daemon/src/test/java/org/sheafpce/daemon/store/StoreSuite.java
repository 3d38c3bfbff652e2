package org.sheafpce.daemon.store;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sheafpce.daemon.store.Samples.ASK;
import static org.sheafpce.daemon.store.Samples.DRAIN;
import static org.sheafpce.daemon.store.Samples.EVERY_KIND;
import static org.sheafpce.daemon.store.Samples.GOLD;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sheafpce.daemon.Rig;
import org.sheafpce.daemon.backup.Backups;
import org.sheafpce.daemon.config.Config;
import org.sheafpce.daemon.demand.Ask;
import org.sheafpce.daemon.demand.Pause;
import org.sheafpce.daemon.engine.Change;
import org.sheafpce.daemon.engine.Stored;

/** What holds of every kind of store. */
public abstract class StoreSuite {
  private static final Contents BACKUP =
      new Contents(Samples.everyKind("5eaf01"), List.of(Samples.event(0), Samples.event(2)));

  @TempDir protected Path folder;

  /** The lines of configuration that choose the store. */
  protected abstract String yaml();

  /** Opens the store as a daemon would, making it if need be, commits, and closes it. */
  protected abstract void commit(List<Change> changes) throws Exception;

  protected Config config() {
    return Rig.config(folder, yaml());
  }

  @Test
  void whatIsCommittedIsThereAfterARestart() throws Exception {
    commit(List.of());
    String tag = stored().tag();

    commit(EVERY_KIND);

    assertThat(tag).matches("[0-9a-f]{6}");
    assertThat(stored()).isEqualTo(Samples.everyKind(tag));
  }

  @Test
  void whatIsRemovedStaysRemoved() throws Exception {
    commit(EVERY_KIND);
    String tag = stored().tag();

    commit(
        List.of(
            new Change.RemoveDemand("gold"),
            new Change.RemoveDrain(DRAIN.element()),
            new Change.RemoveAsk(ASK.router(), ASK.lsp()),
            new Change.PutPause(Pause.NONE)));

    assertThat(stored()).isEqualTo(Stored.empty(tag));
  }

  @Test
  void theLastOfSeveralChangesToOneThingCounts() throws Exception {
    var odd = new Ask("2001:db8::1", "ge-0/0/1 \"é\"\n", 5);

    commit(
        List.of(
            new Change.PutDemand(GOLD),
            new Change.RemoveDemand("gold"),
            new Change.RemoveAsk(odd.router(), odd.lsp()),
            new Change.PutAsk(odd)));

    assertThat(stored().demands()).isEmpty();
    assertThat(stored().asks()).containsExactly(odd);
  }

  @Test
  void oneChangeMayBringThousands() throws Exception {
    List<Change> many = Samples.demands(4500);

    commit(many);

    assertThat(stored().demands().stream().<Change>map(Change.PutDemand::new).collect(toSet()))
        .isEqualTo(Set.copyOf(many));
  }

  @Test
  void demandsPausesDrainsAndEventsOutliveARestart() throws IOException {
    String exported;
    try (var rig = new Rig(folder, yaml()).leading()) {
      rig.run("demand add gold --from par --to fra --bandwidth 3G --priority 4 --max-hops 5");
      rig.run("drain link par-str");
      rig.run("pause");
      exported = rig.run("demand export").out();
    }

    try (var rig = new Rig(folder, yaml()).leading()) {
      assertThat(rig.run("demand export").out()).contains("gold,par,fra,3G").isEqualTo(exported);
      assertThat(rig.run("show status --json").json().get("paused").asBoolean()).isTrue();
      assertThat(rig.run("show drains").out()).contains("link par-str");
      assertThat(rig.run("show events --demand gold").out()).contains("by noc");
    }
  }

  @Test
  void aRunningDaemonIsBackedUpButNotRestoredUnder() throws Exception {
    try (var rig = new Rig(folder, yaml()).leading()) {
      rig.run("demand add silver --from par --to fra --bandwidth 3G");
      rig.run("show events");

      assertThatThrownBy(() -> Backups.restore(config(), BACKUP, true))
          .hasMessageContaining("is in use");

      Contents taken = Backups.take(config(), false);
      assertThat(taken.stored().demands()).extracting("name").containsExactly("silver");
      assertThat(taken.events()).extracting("demand").contains("silver");
    }
  }

  @Test
  void aRestoreBringsEverythingWithItsTag() throws Exception {
    commit(List.of());

    Backups.restore(config(), BACKUP, false);

    assertThat(Backups.take(config(), false)).isEqualTo(BACKUP);
  }

  @Test
  void aStoreThatHoldsSomethingIsReplacedOnlyOnRequest() throws Exception {
    commit(Samples.demands(200));

    assertThatThrownBy(() -> Backups.restore(config(), BACKUP, false))
        .hasMessageContaining("already holds 200 demands")
        .hasMessageContaining("--replace");
    assertThat(stored().demands()).hasSize(200);

    Backups.restore(config(), BACKUP, true);
    assertThat(stored()).isEqualTo(BACKUP.stored());
  }

  @Test
  void restoredEventsJoinTheLogOnceAndInOrder() throws Exception {
    Backups.restore(config(), BACKUP, false);

    Backups.restore(
        config(), new Contents(BACKUP.stored(), List.of(Samples.event(0), Samples.event(1))), true);

    assertThat(Backups.take(config(), false).events())
        .containsExactly(Samples.event(0), Samples.event(1), Samples.event(2));
  }

  protected Stored stored() throws Exception {
    return Backups.take(config(), false).stored();
  }
}
