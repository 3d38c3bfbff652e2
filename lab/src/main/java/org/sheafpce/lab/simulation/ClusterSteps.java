package org.sheafpce.lab.simulation;

import java.time.Duration;
import java.util.List;

/** What befalls a cluster. Each trouble strikes while a change is under way. */
final class ClusterSteps {
  static final List<Step> ALL =
      List.of(
          new Step(6, ClusterSteps::depose),
          new Step(4, ClusterSteps::freeze),
          new Step(3, ClusterSteps::cutOff),
          new Step(3, ClusterSteps::loseStore),
          new Step(3, ClusterSteps::kill),
          new Step(1, ClusterSteps::loseAnswer),
          new Step(4, ClusterSteps::askAnyDaemon));

  private static final long LONGEST_STALE_MILLIS = 90_000;

  private ClusterSteps() {}

  private static void depose(Stage stage) {
    int old = beginChange(stage);
    long stale = stage.dice.millis(LONGEST_STALE_MILLIS);
    stage.say("the leader is deposed, and hears so in %d ms", stale);
    stage.world.cluster().depose(Duration.ofMillis(stale));
    stage.world.runFor(Duration.ofMillis(stage.dice.millis(stale)));
    stage.world.at(old, () -> OperatorSteps.anyChange(stage));
  }

  private static void freeze(Stage stage) {
    Host host = victim(stage);
    stage.say("%s freezes", host.name());
    stage.world.cluster().setFrozen(host.number, true);
    stage.later(
        () -> {
          stage.say("%s wakes", host.name());
          stage.world.cluster().setFrozen(host.number, false);
        });
  }

  private static void cutOff(Stage stage) {
    cutOff(stage, List.of(victim(stage)));
  }

  private static void loseStore(Stage stage) {
    beginChange(stage);
    cutOff(stage, stage.world.hosts());
  }

  private static void cutOff(Stage stage, List<Host> hosts) {
    hosts.forEach(host -> setCutOff(stage, host, true));
    stage.later(() -> hosts.forEach(host -> setCutOff(stage, host, false)));
  }

  static void setCutOff(Stage stage, Host host, boolean cutOff) {
    stage.say("%s %s the store", host.name(), cutOff ? "loses" : "regains");
    stage.world.cluster().setCutOff(host.number, cutOff);
  }

  private static void kill(Stage stage) {
    Host host = victim(stage);
    host.pce.crash();
    stage.later(host::start);
  }

  private static void loseAnswer(Stage stage) {
    stage.say("the answer to the next write will be lost");
    stage.world.cluster().loseNextAnswer();
    OperatorSteps.anyChange(stage);
  }

  private static void askAnyDaemon(Stage stage) {
    Host host = stage.dice.pick(stage.world.hosts());
    stage.say("the operator turns to %s", host.name());
    stage.world.at(host.number, () -> OperatorSteps.anyChange(stage));
  }

  /** Mostly the leader. */
  private static Host victim(Stage stage) {
    int leader = beginChange(stage);
    List<Host> hosts = stage.world.hosts();
    return stage.dice.oneIn(4) ? stage.dice.pick(hosts) : hosts.get(leader);
  }

  /** Returns the daemon that was asked, a moment later. */
  private static int beginChange(Stage stage) {
    int leader = stage.world.cluster().latestLeader();
    OperatorSteps.anyChange(stage);
    stage.world.runFor(Duration.ofMillis(stage.dice.millis(2_000)));
    return leader;
  }
}
