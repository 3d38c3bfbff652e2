package org.sheafpce.lab.simulation;

import static org.sheafpce.lab.simulation.Order.brief;
import static org.sheafpce.lab.simulation.Violation.require;

import com.google.common.collect.ListMultimap;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.sheafpce.daemon.demand.Drain;
import org.sheafpce.daemon.demand.Element;
import org.sheafpce.daemon.engine.Command;
import org.sheafpce.daemon.engine.Outcome;
import org.sheafpce.daemon.view.DemandView;
import org.sheafpce.daemon.view.DrainView;
import org.sheafpce.lab.network.Layout;
import org.sheafpce.lab.network.LspState;
import org.sheafpce.ted.Bandwidth;

/**
 * Promises that only a calm network can be held to. Each probe does one thing to a network at rest,
 * watches what follows, and leaves it at rest again.
 */
final class Probes {
  static final List<Consumer<Stage>> ALL =
      List.of(
          Probes::restartChangesNothing,
          Probes::feedLossChangesNothing,
          Probes::budgetTearsNothingDown,
          Probes::drainLosesNothing,
          Probes::optimisationLosesNothing,
          Probes::resizeLosesNothing,
          Probes::aRouterIsHeard,
          Probes::failureMovesOnlyWhatItHit,
          Probes::whatIfComesTrue);

  /** How long the engine gathers the news of a failure before it plans. */
  private static final long PROMPT_FLOOD_MILLIS = 50;

  private Probes() {}

  private static void restartChangesNothing(Stage stage) {
    changesNothing(
        stage,
        "a restart",
        () -> {
          stage.pce().crash();
          // Past the redelegation timeout, at times, but never past the state timeout.
          stage.world.runFor(Duration.ofMillis(stage.dice.between(0, 45_000)));
          if (stage.dice.oneIn(2)) {
            FailureSteps.loseFeed(stage);
          }
          stage.world.start();
        });
  }

  /** Requires that a trouble, once over, has moved no sound bundle and lowered no demand. */
  static void changesNothing(Stage stage, String name, Runnable trouble) {
    Map<String, List<String>> before = bundlesThatAreUp(stage);
    Map<String, Long> wanted = wanted(stage);
    trouble.run();
    stage.referee.settle(() -> {});
    requireUntouched(stage, before, name + " changes nothing");
    Map<String, Long> still = wanted(stage);
    wanted.forEach(
        (demand, was) -> {
          long is = still.getOrDefault(demand, 0L);
          require(
              Referee.meets(is, was),
              name + " forgets nothing",
              "%s wanted %s, and wants %s",
              demand,
              brief(was),
              brief(is));
        });
  }

  private static void feedLossChangesNothing(Stage stage) {
    long before = stage.network.reservationChanges();
    FailureSteps.loseFeed(stage);
    stage.referee.settle(() -> {});
    require(
        stage.network.reservationChanges() == before,
        "a lost feed changes nothing",
        "a reservation changed");
  }

  private static void budgetTearsNothingDown(Stage stage) {
    Map<String, Long> floor = stage.referee.carried();
    OperatorSteps.budget(stage);
    settleAbove(stage, floor, "a budget tears nothing down");
  }

  private static void drainLosesNothing(Stage stage) {
    Map<String, Long> floor = stage.referee.carried();
    Element element = stage.anyElement();
    stage.say("drain %s", element);
    stage.command(new Command.StartDrain(Drain.of(element)));
    settleAbove(stage, floor, "a drain loses nothing");
  }

  private static void optimisationLosesNothing(Stage stage) {
    Map<String, Long> floor = stage.referee.carried();
    OperatorSteps.optimize(stage);
    settleAbove(stage, floor, "an optimisation loses nothing");
  }

  private static void resizeLosesNothing(Stage stage) {
    stage
        .dice
        .pickAny(stage.demands())
        .ifPresent(
            demand -> {
              var bandwidth = new Bandwidth(stage.dice.bandwidth(30));
              long floor =
                  Math.min(
                      bandwidth.bps(), stage.referee.carried().getOrDefault(demand.name(), 0L));
              stage.say("set %s to %s", demand.name(), brief(bandwidth.bps()));
              stage.command(
                  new Command.EditDemand(
                      demand.name(), same -> same.withBandwidth(bandwidth), false));
              settleAbove(
                  stage,
                  outranked(stage) ? Map.of() : Map.of(demand.name(), floor),
                  "a resize loses nothing");
            });
  }

  private static void aRouterIsHeard(Stage stage) {
    for (DemandView demand : stage.pce().views().demands()) {
      List<LspState> members = stage.referee.members(demand.name());
      if (demand.origin().equals("delegated") && members.size() == 1 && !stage.measuresTraffic()) {
        long asked = stage.dice.bandwidth(30);
        if (Referee.meets(asked, members.get(0).bandwidth())
            && Referee.meets(members.get(0).bandwidth(), asked)) {
          // Its report would be the same as its last, so there is nothing to hear.
          continue;
        }
        stage.say("%s resizes %s to %s", demand.from(), members.get(0).name(), brief(asked));
        stage.network.router(demand.from()).resize(members.get(0).name(), asked);
        stage.referee.settle(() -> {});
        long heard = wanted(stage).getOrDefault(demand.name(), 0L);
        require(
            Referee.meets(heard, asked) && Referee.meets(asked, heard),
            "a router is heard",
            "%s wants %s",
            demand.name(),
            brief(heard));
        return;
      }
    }
  }

  private static void failureMovesOnlyWhatItHit(Stage stage) {
    Layout.Link link = stage.anyLink();

    Map<String, List<String>> spared = bundlesThatAreUp(stage);
    spared
        .keySet()
        .removeIf(
            demand -> stage.referee.members(demand).stream().anyMatch(lsp -> crosses(lsp, link)));
    boolean preemption = outranked(stage);
    FailureSteps.setUp(stage, link, false);
    stage.referee.settle(() -> {});
    requireUntouched(stage, preemption ? Map.of() : spared, "healthy members stay put");
  }

  private static void whatIfComesTrue(Stage stage) {
    Layout.Link link = stage.anyLink();
    if (!stage.network.isUp(link)) {
      return;
    }
    var answers = new ArrayList<Outcome>();
    stage.say("what if %s fails", link.label());
    stage.command(new Command.WhatIf(List.of(Element.link(link.label())), List.of()), answers::add);
    stage.world.runFor(Duration.ofSeconds(10));
    Map<String, Long> expected = stage.referee.carried();
    ((Outcome.Forecast) answers.get(0))
        .forecast()
        .demands()
        .forEach(demand -> expected.put(demand.name(), demand.carriedBps()));
    boolean foreseeable = isForeseeable(stage, link);
    FailureSteps.setUp(stage, link, false);
    stage.referee.settle(() -> {});
    Map<String, Long> real = stage.referee.carried();
    for (DemandView demand : stage.pce().views().demands()) {
      long forecast = expected.getOrDefault(demand.name(), 0L);
      long carried = real.getOrDefault(demand.name(), 0L);
      // The engine sends no order for less than a hundredth of a demand.
      require(
          !foreseeable || Math.abs(carried - forecast) <= demand.bandwidthBps() / 100,
          "a what-if comes true",
          "%s carries %s, not %s",
          demand.name(),
          brief(carried),
          brief(forecast));
    }
  }

  /**
   * No forecast can know what routers will do with their own LSPs, nor in which order bundles will
   * compete if their routers' reports come well before the IGP's news.
   */
  private static boolean isForeseeable(Stage stage, Layout.Link link) {
    ListMultimap<String, LspState> members = stage.referee.members();
    long competing =
        stage.pce().views().demands().stream()
            .filter(
                demand ->
                    !demand.state().equals("up")
                        || members.get(demand.name()).stream().anyMatch(lsp -> crosses(lsp, link)))
            .count();
    return (competing <= 1 || stage.world.timing().floodTravelMillis() < PROMPT_FLOOD_MILLIS)
        && stage.network.lsps().stream()
            .allMatch(lsp -> lsp.delegated() || (lsp.up() && !crosses(lsp, link)))
        && stage.pce().views().orders().isEmpty()
        && !stage.measuresTraffic();
  }

  private static boolean crosses(LspState lsp, Layout.Link cable) {
    return lsp.route().stream()
        .anyMatch(link -> link.index() == cable.index() || link.index() == cable.reverse());
  }

  /** Whether any LSP or demand could preempt any other. */
  static boolean outranked(Stage stage) {
    return stage.demands().stream().anyMatch(demand -> demand.setupPriority() < 7)
        || stage.network.lsps().stream()
            .anyMatch(
                lsp -> lsp.intended().lspa().filter(lspa -> lspa.setupPriority() < 7).isPresent());
  }

  private static void settleAbove(Stage stage, Map<String, Long> carriedBefore, String rule) {
    // Auto-bandwidth may lower a delegated demand at any time. Those are named router/LSP.
    Map<String, Long> floor = new LinkedHashMap<>(carriedBefore);
    floor.keySet().removeIf(demand -> stage.measuresTraffic() && demand.contains("/"));
    // So may a short demand of a higher priority, as soon as anything lets it preempt.
    int preempting =
        stage.pce().views().demands().stream()
            .filter(demand -> !demand.state().equals("up"))
            .mapToInt(DemandView::setupPriority)
            .min()
            .orElse(7);
    stage.pce().views().demands().stream()
        .filter(demand -> demand.holdPriority() > preempting)
        .map(DemandView::name)
        .forEach(floor::remove);
    stage.referee.settle(
        () -> {
          Map<String, Long> carried = stage.referee.carried();
          floor.forEach(
              (demand, least) -> {
                long now = carried.getOrDefault(demand, 0L);
                require(
                    Referee.meets(now, least), rule, "%s fell from %d to %d", demand, least, now);
              });
        });
  }

  /** What each demand wants, leaving out those that auto-bandwidth may resize at any time. */
  private static Map<String, Long> wanted(Stage stage) {
    var wanted = new LinkedHashMap<String, Long>();
    for (DemandView demand : stage.pce().views().demands()) {
      if (!stage.measuresTraffic()) {
        wanted.put(demand.name(), demand.bandwidthBps());
      }
    }
    return wanted;
  }

  /** Those that are whole and on nothing drained, so that nothing gives them a reason to move. */
  private static Map<String, List<String>> bundlesThatAreUp(Stage stage) {
    var bundles = new LinkedHashMap<String, List<String>>();
    for (DemandView demand : stage.pce().views().demands()) {
      if (demand.state().equals("up") && demand.reason() == null) {
        bundles.put(demand.name(), instances(stage, demand.name()));
      }
    }
    // A member that is stuck on a drain is meant to move as soon as anything makes room.
    Set<String> stuck =
        stage.pce().views().drains().stream()
            .flatMap(drain -> drain.remaining().stream())
            .map(DrainView.Remaining::lsp)
            .collect(Collectors.toSet());
    bundles
        .keySet()
        .removeIf(
            demand ->
                stage.referee.members(demand).stream()
                    .map(LspState::name)
                    .anyMatch(stuck::contains));
    return bundles;
  }

  private static void requireUntouched(Stage stage, Map<String, List<String>> before, String rule) {
    // A scheduled optimisation may move any bundle at any time.
    if (stage.pce().settings().optimizeEvery().isZero()) {
      before.forEach(
          (demand, was) -> {
            List<String> is = instances(stage, demand);
            require(is.equals(was), rule, "%s was %s, and is %s", demand, was, is);
          });
    }
  }

  private static List<String> instances(Stage stage, String demand) {
    return stage.referee.members(demand).stream().map(Probes::instance).toList();
  }

  private static String instance(LspState lsp) {
    return "%s tunnel %d instance %d".formatted(lsp.name(), lsp.tunnelId(), lsp.lspId());
  }
}
