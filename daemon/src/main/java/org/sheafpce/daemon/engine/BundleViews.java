package org.sheafpce.daemon.engine;

import com.google.common.net.InetAddresses;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.placement.Placer;
import org.sheafpce.daemon.plan.Step;
import org.sheafpce.daemon.request.Terms;
import org.sheafpce.daemon.view.DemandView;
import org.sheafpce.daemon.view.LspView;
import org.sheafpce.daemon.view.MemberView;
import org.sheafpce.daemon.view.OrderView;
import org.sheafpce.pcep.Lspa;
import org.sheafpce.solver.Objective;
import org.sheafpce.solver.Path;

/** Pictures of bundles, their LSPs and their orders. */
final class BundleViews {
  private final State state;

  BundleViews(State state) {
    this.state = state;
  }

  DemandView demand(Bundle bundle) {
    SortedMap<Integer, KnownLsp> lsps = bundle.members(state.routers());
    List<MemberView> members = new ArrayList<>();
    lsps.values()
        .forEach(
            lsp ->
                shown(lsp)
                    .forEach(
                        path ->
                            members.add(
                                pictures()
                                    .member(
                                        lsp.label(),
                                        lsp.up() == null && lsp.order != null
                                            ? "ordered"
                                            : state(lsp),
                                        path))));
    Map<Integer, Step> planned = new TreeMap<>();
    bundle.steps.stream()
        .filter(step -> !lsps.containsKey(step.slot()))
        .forEach(step -> planned.put(step.slot(), step));
    planned.forEach(
        (slot, step) ->
            step.paths()
                .forEach(
                    path -> members.add(pictures().member(name(bundle, slot), "planned", path))));
    Demand demand = bundle instanceof DemandBundle demanded ? demanded.demand : null;
    Ingress ingress = new Ingress(state, bundle);
    String status = Condition.of(bundle, state).label();
    List<String> warnings = new ArrayList<>(ingress.warnings(members.size()));
    if (status.equals("up")) {
      ingress
          .obstacle()
          .ifPresent(
              obstacle ->
                  warnings.add("It cannot be changed or repaired for now: " + obstacle + "."));
    }
    Lspa lspa = bundle.lspa();
    int states =
        lsps.values().stream()
            .filter(lsp -> lsp.rsvp)
            .flatMap(lsp -> lsp.upPaths(state.terrain()).stream())
            .mapToInt(path -> state.terrain().load().routers(path).length)
            .sum();
    return new DemandView(
        bundle.label(),
        demand == null ? "delegated" : "operator",
        from(bundle),
        to(bundle),
        status,
        bundle.bps(),
        carried(lsps.values()),
        objective(bundle).label(),
        lspa.setupPriority(),
        lspa.holdPriority(),
        lspa.localProtection(),
        ingress.rsvp() ? "rsvp" : "sr",
        Plans.constraints(bundle),
        states,
        members,
        reason(bundle, status, ingress, members),
        warnings);
  }

  LspView lsp(KnownLsp lsp) {
    Bundle bundle = state.bundles().of(lsp);
    String control =
        lsp.ours()
            ? (lsp.delegated || !state.mandate().leads() ? "created" : "orphaned")
            : lsp.delegated ? "delegated" : "reported";
    List<Path> paths = shown(lsp);
    Lspa lspa = lsp.lspa();
    MemberView first =
        pictures().member("", "", paths.isEmpty() ? Routes.unknown(0) : paths.get(0));
    return new LspView(
        lsp.router.name,
        lsp.label(),
        lsp.plspId,
        control,
        state(lsp),
        lsp.router.synchronised() == null,
        lsp.rsvp ? "rsvp" : "sr",
        Placer.sum(paths),
        lspa == null ? Demand.LOWEST_PRIORITY : lspa.setupPriority(),
        lspa == null ? 0 : lspa.holdPriority(),
        first.nodes(),
        first.links(),
        bundle == null ? null : bundle.label(),
        lsp.lastError);
  }

  OrderView order(
      KnownLsp lsp, Order.Action action, String status, List<Path> paths, String cause) {
    Bundle bundle = state.bundles().of(lsp);
    return new OrderView(
        lsp.router.name,
        lsp.label(),
        bundle == null ? "" : bundle.label(),
        action.label(),
        status,
        paths.stream().map(path -> pictures().member(lsp.label(), "ordered", path)).toList(),
        cause);
  }

  Stream<OrderView> steps(Bundle bundle) {
    Set<Integer> slots = new HashSet<>(bundle.members(state.routers()).keySet());
    String status =
        state.routers().paused(bundle.router(state.routers()), bundle.from) ? "paused" : "waiting";
    List<OrderView> orders = new ArrayList<>();
    for (Step step : bundle.steps) {
      Order.Action action =
          step.paths().isEmpty()
              ? Order.Action.DELETE
              : slots.add(step.slot()) ? Order.Action.CREATE : Order.Action.UPDATE;
      String name = name(bundle, step.slot());
      orders.add(
          new OrderView(
              from(bundle),
              name,
              bundle.label(),
              action.label(),
              status,
              step.paths().stream().map(path -> pictures().member(name, "planned", path)).toList(),
              bundle.cause));
    }
    return orders.stream();
  }

  private @Nullable String reason(
      Bundle bundle, String status, Ingress ingress, List<MemberView> members) {
    if (status.equals("up")) {
      return bundle.mergeHeld
          ? "Fewer members would do, but with no headroom. They merge once the demand has held still."
          : null;
    }
    Optional<String> accepted =
        members.stream()
            .filter(member -> member.state().equals("accepted"))
            .findFirst()
            .map(
                member ->
                    "The router has accepted " + member.lsp() + ", but does not report it up.");
    String reason =
        Stream.of(
                ingress.obstacle().map(obstacle -> "Nothing is sent: " + obstacle + "."),
                Optional.ofNullable(bundle.shortfall),
                Optional.ofNullable(bundle.lastError).map(error -> "Last error: " + error + "."),
                accepted)
            .flatMap(Optional::stream)
            .collect(Collectors.joining("\n"));
    return reason.isEmpty() ? null : reason;
  }

  private Objective objective(Bundle bundle) {
    return bundle instanceof DelegatedBundle delegated
        ? Terms.of(state.terrain().graph(), delegated.parent.intended)
            .objective(state.routers().policy(delegated.parent.router).objective())
        : ((DemandBundle) bundle).demand.objective();
  }

  private String state(KnownLsp lsp) {
    if (lsp.up() != null) {
      return lsp.upPaths(state.terrain()).isEmpty() ? "down" : "up";
    }
    return lsp.standing() != null ? "accepted" : "down";
  }

  /** What is up, or else what is ordered, or else what was last reported. */
  private static List<Path> shown(KnownLsp lsp) {
    Instance latest = lsp.latest();
    boolean ordered = lsp.order != null && !lsp.order.paths.isEmpty() && lsp.up() == null;
    return ordered || latest == null ? lsp.expected() : latest.shares();
  }

  private long carried(Collection<KnownLsp> members) {
    return members.stream().mapToLong(lsp -> Placer.sum(lsp.upPaths(state.terrain()))).sum();
  }

  private String name(Bundle bundle, int slot) {
    return bundle instanceof DelegatedBundle delegated && slot == Bundle.PARENT_SLOT
        ? delegated.parent.label()
        : new MemberName(bundle.key, slot).spell(state.tag());
  }

  private String from(Bundle bundle) {
    if (bundle.from != Router.UNTIED) {
      return pictures().name(bundle.from);
    }
    return bundle instanceof DelegatedBundle delegated
        ? delegated.parent.router.name
        : ((DemandBundle) bundle).demand.from();
  }

  private String to(Bundle bundle) {
    if (bundle.to != Router.UNTIED) {
      return pictures().name(bundle.to);
    }
    return bundle instanceof DelegatedBundle delegated
        ? Optional.ofNullable(delegated.parent.identifiers)
            .map(ids -> InetAddresses.toAddrString(ids.endpoint()))
            .orElse("unknown")
        : ((DemandBundle) bundle).demand.to();
  }

  private Pictures pictures() {
    return new Pictures(state.tag(), state.terrain().graph());
  }
}
