package org.sheafpce.lab.simulation;

import static org.sheafpce.lab.simulation.Order.brief;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.demand.Drain;
import org.sheafpce.daemon.engine.Command;
import org.sheafpce.daemon.policy.Budget;
import org.sheafpce.daemon.policy.Refresh;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.daemon.routing.RouteConstraints;
import org.sheafpce.lab.network.Router;
import org.sheafpce.solver.Objective;
import org.sheafpce.ted.Bandwidth;

/** What Sheaf's operator does. */
final class OperatorSteps {
  static final List<Step> ALL =
      List.of(
          new Step(10, OperatorSteps::add),
          new Step(6, OperatorSteps::resize),
          new Step(2, OperatorSteps::edit),
          new Step(2, OperatorSteps::remove),
          new Step(1, OperatorSteps::pause),
          new Step(2, OperatorSteps::drain),
          new Step(2, OperatorSteps::undrain),
          new Step(2, OperatorSteps::optimize),
          new Step(2, OperatorSteps::budget));

  private OperatorSteps() {}

  /** Adds, resizes or removes a demand. */
  static void anyChange(Stage stage) {
    switch (stage.dice.between(1, 5)) {
      case 1, 2 -> add(stage);
      case 3, 4 -> resize(stage);
      default -> remove(stage);
    }
  }

  static void add(Stage stage) {
    Dice dice = stage.dice;
    Router from = stage.ingress();
    var bandwidth = new Bandwidth(dice.bandwidth(dice.oneIn(2) ? 8 : 30));
    Demand demand =
        Demand.of(stage.newName("d"), from.node().name(), stage.egressFor(from), bandwidth);
    for (int edits = dice.between(-1, 2); edits > 0; edits--) {
      demand = anyEdit(stage).apply(demand);
    }
    stage.say("add %s from %s to %s, %s", demand.name(), demand.from(), demand.to(), terms(demand));
    stage.command(new Command.PutDemands(List.of(demand), false, dice.oneIn(20)));
  }

  private static void resize(Stage stage) {
    var bandwidth = new Bandwidth(stage.dice.bandwidth(30));
    change(stage, demand -> demand.withBandwidth(bandwidth));
  }

  private static void edit(Stage stage) {
    change(stage, anyEdit(stage));
  }

  private static void change(Stage stage, UnaryOperator<Demand> edit) {
    stage
        .dice
        .pickAny(stage.demands())
        .ifPresent(
            demand -> {
              stage.say("set %s to %s", demand.name(), terms(edit.apply(demand)));
              stage.command(new Command.EditDemand(demand.name(), edit, false));
            });
  }

  private static UnaryOperator<Demand> anyEdit(Stage stage) {
    Dice dice = stage.dice;
    int setup = dice.between(2, 7);
    int hold = dice.oneIn(2) ? setup : dice.between(0, setup);
    Objective objective = dice.pick(List.of(Objective.values()));
    var constraints =
        new RouteConstraints(
            dice.oneIn(2) ? Integer.valueOf(dice.between(1, 3)) : null,
            dice.oneIn(4) ? Long.valueOf(1_000_000_000L) : null,
            dice.oneIn(4) ? Integer.valueOf(dice.between(2, 4)) : null,
            null,
            null,
            null,
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            dice.oneIn(4) ? List.of(stage.anyLink().label()) : List.of(),
            List.of(),
            dice.oneIn(8) ? Double.valueOf(0.6) : null,
            dice.oneIn(6));
    return dice.pick(
        List.<UnaryOperator<Demand>>of(
            demand -> demand.withPriorities(setup, hold),
            demand -> demand.withObjective(objective),
            demand -> demand.withConstraints(constraints),
            demand -> demand.withLocalProtection(!demand.localProtection())));
  }

  private static String terms(Demand demand) {
    return "%s %s priority %d/%d %s%s"
        .formatted(
            brief(demand.bandwidth().bps()),
            demand.objective().label(),
            demand.setupPriority(),
            demand.holdPriority(),
            demand.localProtection() ? "protected " : "",
            String.join(" ", demand.constraints().asOptions()))
        .strip();
  }

  private static void remove(Stage stage) {
    stage
        .dice
        .pickAny(stage.demands())
        .ifPresent(
            demand -> {
              stage.say("remove %s", demand.name());
              stage.command(new Command.RemoveDemand(demand.name()));
            });
  }

  private static void pause(Stage stage) {
    String router = stage.dice.oneIn(2) ? null : stage.ingress().node().name();
    String whom = router == null ? "all" : router;
    stage.say("pause %s", whom);
    stage.command(new Command.SetPaused(router, true));
    stage.later(
        () -> {
          stage.say("resume %s", whom);
          stage.command(new Command.SetPaused(router, false));
        });
  }

  private static void drain(Stage stage) {
    Drain drain = Drain.of(stage.anyElement());
    if (stage.dice.oneIn(3)) {
      Instant from = Instant.ofEpochMilli(stage.world.timeline().now() + stage.dice.millis(60_000));
      drain = new Drain(drain.element(), from, from.plusMillis(stage.dice.millis(600_000)));
    }
    stage.say(
        "drain %s%s",
        drain.element(),
        drain.from() == null ? "" : " from " + drain.from() + " until " + drain.until());
    stage.command(new Command.StartDrain(drain));
  }

  private static void undrain(Stage stage) {
    stage
        .dice
        .pickAny(stage.pce().stored().drains())
        .ifPresent(
            drain -> {
              stage.say("undrain %s", drain.element());
              stage.command(new Command.EndDrain(drain.element()));
            });
  }

  static void optimize(Stage stage) {
    stage.say("optimize --apply");
    stage.command(new Command.Optimize(true, Command.Progress.NONE));
  }

  static void budget(Stage stage) {
    String router = stage.anyRouter().node().name();
    int lsps = stage.dice.between(1, 6);
    Budget budget =
        stage.dice.pick(List.of(new Budget(lsps, null), new Budget(null, lsps * 0.1), Budget.NONE));
    stage.say("give %s the %s", router, budget);
    Settings settings = stage.pce().settings();
    var rules = new ArrayList<>(settings.rules());
    rules.add(
        0,
        new Settings.Rule(List.of(router), settings.defaults().withLoad(Refresh.DEFAULT, budget)));
    Settings changed = settings.withRouters(settings.defaults(), List.copyOf(rules));
    stage.world.hosts().forEach(host -> host.pce.configure(changed));
  }
}
