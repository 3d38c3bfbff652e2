package org.sheafpce.daemon.engine;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.view.DemandView;
import org.sheafpce.daemon.view.DrainView;
import org.sheafpce.daemon.view.LinkView;
import org.sheafpce.daemon.view.LoadView;
import org.sheafpce.daemon.view.LspView;
import org.sheafpce.daemon.view.OrderView;
import org.sheafpce.daemon.view.SessionView;
import org.sheafpce.daemon.view.StatusView;
import org.sheafpce.pcep.Open;
import org.sheafpce.ted.Node;
import org.sheafpce.ted.Topology;

/**
 * Pictures of the engine's state. Call these on the engine's thread; what they return may go
 * anywhere.
 */
public final class Views {
  private static final int MOST_NAMED = 5;

  private final State state;
  private final Scoreboard scores;
  private final Census census;
  private final Drains drains;
  private final Chores chores;
  private final BundleViews bundles;

  Views(State state, Scoreboard scores, Census census, Drains drains, Chores chores) {
    this.scores = scores;
    this.state = state;
    this.census = census;
    this.drains = drains;
    this.chores = chores;
    this.bundles = new BundleViews(state);
  }

  public Topology topology() {
    return state.topology();
  }

  public StatusView status() {
    List<Router> routers = state.routers().all();
    Topology topology = topology();
    return new StatusView(
        topology.routerCount(),
        topology.usableLinkCount(),
        (int) routers.stream().filter(router -> router.synchronised() != null).count(),
        routers.stream().mapToInt(Router::reported).sum(),
        state.bundles().demands().size(),
        scores.demands(Condition.UP),
        scores.demands(Condition.PENDING),
        scores.demands(Condition.DEGRADED),
        scores.demands(Condition.DOWN),
        routers.stream().mapToInt(router -> router.delegated.size()).sum(),
        routers.stream().mapToInt(Views::inFlight).sum(),
        scores.steps(),
        topology.complete(),
        topology.stale(),
        state.routers().pause.all(),
        alarms());
  }

  /**
   * Whether members that a failure hit are still being moved. Cheap enough to ask after every
   * event.
   */
  public boolean repairing() {
    return !state.agenda().hit.isEmpty();
  }

  public List<SessionView> sessions() {
    return state.routers().all().stream()
        .map(
            router ->
                new SessionView(
                    router.id(),
                    router.node == Router.UNTIED ? null : router.name,
                    router.session == null
                        ? "down"
                        : router.synchronised() == null ? "synchronising" : "up",
                    Instant.ofEpochMilli(router.since),
                    router.session == null ? List.of() : capabilities(router.session),
                    router.reported(),
                    (int) router.lsps.values().stream().filter(lsp -> lsp.delegated).count(),
                    inFlight(router),
                    state.routers().paused(router)))
        .sorted(
            Comparator.comparing(view -> Objects.requireNonNullElse(view.router(), view.address())))
        .toList();
  }

  /** Operators' demands by name, then delegated LSPs as {@code router/name}. */
  public List<DemandView> demands() {
    return state.bundles().all().map(bundles::demand).toList();
  }

  public Optional<DemandView> demand(String name) {
    return Optional.<Bundle>ofNullable(state.bundles().named(name))
        .or(() -> delegated(name))
        .map(bundles::demand);
  }

  /** The names that {@link #demands} would list. */
  public List<String> demandNames() {
    return state.bundles().all().map(Bundle::label).toList();
  }

  /** Operators' demands, as the store keeps them. */
  public List<Demand> storedDemands() {
    return state.bundles().demands().stream().map(bundle -> bundle.demand).toList();
  }

  public List<LspView> lsps() {
    return state.routers().lsps().filter(lsp -> lsp.plspId != 0).map(bundles::lsp).toList();
  }

  /** The orders that are unanswered, then those that are not yet sent. */
  public List<OrderView> orders() {
    Stream<OrderView> sent =
        state
            .routers()
            .lsps()
            .flatMap(lsp -> Stream.ofNullable(lsp.order))
            .map(order -> bundles.order(order.lsp, order.action, "sent", order.paths, order.cause));
    Stream<OrderView> due =
        state
            .routers()
            .lsps()
            .flatMap(
                lsp ->
                    chores.due(lsp).stream()
                        .map(
                            action ->
                                bundles.order(
                                    lsp,
                                    action,
                                    state.routers().paused(lsp.router) && !chores.outlastsPause(lsp)
                                        ? "paused"
                                        : "waiting",
                                    List.of(),
                                    chores.cause(action))));
    return Stream.of(sent, due, state.bundles().all().flatMap(bundles::steps))
        .flatMap(Function.identity())
        .toList();
  }

  public List<LinkView> links() {
    return survey().links();
  }

  public LoadView load() {
    return survey().load();
  }

  /** For {@link #links} and {@link #load} without keeping the engine waiting. */
  public Survey survey() {
    return new Survey(state, census);
  }

  public List<DrainView> drains() {
    return drains.views();
  }

  private Optional<DelegatedBundle> delegated(String label) {
    return state.routers().all().stream()
        .filter(router -> label.startsWith(router.name + "/"))
        .flatMap(router -> router.delegated.values().stream())
        .filter(bundle -> bundle.label().equals(label))
        .findFirst();
  }

  private List<String> alarms() {
    List<String> alarms = new ArrayList<>();
    if (topology().stale()) {
      alarms.add("The topology is stale: a feed is lost, and its last picture is kept.");
    }
    if (state.routers().pause.all()) {
      alarms.add("Orders are paused. 'resume' lets them go.");
    }
    if (scores.demands(Condition.DEGRADED) + scores.demands(Condition.DOWN) > 0) {
      alarms.add(
          "Demands that are short: "
              + scores.demands(Condition.DEGRADED)
              + " degraded, "
              + scores.demands(Condition.DOWN)
              + " down.");
    }
    list(
        alarms,
        "Paused routers, which get no repairs: ",
        state.routers().pause.all()
            ? Stream.of()
            : state.routers().pause.except().stream()
                .map(name -> topology().router(name).map(Node::name).orElse(name)));
    list(alarms, "Over budget: ", census.overBudget().stream());
    list(
        alarms,
        "Sessions from no router of the topology: ",
        state.routers().all().stream()
            .filter(
                router ->
                    topology().complete() && router.session != null && router.node == Router.UNTIED)
            .map(Router::id));
    list(
        alarms,
        "Routers with LSPs and no session: ",
        state.routers().all().stream()
            .filter(router -> router.session == null && !router.lsps.isEmpty())
            .map(router -> router.name));
    list(
        alarms,
        "Orphans, which their routers will delete unless they are taken back: ",
        state.mandate().leads() ? scores.orphans().map(KnownLsp::label) : Stream.of());
    list(
        alarms,
        "LSPs that their routers will not delete ('resume' tries again): ",
        scores.undeletable().map(KnownLsp::label));
    return alarms;
  }

  private static void list(List<String> alarms, String heading, Stream<String> names) {
    List<String> all = names.toList();
    if (!all.isEmpty()) {
      alarms.add(
          heading
              + String.join(", ", all.subList(0, Math.min(all.size(), MOST_NAMED)))
              + (all.size() > MOST_NAMED ? " and " + (all.size() - MOST_NAMED) + " more." : "."));
    }
  }

  private static int inFlight(Router router) {
    return router.session == null ? 0 : router.session.orders.size();
  }

  private static List<String> capabilities(Router.Session session) {
    Open open = session.open;
    return Stream.of(
            Map.entry("stateful", open.stateful()),
            Map.entry("update", open.updates()),
            Map.entry("initiate", open.instantiation()),
            Map.entry("rsvp", session.offersRsvp()),
            Map.entry("sr", session.offersSr()),
            Map.entry("multipath", open.multipath().isPresent()))
        .filter(Map.Entry::getValue)
        .map(Map.Entry::getKey)
        .toList();
  }
}
