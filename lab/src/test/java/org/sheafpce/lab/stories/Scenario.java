package org.sheafpce.lab.stories;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.engine.Command;
import org.sheafpce.daemon.engine.Effect;
import org.sheafpce.daemon.engine.Outcome;
import org.sheafpce.daemon.engine.Views;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.daemon.view.DemandView;
import org.sheafpce.daemon.view.LogEntry;
import org.sheafpce.lab.network.Control;
import org.sheafpce.lab.network.Layout;
import org.sheafpce.lab.network.LspState;
import org.sheafpce.lab.network.Network;
import org.sheafpce.lab.network.Profile;
import org.sheafpce.lab.network.Router;
import org.sheafpce.lab.network.Timing;
import org.sheafpce.lab.simulation.Delays;
import org.sheafpce.lab.simulation.Order;
import org.sheafpce.lab.simulation.Referee;
import org.sheafpce.lab.simulation.Watcher;
import org.sheafpce.lab.simulation.World;
import org.sheafpce.pcep.Attribute;
import org.sheafpce.pcep.Message;
import org.sheafpce.ted.Bandwidth;
import org.sheafpce.ted.Sketch;

/**
 * The real engine and an emulated network, for tests that read as stories. After each action the
 * clock runs until nothing has moved for three seconds. Every order is held to the simulation's
 * rules.
 */
final class Scenario {
  private static final Duration PAUSE = Duration.ofSeconds(3);

  private final World world;
  private final Network network;
  private final Referee referee;
  private final List<Order> orders = new ArrayList<>();
  private final List<Message> sent = new ArrayList<>();
  private final List<LogEntry> log = new ArrayList<>();
  private int ordersBefore;
  private Runnable onChange = () -> {};
  private boolean together;

  private Scenario(String sketch, Settings settings, Timing timing, Profile profile, int daemons) {
    var layout = Layout.of(Sketch.parse(sketch).topology());
    world = new World(layout, timing, Delays.DEFAULT, settings, new SplittableRandom(1), daemons);
    network = world.network();
    network.routers().forEach(router -> router.setProfile(profile));
    referee = new Referee(world, orders::add);
    world
        .pce()
        .watch(
            new Watcher() {
              @Override
              public void did(Effect effect) {
                if (effect instanceof Effect.Send send) {
                  sent.add(send.message());
                } else if (effect instanceof Effect.Log entry) {
                  log.add(entry.entry());
                }
              }
            });
    act(world::start);
  }

  /** A running network with every session up, written as a {@link Sketch}. */
  static Scenario of(String sketch) {
    return of(sketch, Settings.DEFAULT);
  }

  static Scenario of(String sketch, Settings settings) {
    return of(sketch, settings, Timing.DEFAULT, Profile.DEFAULT);
  }

  static Scenario of(String sketch, Settings settings, Timing timing, Profile profile) {
    return new Scenario(sketch, settings, timing, profile, 1);
  }

  /** Two daemons that share a store; number 0 leads. Orders are those of both. */
  static Scenario cluster(String sketch, Settings settings, Profile profile) {
    return new Scenario(sketch, settings, Timing.DEFAULT, profile, 2);
  }

  static long bps(String bandwidth) {
    return Bandwidth.parse(bandwidth).bps();
  }

  // What Sheaf's operator does.

  Outcome addDemand(String name, String from, String to, String bandwidth) {
    return addDemand(Demand.of(name, from, to, Bandwidth.parse(bandwidth)));
  }

  Outcome addDemand(Demand demand) {
    return command(new Command.PutDemands(List.of(demand), false, false));
  }

  Outcome resizeDemand(String name, String bandwidth) {
    return editDemand(name, demand -> demand.withBandwidth(Bandwidth.parse(bandwidth)));
  }

  Outcome editDemand(String name, UnaryOperator<Demand> edit) {
    return command(new Command.EditDemand(name, edit, false));
  }

  Outcome removeDemand(String name) {
    return command(new Command.RemoveDemand(name));
  }

  /** Gives a command, and waits for its answer even within {@link #together}. */
  Outcome command(Command command) {
    var answers = new ArrayList<Outcome>();
    act(
        () -> {
          world.pce().command(command, answers::add);
          long limit = world.timeline().now() + Duration.ofMinutes(10).toMillis();
          while (answers.isEmpty()) {
            if (!world.timeline().step(limit)) {
              throw new AssertionError("no answer to " + command);
            }
            onChange.run();
          }
        });
    return answers.get(0);
  }

  void reconfigure(Settings settings) {
    act(() -> world.pce().configure(settings));
  }

  // What happens to the network, and to Sheaf.

  void failLink(String link) {
    act(() -> network.setUp(network.layout().link(link), false));
  }

  void restoreLink(String link) {
    act(() -> network.setUp(network.layout().link(link), true));
  }

  void failRouter(String router) {
    act(() -> world.setUp(router(router), false));
  }

  /** The router stays away, through restarts too, until {@link #connect}. */
  void disconnect(String router) {
    act(() -> world.sessions().block(router(router)));
  }

  void connect(String router) {
    act(() -> world.sessions().unblock(router(router)));
  }

  /** The feed stays away, through restarts too, until {@link #regainFeed}. */
  void loseFeed() {
    act(world.feed()::block);
  }

  void regainFeed() {
    act(world.feed()::unblock);
  }

  void crash() {
    act(world.pce()::crash);
  }

  /** Starts Sheaf from its store, after crashing it if it is running. */
  void restart() {
    act(
        () -> {
          world.pce().crash();
          world.start();
        });
  }

  /** Does something on a router, such as {@code resize}, {@code request} or {@code misbehave}. */
  void on(String router, Consumer<Router> action) {
    act(() -> action.accept(router(router)));
  }

  /** Configures an LSP on a router, which first routes it by itself. */
  void configure(
      String name, String from, String to, String bandwidth, Control control, Attribute... more) {
    on(from, router -> router.configure(name, to, bps(bandwidth), control, more));
  }

  /** Makes a router another kind, which takes a new session. */
  void setProfile(String router, Profile profile) {
    disconnect(router);
    router(router).setProfile(profile);
    connect(router);
  }

  // Time.

  /** Runs several actions with no pause between them; {@link #pass} times them. */
  void together(Runnable actions) {
    act(
        () -> {
          together = true;
          actions.run();
          together = false;
        });
  }

  /** Lets exactly this much time pass. */
  void pass(Duration time) {
    long until = world.timeline().now() + time.toMillis();
    while (world.timeline().step(until)) {
      onChange.run();
    }
    world.timeline().runUntil(until);
  }

  /** Outwaits every timer, then checks all that the simulation checks of a network at rest. */
  void settle() {
    referee.settle(() -> onChange.run());
  }

  Instant now() {
    return Instant.ofEpochMilli(world.timeline().now());
  }

  /** The least that the LSPs between two routers carry at any moment while the actions run. */
  long leastCarried(String from, String to, Runnable actions) {
    long[] least = {carried(from, to)};
    onChange = () -> least[0] = Math.min(least[0], carried(from, to));
    actions.run();
    onChange = () -> {};
    return least[0];
  }

  // What the routers really hold.

  /** The members that are up, as in {@code "a b z 10G"}. */
  List<String> members(String demand) {
    return referee.members(demand).stream().filter(LspState::up).map(this::describe).toList();
  }

  /** Every LSP that is up, whoever made it, as in {@code "a b z 10G"}. */
  List<String> paths() {
    return lsps().stream().filter(LspState::up).map(this::describe).toList();
  }

  /** Two of these lists are equal only if no LSP was signalled in between. */
  List<LspState> lsps() {
    return network.lsps();
  }

  LspState lsp(String name) {
    return lsps().stream().filter(lsp -> lsp.name().equals(name)).findFirst().orElseThrow();
  }

  long carried(String from, String to) {
    return router(from).lsps().stream()
        .filter(lsp -> lsp.egress().name().equals(to))
        .mapToLong(LspState::bandwidth)
        .sum();
  }

  long reserved(String link) {
    return network.reserved(network.layout().link(link));
  }

  // What Sheaf says and has done.

  Views views() {
    return world.pce().views();
  }

  DemandView demand(String name) {
    return views().demand(name).orElseThrow();
  }

  /**
   * The orders since the last action began, as in {@code "create a b z 10G"} or {@code "delete"}.
   */
  List<String> orders() {
    return orders.subList(ordersBefore, orders.size()).stream()
        .map(order -> order.describe(network.layout()).replace(" " + order.lsp(), ""))
        .toList();
  }

  List<Order> allOrders() {
    return List.copyOf(orders);
  }

  /** Every message of this type that Sheaf has sent. */
  <M extends Message> List<M> sent(Class<M> type) {
    return sent.stream().filter(type::isInstance).map(type::cast).toList();
  }

  List<LogEntry> log() {
    return List.copyOf(log);
  }

  Router router(String name) {
    return network.router(name);
  }

  /** For what the fixture has no word for, such as {@code world().pce().failWrites(1)}. */
  World world() {
    return world;
  }

  private String describe(LspState lsp) {
    return Order.path(network.routersOn(lsp), lsp.bandwidth());
  }

  private void act(Runnable action) {
    if (together) {
      action.run();
    } else {
      ordersBefore = orders.size();
      action.run();
      world.settle(PAUSE, () -> onChange.run());
    }
  }
}
