package org.sheafpce.lab.simulation;

import static org.sheafpce.lab.simulation.Order.brief;
import static org.sheafpce.lab.simulation.Violation.require;

import com.google.common.collect.ListMultimap;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import org.sheafpce.daemon.engine.Views;
import org.sheafpce.daemon.view.DemandView;
import org.sheafpce.daemon.view.LinkView;
import org.sheafpce.daemon.view.LoadView;
import org.sheafpce.daemon.view.MemberView;
import org.sheafpce.daemon.view.OrderView;
import org.sheafpce.lab.network.Control;
import org.sheafpce.lab.network.Layout;
import org.sheafpce.lab.network.LspState;
import org.sheafpce.lab.network.Network;
import org.sheafpce.lab.network.Profile.Capability;

/** What must hold once nothing moves any more, judged by what the routers really have. */
final class RestRules {
  private final World world;
  private final Network network;
  private final Referee referee;
  private final BiPredicate<String, String> created;

  RestRules(World world, Referee referee, BiPredicate<String, String> created) {
    this.world = world;
    this.referee = referee;
    this.created = created;
    network = world.network();
  }

  void check() {
    Views views = world.pce().views();
    List<LspState> reported = network.lsps().stream().filter(this::isReported).toList();
    List<DemandView> demands = views.demands();
    nothingIsOutstanding(views);
    ledgerEqualsBooks(views, reported);
    loadEqualsStates(views, reported);
    nothingIsLeftOver(demands, reported);
    var room = new Room(world, reported);
    ListMultimap<String, LspState> bundles = referee.members();
    for (DemandView demand : demands) {
      List<LspState> members = bundles.get(demand.name());
      saysWhatIsCarried(demand, members);
      if (isAlive(demand.from()) && isAlive(demand.to())) {
        room.requireNoMoreFits(demand, members);
        room.requireDrained(demand, members);
      }
    }
  }

  /** The engine may have no name for a router that was gone before it started. */
  private boolean isAlive(String name) {
    return network.routers().stream()
        .anyMatch(
            router ->
                router.isAlive()
                    && (router.node().name().equals(name)
                        || router.node().id().getHostAddress().equals(name)));
  }

  private boolean isReported(LspState lsp) {
    return lsp.control() != Control.HIDDEN
        && network.router(lsp.ingress().name()).isAlive()
        && network.router(lsp.ingress().name()).profile().capability() != Capability.STATELESS;
  }

  private void nothingIsOutstanding(Views views) {
    String rule = "nothing is outstanding";
    for (OrderView order : views.orders()) {

      boolean unable =
          !isAlive(order.router())
              || (order.action().equals("create")
                  && network.router(order.router()).profile().capability()
                      != Capability.INSTANTIATION);
      require(unable, rule, "%s remains", order);
      require(
          views.demand(order.demand()).map(DemandView::reason).isPresent(),
          rule,
          "nothing says why %s waits",
          order);
    }
    require(world.pce().unansweredCommands() == 0, rule, "a command has no answer");
    require(
        Set.copyOf(views.storedDemands()).equals(Set.copyOf(world.pce().stored().demands())),
        rule,
        "the engine's demands are not the store's");
  }

  private void ledgerEqualsBooks(Views views, List<LspState> reported) {
    String rule = "ledger equals books";
    Set<String> real =
        reported.stream().map(RestRules::describe).collect(Collectors.toCollection(TreeSet::new));
    Set<String> believed =
        views.lsps().stream()
            .map(
                lsp ->
                    describe(
                        lsp.router(),
                        lsp.name(),
                        lsp.state().equals("up") ? lsp.links() : List.of(),
                        lsp.bandwidthBps()))
            .collect(Collectors.toCollection(TreeSet::new));
    require(
        real.equals(believed),
        rule,
        "the routers have %s, and the engine %s",
        only(real, believed),
        only(believed, real));
    List<MemberView> planned =
        views.orders().stream().flatMap(order -> order.paths().stream()).toList();
    for (LinkView view : views.links()) {
      Layout.Link link = network.layout().link(view.label());
      long known =
          reported.stream()
              .filter(lsp -> lsp.route().contains(link))
              .mapToLong(LspState::bandwidth)
              .sum();
      // A demand keeps its room while its router is unable to take its orders.
      long promised =
          planned.stream()
              .filter(path -> path.links().contains(link.label()))
              .mapToLong(MemberView::bandwidthBps)
              .sum();
      require(
          view.bookedBps() >= known && view.bookedBps() <= known + promised,
          rule,
          "%s holds %d, and the ledger says %d",
          link.label(),
          known,
          view.bookedBps());
      // Only a periodic flood is sure to correct what an earlier one implied.
      long unknown = network.reserved(link) - known;
      require(
          view.foreignBps() <= unknown + link.capacity() / 100_000
              || world.timing().floodPeriodMillis() == 0
              || !network.isUp(link),
          "counts once",
          "unknown LSPs hold %d of %s, and the ledger says %d",
          unknown,
          link.label(),
          view.foreignBps());
    }
  }

  private void loadEqualsStates(Views views, List<LspState> reported) {
    List<List<Layout.Node>> paths = reported.stream().map(network::routersOn).toList();
    for (LoadView.Router load : views.load().routers()) {
      Layout.Node router = network.layout().router(load.name());
      long states = paths.stream().filter(path -> path.contains(router)).count();
      require(
          load.states() == states,
          "load equals states",
          "%s holds %d, and the engine says %d",
          load.name(),
          states,
          load.states());
    }
  }

  private void nothingIsLeftOver(List<DemandView> demands, List<LspState> reported) {
    String rule = "nothing is left over";
    for (LspState lsp : reported) {
      String router = lsp.ingress().name();
      if (lsp.control() == Control.CREATED && created.test(router, lsp.name())) {
        boolean needed =
            demands.stream()
                .filter(demand -> demand.from().equals(router))
                .flatMap(demand -> demand.members().stream())
                .anyMatch(member -> member.lsp().equals(lsp.name()));
        require(needed, rule, "%s on %s serves no demand", lsp.name(), router);
        boolean awaitsEgress = !network.router(lsp.egress().name()).isAlive();
        require(lsp.up() || awaitsEgress, rule, "%s on %s is down", lsp.name(), router);
        require(lsp.delegated(), rule, "%s on %s is an orphan", lsp.name(), router);
      }
    }
  }

  private static void saysWhatIsCarried(DemandView demand, List<LspState> members) {
    String rule = "says what is carried";
    long carried = members.stream().mapToLong(LspState::bandwidth).sum();
    require(
        demand.carriedBps() == carried,
        rule,
        "%s carries %d, not %d",
        demand.name(),
        carried,
        demand.carriedBps());
    boolean up =
        Referee.meets(carried, demand.bandwidthBps()) && members.stream().anyMatch(LspState::up);
    require(
        demand.state().equals("up") == up,
        rule,
        "%s is %s with %s of %s",
        demand.name(),
        demand.state(),
        brief(carried),
        brief(demand.bandwidthBps()));
    require(
        Referee.meets(demand.bandwidthBps(), carried),
        "nothing is left over",
        "%s holds %s for %s",
        demand.name(),
        brief(carried),
        brief(demand.bandwidthBps()));
  }

  private static String describe(LspState lsp) {
    return describe(
        lsp.ingress().name(),
        lsp.name(),
        lsp.route().stream().map(Layout.Link::label).toList(),
        lsp.bandwidth());
  }

  private static String describe(String router, String name, List<String> links, long bandwidth) {
    return name
        + " of "
        + router
        + (links.isEmpty() ? " down" : " on " + String.join(" ", links) + " at " + bandwidth);
  }

  private static List<String> only(Set<String> these, Set<String> those) {
    return these.stream().filter(one -> !those.contains(one)).toList();
  }
}
