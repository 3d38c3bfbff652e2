package org.sheafpce.daemon.engine;

import com.google.common.primitives.Ints;
import java.net.InetAddress;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.sheafpce.daemon.ledger.News;
import org.sheafpce.pcep.Route;
import org.sheafpce.solver.Path;
import org.sheafpce.ted.Link;
import org.sheafpce.ted.Node;
import org.sheafpce.ted.Topology;

/** Finds reported routes in the topology, and again when the topology changes under them. */
final class Tracer {
  private final State state;

  /** LSPs whose paths a change of topology could alter: those not found, and all SR ones. */
  private final Set<KnownLsp> uncertain = new LinkedHashSet<>();

  Tracer(State state) {
    this.state = state;
  }

  /** The paths of an instance's routes; none unless all of them are found. */
  List<Path> trace(KnownLsp lsp, List<Route> eros, ReportedRoutes routes, long bps) {
    int ingress =
        lsp.router.node != Router.UNTIED || lsp.identifiers == null
            ? lsp.router.node
            : node(lsp.identifiers.sender());
    if (ingress == Router.UNTIED) {
      return List.of();
    }
    List<Path> intended = Routes.paths(state.topology(), ingress, eros, bps);
    if (routes.recordedAsIntended()) {
      return intended;
    }
    List<Path> recorded = Routes.paths(state.topology(), ingress, routes.rros(), bps);
    // An RRO of router ids cannot tell parallel links apart, so where the two agree the ERO says
    // more.
    boolean agree = routers(recorded).equals(routers(intended));
    boolean complete =
        !recorded.isEmpty() && (intended.isEmpty() || end(recorded) == end(intended));
    return complete && !agree ? recorded : intended;
  }

  /** Notes where an LSP ends, and whether it must be traced again. */
  void review(KnownLsp lsp) {
    Instance latest = lsp.latest();
    int egress = lsp.identifiers == null ? Router.UNTIED : node(lsp.identifiers.endpoint());
    if (egress == Router.UNTIED && latest != null && !latest.paths().isEmpty()) {
      egress = end(latest.paths());
    }
    if (egress != Router.UNTIED && egress != lsp.egress) {
      state.setEgress(lsp, egress);
    }
    if (!lsp.rsvp
        || egress == Router.UNTIED
        || lsp.instances.any(instance -> instance.paths().isEmpty())) {
      uncertain.add(lsp);
    } else {
      forget(lsp);
    }
  }

  void forget(KnownLsp lsp) {
    if (!uncertain.isEmpty()) {
      uncertain.remove(lsp);
    }
  }

  void retraceUncertain() {
    List.copyOf(uncertain).forEach(this::retrace);
  }

  /**
   * Traces again each route over link indexes that no longer mean what they did. The ledger does
   * not know the routes of LSPs that are down, so this looks at every LSP.
   */
  void retraceWithout(Set<Integer> links) {
    Predicate<Instance> crosses =
        instance ->
            instance.paths().stream()
                .anyMatch(path -> IntStream.of(path.links()).anyMatch(links::contains));
    List<KnownLsp> crossing =
        state.routers().all().stream()
            .flatMap(router -> router.lsps.values().stream())
            .filter(lsp -> lsp.instances.any(crosses))
            .toList();
    for (KnownLsp lsp : crossing) {
      lsp.instances.replaceAll(
          instance ->
              crosses.test(instance) ? instance.on(List.of(), instance.strayed()) : instance);
      retrace(lsp);
      state.rebook(lsp, News.DISCOVERED);
    }
  }

  void retrace(KnownLsp lsp) {
    if (!lsp.router.holds(lsp)) {
      forget(lsp);
      return;
    }
    List<Instance> before = lsp.instances.all();
    int egress = lsp.egress;
    lsp.instances.replaceAll(
        instance -> {
          List<Path> paths =
              trace(lsp, instance.routes().eros(), instance.routes(), instance.bps());
          boolean strayed =
              !lsp.rsvp
                  && !instance.paths().isEmpty()
                  && (!paths.equals(instance.paths())
                      || ((lsp.steered || lsp.ours())
                          && !Routes.pinned(
                              state.topology(), lsp.router.node, instance.routes().eros())));
          return instance.on(
              paths.isEmpty() && (!lsp.rsvp || lsp.steered) ? instance.paths() : paths,
              strayed || instance.strayed());
        });
    review(lsp);
    if (egress != lsp.egress || !before.equals(lsp.instances.all())) {
      if (lsp.leads != null) {
        state.bundles().locate(lsp.leads);
      }
      state.rebook(lsp, News.DISCOVERED);
      Bundle bundle = state.bundles().of(lsp);
      if (bundle != null) {
        state.agenda().replan(bundle, "the topology changed under " + lsp.label(), Note.SHEAF);
      }
    }
  }

  private int node(InetAddress address) {
    Topology topology = state.topology();
    return topology
        .router(address)
        .map(Node::index)
        .or(() -> topology.linkByLocalAddress(address).map(Link::from))
        .orElse(Router.UNTIED);
  }

  private int end(List<Path> paths) {
    int[] links = paths.get(0).links();
    return state.topology().link(links[links.length - 1]).to();
  }

  private List<List<Integer>> routers(List<Path> paths) {
    return paths.stream().map(path -> Ints.asList(state.terrain().load().routers(path))).toList();
  }
}
