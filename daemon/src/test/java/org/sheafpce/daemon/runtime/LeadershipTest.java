package org.sheafpce.daemon.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sheafpce.daemon.engine.Change;
import org.sheafpce.daemon.engine.Command;
import org.sheafpce.daemon.engine.Engine;
import org.sheafpce.daemon.engine.Outcome;
import org.sheafpce.daemon.engine.Stored;
import org.sheafpce.daemon.metrics.Meters;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.daemon.store.Store;
import org.sheafpce.daemon.view.HaView;
import org.sheafpce.pcep.Attributes;
import org.sheafpce.pcep.BandwidthObject;
import org.sheafpce.pcep.Initiate;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.PcInitiate;
import org.sheafpce.pcep.PcUpd;
import org.sheafpce.pcep.Route;
import org.sheafpce.pcep.Srp;
import org.sheafpce.pcep.Update;

/** The engine's thread and its lease, with no election to tell it anything. */
class LeadershipTest {
  private static final Stored EMPTY = Stored.empty("5eaf01");

  private final List<Change> kept = new CopyOnWriteArrayList<>();
  private volatile boolean holds = true;
  private Store store;
  private EngineLoop loop;

  @BeforeEach
  void start(@TempDir Path directory) throws IOException {
    store = Store.open(directory, 100);
    loop =
        new EngineLoop(
            new Engine(Settings.DEFAULT, EMPTY, new SplittableRandom(1)), store, 1, new Meters());
    loop.leadership()
        .join(() -> new HaView("a", HaView.STANDBY, null, null, HaView.OK), "Not yet.");
    loop.start(null);
  }

  @AfterEach
  void stop() throws IOException {
    loop.close();
    store.close();
  }

  @Test
  void aLeaseThatHasLapsedIsNoticedBeforeTheNextEvent() throws Exception {
    loop.leadership().lead(EMPTY, kept::addAll, () -> holds);
    assertThat(pause(true)).isInstanceOf(Outcome.Done.class);

    holds = false;

    assertThat(pause(false).toString()).contains("has just lost the lead");
    assertThat(kept).hasSize(1);
  }

  @Test
  void aLeaseThatLapsesBeforeTheEngineHearsOfItIsNeverUsed() throws Exception {
    loop.leadership().lead(EMPTY, kept::addAll, () -> false);

    assertThat(pause(true)).isInstanceOf(Outcome.Refused.class);
    assertThat(kept).isEmpty();
  }

  @Test
  void aLeaseThatLapsesWithinAnEventStopsItsOrdersAndNothingElse() throws Exception {
    Message giveBack = PcUpd.of(Update.returning(Srp.of(1), 7));
    List<Message> messages =
        List.of(
            PcInitiate.of(Initiate.delete(Srp.of(2), 7)),
            PcUpd.of(
                Update.of(
                    Srp.of(3),
                    7,
                    List.of(Route.of(List.of())),
                    Attributes.of(BandwidthObject.ofBps(8)))),
            giveBack);
    List<List<Message>> allowed = new CopyOnWriteArrayList<>();
    loop.leadership().lead(EMPTY, kept::addAll, () -> holds);

    loop.await(
        () -> {
          allowed.add(messages.stream().filter(loop.leadership()::allows).toList());
          holds = false;
          allowed.add(messages.stream().filter(loop.leadership()::allows).toList());
        });

    assertThat(allowed).containsExactly(messages, List.of(giveBack));
  }

  @Test
  void aWriteInDoubtIsNotCalledAFailure() throws Exception {
    Keeper silent =
        changes -> {
          holds = false;
          throw new Keeper.InDoubt("etcd was silent");
        };
    loop.leadership().lead(EMPTY, silent, () -> holds);

    assertThat(((Outcome.Refused) pause(true)).message())
        .startsWith("The change may or may not have been stored: etcd was silent.");
  }

  private Outcome pause(boolean paused) throws Exception {
    return loop.command("noc", new Command.SetPaused(null, paused)).get();
  }
}
