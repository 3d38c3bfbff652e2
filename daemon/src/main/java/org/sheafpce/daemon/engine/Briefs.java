package org.sheafpce.daemon.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.ledger.Booking;
import org.sheafpce.daemon.ledger.Footprint;
import org.sheafpce.daemon.ledger.Ledger;
import org.sheafpce.daemon.plan.Brief;
import org.sheafpce.daemon.plan.Member;
import org.sheafpce.daemon.plan.Member.Health;
import org.sheafpce.daemon.plan.Rival;
import org.sheafpce.daemon.plan.Want;
import org.sheafpce.daemon.request.SrHeadend;
import org.sheafpce.daemon.request.Terms;
import org.sheafpce.daemon.routing.Refusals;
import org.sheafpce.daemon.routing.RouteConstraints;
import org.sheafpce.pcep.Attributes;
import org.sheafpce.pcep.Lspa;
import org.sheafpce.solver.Constraints;
import org.sheafpce.solver.Objective;
import org.sheafpce.solver.Path;

/** Copies out of the live state what the planner needs to know. */
final class Briefs {
  /** What a bundle may preempt, and who holds each. Foreign use is held by nobody. */
  record Rivals(List<Rival> listed, Map<Rival, Tenant> holders, Set<Tenant> spared) {
    static final Rivals NONE = new Rivals(List.of(), Map.of(), Set.of());

    /** Safe on a worker: it looks into no tenant. */
    List<Rival> all() {
      return listed.stream()
          .filter(rival -> !holders.containsKey(rival) || !spared.contains(holders.get(rival)))
          .toList();
    }
  }

  private final State state;

  /** Many short bundles look for room in one round, and listing rivals walks the whole ledger. */
  private final Map<Integer, Rivals> listed = new HashMap<>();

  private List<Object> listedFor = List.of();

  Briefs(State state) {
    this.state = state;
  }

  /** The bundle as it stands. Both its ends must be in the topology. */
  Brief of(Bundle bundle) {
    if (bundle instanceof DemandBundle demanded) {
      return of(demanded, demanded.demand, bundle.freedom);
    }
    Ingress ingress = new Ingress(state, bundle);
    Terms terms = state.terrain().terms(((DelegatedBundle) bundle).parent.intended);
    Want want =
        want(
            bundle,
            ingress,
            bundle.bps(),
            terms.objective(ingress.policy().objective()),
            terms.constraints(),
            terms,
            bundle.lspa());
    return brief(bundle, want, bundle.lspa(), bundle.freedom);
  }

  /** The bundle, if this were its demand. */
  Brief of(DemandBundle bundle, Demand demand, Brief.Freedom freedom) {
    Terms plain = state.terrain().terms(Attributes.NONE);
    Lspa lspa = DemandBundle.lspa(demand);
    Want want =
        want(
            bundle,
            new Ingress(state, bundle, demand.signalling()),
            demand.bandwidth().bps(),
            demand.objective(),
            demand.constraints().equals(RouteConstraints.NONE)
                ? plain.constraints()
                : state.terrain().graph().knownConstraints(demand.constraints()),
            plain,
            lspa);
    return brief(bundle, want, lspa, freedom);
  }

  /** Everything that is held at a lower priority than this, other than by these bundles. */
  Rivals rivals(int setupPriority, Set<? extends Bundle> except) {
    List<Object> now =
        List.of(state.books().ledger.changes(), state.routers().pause, state.turn().now() / 1000);
    if (!now.equals(listedFor)) {
      listed.clear();
    }
    listedFor = now;
    Rivals all = listed.computeIfAbsent(setupPriority, this::list);
    Set<Tenant> spared = new HashSet<>(except);
    for (Bundle bundle : except) {
      spared.addAll(bundle.members(state.routers()).values());
    }
    return new Rivals(all.listed, all.holders, spared);
  }

  private Rivals list(int setupPriority) {
    Map<Rival, Tenant> holders = new LinkedHashMap<>();
    Ledger<Tenant> ledger = state.books().ledger;
    for (Tenant tenant : ledger.owners()) {
      Booking booking = ledger.booking(tenant);
      if (booking.holdPriority() > setupPriority) {
        Bundle bundle = state.bundles().of(tenant);
        boolean movable =
            tenant instanceof Bundle
                || (bundle != null
                    && tenant instanceof KnownLsp lsp
                    && !lsp.frozen()
                    && lsp.router.synchronised() != null
                    && !state.routers().paused(lsp.router));
        holders.put(
            new Rival(tenant.label(), booking.promised(), booking.holdPriority(), movable), tenant);
      }
    }
    return new Rivals(
        Stream.concat(holders.keySet().stream(), unreported(setupPriority).stream()).toList(),
        holders,
        Set.of());
  }

  /** The foreign use that floods show at a lower priority than this. */
  List<Rival> unreported(int setupPriority) {
    return state.books().ledger.foreignBelow(setupPriority).stream()
        .map(
            use ->
                new Rival(
                    "unreported LSPs on " + Refusals.ends(state.topology(), use.link()),
                    Footprint.of(out -> out.accept(use.link(), use.bps())),
                    use.holdPriority(),
                    false))
        .toList();
  }

  private Want want(
      Bundle bundle,
      Ingress ingress,
      long bps,
      Objective objective,
      Constraints constraints,
      Terms terms,
      Lspa lspa) {
    SrHeadend headend = ingress.headend();
    int most = Math.min(constraints.maxPaths(), ingress.mostMembers());
    boolean equal =
        constraints.equalShares()
            || (most > 1
                && (ingress.policy().equalShares() || (headend != null && !headend.weights())));
    // An SR path reserves nothing, so it can preempt nothing.
    int setupPriority = headend == null ? lspa.setupPriority() : Demand.LOWEST_PRIORITY;
    return new Want(
        bundle.from,
        bundle.to,
        bps,
        objective,
        constraints.toBuilder().maxPaths(most).equalShares(equal).build(),
        terms,
        setupPriority,
        headend);
  }

  private Brief brief(Bundle bundle, Want want, Lspa lspa, Brief.Freedom freedom) {
    List<Member> members = new ArrayList<>();
    Footprint held = Footprint.NONE;
    for (var entry : bundle.members(state.routers()).entrySet()) {
      KnownLsp lsp = entry.getValue();
      List<Member> shares = lsp.leaving() ? List.of() : members(entry.getKey(), lsp, bundle, lspa);
      members.addAll(shares);
      held = lsp.leaving() || !shares.isEmpty() ? held.plus(state.books().promised(lsp)) : held;
    }
    Router router = bundle.router(state.routers());
    Set<Integer> taken = router == null ? Set.of() : Set.copyOf(router.named(bundle.key).keySet());
    Footprint promised = held.plus(state.books().promised(bundle));
    return new Brief(
        bundle.label(), want, members, taken, held, promised, freedom, bundle.suspects.suspicion());
  }

  /** One member for each of an LSP's paths. None if it neither carries traffic nor takes orders. */
  private List<Member> members(int slot, KnownLsp lsp, Bundle bundle, Lspa wanted) {
    boolean permanent = slot == Bundle.PARENT_SLOT;
    Lspa known = lsp.agreedLspa != null ? lsp.agreedLspa : lsp.reportedLspa;
    Lspa ordered = lsp.order == null ? null : lsp.order.lspa;
    Lspa has = ordered != null ? ordered : known != null ? known : bundle.lspa();
    // The parent of a split must be told its share, or it would go on asking for the whole.
    boolean outdated =
        (bundle instanceof DelegatedBundle delegated && permanent)
            ? delegated.unanswered && delegated.split()
            : !Order.signalsAlike(has, wanted);
    List<Path> paths = lsp.expected();
    if (paths.isEmpty()) {
      Instance latest = lsp.latest();
      Path last = latest == null ? Routes.unknown(0) : latest.shares().get(0);
      return lsp.frozen()
          ? List.of()
          : List.of(new Member(slot, last, Health.DOWN, permanent, false));
    }
    List<Member> members = new ArrayList<>(paths.size());
    for (Path path : paths) {
      Health health = health(lsp, path, bundle);
      if (!lsp.frozen() || health == Health.FROZEN) {
        members.add(new Member(slot, path, health, permanent, outdated));
      }
    }
    return members;
  }

  private Health health(KnownLsp lsp, Path path, Bundle bundle) {
    Instance standing = lsp.order == null ? lsp.standing() : null;
    if (path.links().length == 0) {
      // A router's own route need not be traceable. Ours always is, unless a link of it has gone.
      boolean content =
          !lsp.ours()
              && standing != null
              && standing.up()
              && DelegatedBundle.alike(bundle.bps(), path.bandwidth());
      return content ? Health.FROZEN : Health.CUT;
    }
    if (state.terrain().cuts(path) || (standing != null && standing.strayed())) {
      return Health.CUT;
    }
    if (lsp.frozen()) {
      return Health.FROZEN;
    }
    if (lsp.evicted) {
      return Health.EVICTED;
    }
    return state.terrain().expels(path)
            || (bundle instanceof DelegatedBundle delegated && delegated.reroute)
        ? Health.LEAVING
        : Health.SOUND;
  }
}
