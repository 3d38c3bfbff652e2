package org.sheafpce.lab.simulation;

import static org.sheafpce.lab.simulation.Violation.require;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.sheafpce.lab.network.Control;
import org.sheafpce.lab.network.LspState;

/** {@link Probes} of a cluster at rest. */
final class ClusterProbes {
  static final List<Consumer<Stage>> ALL =
      List.of(
          ClusterProbes::aNewLeaderChangesNothing,
          ClusterProbes::aDeadLeaderChangesNothing,
          ClusterProbes::aFrozenLeaderChangesNothing,
          ClusterProbes::lspsOutliveTheStore);

  /** Longer than any router's state timeout. */
  private static final Duration LONG_OUTAGE = Duration.ofMinutes(12);

  private ClusterProbes() {}

  private static void aNewLeaderChangesNothing(Stage stage) {
    Probes.changesNothing(
        stage,
        "a new leader",
        () -> {
          stage.say("the leader is deposed");
          stage.world.cluster().depose(Duration.ofMillis(stage.dice.millis(90_000)));
        });
  }

  private static void aDeadLeaderChangesNothing(Stage stage) {
    Probes.changesNothing(
        stage,
        "a dead leader",
        () -> {
          stage.pce().crash();
          stage.world.runFor(Duration.ofSeconds(stage.dice.between(0, 700)));
          stage.world.start();
        });
  }

  private static void aFrozenLeaderChangesNothing(Stage stage) {
    Cluster cluster = stage.world.cluster();
    int leader = cluster.latestLeader();
    Probes.changesNothing(
        stage,
        "a frozen leader",
        () -> {
          stage.say("the leader freezes");
          cluster.setFrozen(leader, true);
          stage.world.runFor(Duration.ofSeconds(stage.dice.between(0, 700)));
          stage.say("it wakes");
          cluster.setFrozen(leader, false);
        });
  }

  /** A router takes its own LSPs back meanwhile, and they may preempt any that they outrank. */
  private static void lspsOutliveTheStore(Stage stage) {
    Set<String> before = created(stage, LspState::up);
    stage.world.hosts().forEach(host -> ClusterSteps.setCutOff(stage, host, true));
    stage.world.runFor(LONG_OUTAGE);
    Set<String> after = created(stage, lsp -> lsp.up() || Probes.outranked(stage));
    require(after.containsAll(before), "LSPs outlive the store", "%s were %s", after, before);
    stage.world.hosts().forEach(host -> ClusterSteps.setCutOff(stage, host, false));
    stage.referee.settle(() -> {});
  }

  private static Set<String> created(Stage stage, Predicate<LspState> kind) {
    return stage.network.lsps().stream()
        .filter(lsp -> lsp.control() == Control.CREATED && kind.test(lsp))
        .map(LspState::name)
        .collect(Collectors.toSet());
  }
}
