package org.sheafpce.lab.simulation;

import static org.sheafpce.lab.simulation.Violation.require;

import com.google.errorprone.annotations.FormatMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.demand.Element;
import org.sheafpce.daemon.engine.Command;
import org.sheafpce.daemon.engine.Outcome;
import org.sheafpce.daemon.view.PlacementView;
import org.sheafpce.lab.network.Layout;
import org.sheafpce.lab.network.LspState;
import org.sheafpce.lab.network.Network;
import org.sheafpce.lab.network.Router;

/** One run's world, with the draws and the actions that its steps have in common. */
final class Stage {
  /** Long enough to outlast a router's state timeout. */
  private static final long LONGEST_TROUBLE_MILLIS = 200_000;

  final World world;
  final Network network;
  final Dice dice;
  final Referee referee;
  private final Trace trace;
  private final List<Trace> daemonTraces = new ArrayList<>();

  /** Most LSPs start at one of two routers, so that they compete. */
  private final List<Router> busy;

  private boolean measuring;
  private int names;

  Stage(World world, Dice dice, @Nullable Consumer<String> reader) {
    this.world = world;
    this.dice = dice;
    trace = new Trace(world, world.isCluster() ? "      " : "", reader);
    network = world.network();
    for (Host host : world.hosts()) {
      var own = new Trace(world, world.isCluster() ? host.name() + "  " : "", reader);
      host.pce.watch(own);
      daemonTraces.add(own);
    }
    referee = Referee.of(world, (host, order) -> daemonTraces.get(host.number).order(order));
    busy = List.of(anyRouter(), anyRouter());
  }

  Pce pce() {
    return world.pce();
  }

  long orders() {
    return daemonTraces.stream().mapToLong(Trace::orders).sum();
  }

  @FormatMethod
  void say(String format, Object... arguments) {
    trace.step(format, arguments);
  }

  /** Ends a trouble after a drawn time. */
  void later(Runnable undo) {
    world.timeline().after(dice.millis(LONGEST_TROUBLE_MILLIS), undo);
  }

  /** Gives a command if the PCE is running, and requires that what is acknowledged is durable. */
  void command(Command command, Consumer<Outcome> answer) {
    Pce pce = pce();
    if (pce.isRunning()) {
      pce.command(
          command,
          outcome -> {
            requireDurable(command, outcome, pce.vouched().demands());
            answer.accept(outcome);
          });
    }
  }

  void command(Command command) {
    command(command, outcome -> {});
  }

  private static void requireDurable(Command command, Outcome outcome, List<Demand> demands) {
    if (outcome instanceof Outcome.Placed placed
        && !(command instanceof Command.PutDemands put && put.dryRun())) {
      for (PlacementView placement : placed.placements()) {
        boolean stored =
            demands.stream()
                .anyMatch(
                    d ->
                        d.name().equals(placement.name())
                            && d.bandwidth().bps() == placement.bandwidthBps());
        require(stored, "acknowledges what is durable", "%s is not in the store", placement.name());
      }
    } else if (outcome instanceof Outcome.Done && command instanceof Command.RemoveDemand remove) {
      boolean stored = demands.stream().anyMatch(demand -> demand.name().equals(remove.name()));
      require(!stored, "acknowledges what is durable", "%s is still in the store", remove.name());
    }
  }

  void offerTraffic(Router router, String to, long traffic) {
    measuring = true;
    router.offerTraffic(to, traffic);
  }

  /** Whether auto-bandwidth runs anywhere. */
  boolean measuresTraffic() {
    return measuring;
  }

  String newName(String stem) {
    return stem + ++names;
  }

  List<Demand> demands() {
    return pce().stored().demands();
  }

  Router anyRouter() {
    return dice.pick(network.routers());
  }

  Router ingress() {
    return dice.oneIn(4) ? anyRouter() : dice.pick(busy);
  }

  String egressFor(Router ingress) {
    return dice.pick(network.routers().stream().filter(router -> router != ingress).toList())
        .node()
        .name();
  }

  Optional<LspState> anyLsp(Predicate<LspState> kind) {
    return dice.pickAny(network.lsps().stream().filter(kind).toList());
  }

  /** More often than not, one that carries an LSP. */
  Layout.Link anyLink() {
    return dice.pick(
        anyLsp(lsp -> lsp.up() && !dice.oneIn(3))
            .map(LspState::route)
            .orElse(network.layout().links()));
  }

  Element anyElement() {
    return dice.oneIn(3)
        ? Element.router(anyRouter().node().name())
        : Element.link(anyLink().label());
  }
}
