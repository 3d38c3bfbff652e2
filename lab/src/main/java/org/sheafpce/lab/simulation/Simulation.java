package org.sheafpce.lab.simulation;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.demand.Pause;
import org.sheafpce.daemon.engine.Command;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.lab.network.Layout;
import org.sheafpce.lab.network.Router;
import org.sheafpce.lab.network.Timing;
import org.sheafpce.ted.Sketch;

/** One seed's run: a drawn network, a storm of steps, a calm, and then some probes. */
public final class Simulation {
  private static final List<Step> STEPS =
      Stream.of(OperatorSteps.ALL, RouterSteps.ALL, FailureSteps.ALL)
          .flatMap(List::stream)
          .toList();

  private static final int MOST_STEPS = 40;
  private static final int PROBES = 2;
  private static final long LONGEST_GAP_MILLIS = 60_000;

  /** By then every trouble of a storm has ended. */
  private static final Duration AFTERMATH = Duration.ofMinutes(4);

  private final Stage stage;

  /**
   * How a run ended.
   *
   * @param span the time that passed on its clock
   * @param failure a {@link Violation}, or whatever the engine threw
   */
  public record Result(long seed, long orders, Duration span, Optional<RuntimeException> failure) {}

  private Simulation(long seed, int daemons, @Nullable Consumer<String> reader) {
    var random = new SplittableRandom(seed);
    var dice = new Dice(random.split());
    String sketch = Casting.sketch(dice);
    Timing timing = Casting.timing(dice);
    Settings settings = Casting.settings(dice, daemons > 1);
    Delays delays = Casting.delays(dice);
    var world =
        new World(
            Layout.of(Sketch.parse(sketch).topology()), timing, delays, settings, random, daemons);
    stage = new Stage(world, dice, reader);
    List.of(sketch, timing, delays, settings).forEach(part -> stage.say("%s", part));
    for (Router router : world.network().routers()) {
      router.setProfile(Casting.profile(dice, daemons > 1));
      stage.say("%s is %s", router.node().name(), router.profile());
    }
  }

  public static Result run(long seed) {
    return run(seed, 1);
  }

  /** With more than one daemon, the run is of a {@link Cluster}. */
  public static Result run(long seed, int daemons) {
    return new Simulation(seed, daemons, null).play(seed);
  }

  /** The same run, told line by line. */
  public static Result replay(long seed, Consumer<String> reader) {
    return replay(seed, 1, reader);
  }

  public static Result replay(long seed, int daemons, Consumer<String> reader) {
    return new Simulation(seed, daemons, reader).play(seed);
  }

  private Result play(long seed) {
    Optional<RuntimeException> failure = Optional.empty();
    try {
      storm();
      calm();
      for (int i = 0; i < PROBES; i++) {
        stage.say("at rest");
        stage.dice.pick(stage.world.isCluster() ? ClusterProbes.ALL : Probes.ALL).accept(stage);
      }
    } catch (RuntimeException e) {
      failure = Optional.of(e);
    }
    long millis = stage.world.timeline().now() - World.DAWN.toEpochMilli();
    return new Result(seed, stage.orders(), Duration.ofMillis(millis), failure);
  }

  /** Each run leaves some kinds of step out, so that the others meet more often. */
  private void storm() {
    Dice dice = stage.dice;
    var urn = new ArrayList<Step>();
    for (Step step : STEPS) {
      urn.addAll(Collections.nCopies(urn.isEmpty() || !dice.oneIn(3) ? step.weight() : 0, step));
    }
    if (stage.world.isCluster()) {
      ClusterSteps.ALL.forEach(step -> urn.addAll(Collections.nCopies(step.weight(), step)));
    }
    stage.world.start();
    stage.world.runFor(Duration.ofMillis(dice.oneIn(10) ? 0 : 2_000));
    for (int steps = dice.between(3, MOST_STEPS); steps > 0; steps--) {
      dice.pick(urn).action().accept(stage);
      stage.world.runFor(Duration.ofMillis(dice.millis(LONGEST_GAP_MILLIS)));
      StatusRule.check(stage.world);
    }
  }

  private void calm() {
    stage.world.runFor(AFTERMATH);
    stage.say("the storm is over");
    stage.network.routers().forEach(Router::behave);
    for (Host host : stage.world.hosts()) {
      host.pce.failWrites(0);
      host.pce.crashAtEffect(0);
    }
    stage.world.start();
    if (stage.world.isCluster()) {
      stage.world.cluster().mend();
      stage.world.runFor(Cluster.LEASE.multipliedBy(2));
    }
    if (!stage.pce().stored().pause().equals(Pause.NONE)) {
      stage.command(new Command.SetPaused(null, false));
    }
    stage.referee.settle(() -> {});
  }
}
