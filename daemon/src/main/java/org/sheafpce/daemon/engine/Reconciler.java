package org.sheafpce.daemon.engine;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.ledger.Footprint;
import org.sheafpce.daemon.ledger.Resource;
import org.sheafpce.daemon.placement.Placer;
import org.sheafpce.daemon.plan.Brief;
import org.sheafpce.daemon.plan.Member;
import org.sheafpce.daemon.plan.Plan;
import org.sheafpce.daemon.plan.Planner;
import org.sheafpce.daemon.plan.Rival;
import org.sheafpce.daemon.plan.Want;
import org.sheafpce.daemon.routing.RouteConstraints;
import org.sheafpce.solver.Path;
import org.sheafpce.solver.Problem;
import org.sheafpce.solver.Solver;

/** Compares what each bundle should carry with what it has, and has the difference planned. */
final class Reconciler {
  /** How often bundles that are short look for room again, while room is coming free. */
  private static final long REGROW_MILLIS = 500;

  /** How long after the start a bundle waits to grow for other routers to tell what they hold. */
  private static final long WARM_UP_MILLIS = 10_000;

  private final State state;
  private final Turn turn;
  private final Agenda agenda;
  private final Briefs briefs;
  private final Delegations delegations;

  /** Bundles that are short or stuck, and the {@link Books#chances} that each has seen. */
  private final Map<Bundle, Long> wanting = new LinkedHashMap<>();

  private final Set<Bundle> solving = new HashSet<>();
  private final Set<Bundle> mayPreempt = new HashSet<>();
  private final Set<Bundle> early = new LinkedHashSet<>();
  private long chancesSeen;
  private boolean regrowDue;
  private boolean warmUpBegun;
  private boolean warm;

  Reconciler(State state, Briefs briefs, Delegations delegations) {
    this.state = state;
    this.turn = state.turn();
    this.agenda = state.agenda();
    this.briefs = briefs;
    this.delegations = delegations;
  }

  /** Whether repairs are under way, which come before new demands. */
  boolean repairing() {
    return !agenda.urgent.isEmpty() || solving.stream().anyMatch(bundle -> bundle.stale);
  }

  /** The next bundle of a line that needs the solver. */
  Optional<Pipeline.Attempt<?>> next(Agenda.Line line) {
    while (state.topology().complete() && !line.isEmpty()) {
      Bundle bundle = line.poll().orElseThrow();
      if (solving.contains(bundle) || !plannable(bundle)) {
        continue;
      }
      Brief brief = briefs.of(bundle);
      if (content(brief)) {
        adopt(
            bundle,
            brief,
            new Plan(brief.members(), List.of(), 0, null, bundle.mergeHeld, List.of()),
            Briefs.Rivals.NONE,
            0);
      } else if (!warm && !bundle.planned && brief.members().stream().allMatch(Member::carries)) {
        early.add(bundle);
      } else {
        return Optional.of(new Replan(bundle, brief));
      }
    }
    return Optional.empty();
  }

  /**
   * Ends the warm-up when it is time, and gives short bundles another try when there may be room.
   */
  void watch() {
    if (!warmUpBegun && state.topology().complete()) {
      warmUpBegun = true;
      turn.after(WARM_UP_MILLIS, this::warmUp);
    }
    if (!warm && warmUpBegun && state.bundles().demands().stream().allMatch(this::synchronised)) {
      warmUp();
    }
    long chances = state.books().chances();
    if (!regrowDue && !wanting.isEmpty() && chances != chancesSeen) {
      regrowDue = true;
      turn.after(REGROW_MILLIS, this::regrow);
    }
  }

  /** Whether a plan made on a snapshot can still be booked. */
  boolean stillFits(Bundle bundle, Brief brief, Plan plan, Books.Snapshot snapshot) {
    boolean grows = plan.members().size() > brief.members().size();
    return state
            .books()
            .stillFits(
                snapshot,
                plan.steps().stream().flatMap(step -> step.paths().stream()),
                growth(bundle, brief, plan))
        && !(grows
            && brief.want().rsvp()
            && plan.members().size() > new Ingress(state, bundle).mostMembers());
  }

  /** What a plan needs beyond all that the bundle has been promised. */
  Footprint growth(Bundle bundle, Brief brief, Plan plan) {
    return state
        .books()
        .claim(bundle, plan.steps(), brief.want().rsvp())
        .beyond(state.books().promised(bundle));
  }

  /**
   * Makes a plan the bundle's, and books it.
   *
   * @param chances the {@link Books#chances} when the plan was begun
   */
  void adopt(Bundle bundle, Brief brief, Plan plan, Briefs.Rivals rivals, long chances) {
    String shortfall =
        plan.shortfall() == null
            ? null
            : explain(bundle, bundle.label(), constraints(bundle), plan.shortfall());
    log(bundle, brief, plan, shortfall);
    bundle.steps.clear();
    bundle.steps.addAll(plan.steps());
    bundle.target = plan.members();
    bundle.rsvp = brief.want().rsvp();
    bundle.version++;
    bundle.stale = false;
    bundle.planned = true;
    bundle.blockedUntil = 0;
    bundle.shortfall = shortfall;
    bundle.settling &= plan.whole();
    agenda.urgent.remove(bundle);
    state.books().book(bundle);
    agenda.sendable.add(bundle);
    bundle
        .members(state.routers())
        .forEach(
            (slot, lsp) ->
                lsp.evicted &= plan.steps().stream().anyMatch(step -> step.slot() == slot));
    noteVictims(bundle, plan, rivals);
    holdMerge(bundle, plan);
    if (plan.whole() && !plan.stuck()) {
      wanting.remove(bundle);
    } else {
      wanting.put(bundle, chances);
      chancesSeen = Math.min(chancesSeen, chances);
    }
    if (bundle instanceof DelegatedBundle delegated) {
      delegated.reroute &= !plan.steps().isEmpty();
      delegations.remember(
          delegated, plan.whole() && plan.members().size() == 1 && !delegated.split());
    }
  }

  /** A shortfall in words. */
  String explain(
      Bundle bundle, String name, RouteConstraints constraints, Plan.Shortfall shortfall) {
    return shortfall.describe(name, state.topology(), constraints)
        + new Ingress(state, bundle).limitation().map(" "::concat).orElse("");
  }

  static RouteConstraints constraints(Bundle bundle) {
    return bundle instanceof DemandBundle demanded
        ? demanded.demand.constraints()
        : RouteConstraints.NONE;
  }

  /**
   * Without its router's word on what it holds, only a bundle that holds nothing yet can be
   * planned.
   */
  private boolean plannable(Bundle bundle) {
    return state.bundles().holds(bundle)
        && !bundle.locked
        && bundle.from != Router.UNTIED
        && bundle.to != Router.UNTIED
        && bundle.from != bundle.to
        && (synchronised(bundle)
            || (bundle.planned && bundle.settling && bundle.members(state.routers()).isEmpty()));
  }

  private boolean synchronised(Bundle bundle) {
    Router router = bundle.router(state.routers());
    return router != null && router.synchronised() != null;
  }

  /**
   * Whether a bundle is as it should be. That takes no solver, which keeps a synchronisation cheap.
   */
  private boolean content(Brief brief) {
    Want want = brief.want();
    return brief.freedom() == Brief.Freedom.REPAIR
        && brief.adds()
        && brief.members().stream()
            .allMatch(
                member ->
                    member.health() == Member.Health.FROZEN
                        || (member.health() == Member.Health.SOUND && !member.outdated()))
        && Placer.allows(
            Problem.of(
                    state.terrain().graph().graph(),
                    state.terrain().unlimited(),
                    want.from(),
                    want.to(),
                    want.bps())
                .withConstraints(want.constraints()),
            brief.paths(Member.Health.SOUND));
  }

  private void warmUp() {
    warm = true;
    early.stream().filter(state.bundles()::holds).forEach(agenda.urgent::add);
    early.clear();
  }

  private void regrow() {
    regrowDue = false;
    chancesSeen = state.books().chances();
    wanting.keySet().removeIf(bundle -> !state.bundles().holds(bundle));
    wanting.forEach(
        (bundle, seen) -> {
          if (seen != chancesSeen && !bundle.stale) {
            agenda.hopeful.add(bundle);
          }
        });
  }

  private void noteVictims(Bundle bundle, Plan plan, Briefs.Rivals rivals) {
    List<KnownLsp> toEvict = new ArrayList<>();
    bundle.evicting = List.of();
    for (Rival victim : plan.victims()) {
      Tenant holder = rivals.holders().get(victim);
      if (holder instanceof Bundle planned && state.bundles().holds(planned)) {
        agenda.replan(planned, bundle.label() + " has a higher priority", bundle.who);
        // Some of what it had only planned may have been ordered since.
        planned.members(state.routers()).values().stream()
            .filter(
                lsp ->
                    lsp.order != null
                        && !state
                            .books()
                            .held(lsp)
                            .all(
                                (resource, unused) ->
                                    !Resource.isLink(resource)
                                        || !victim.footprint().touches(resource)))
            .forEach(toEvict::add);
      } else if (holder instanceof KnownLsp lsp && victim.movable()) {
        toEvict.add(lsp);
      }
    }
    bundle.toEvict = toEvict;
    bundle.preempts = !plan.victims().isEmpty();
  }

  private void holdMerge(Bundle bundle, Plan plan) {
    long due = bundle.resizedAt + turn.timers().mergeAfter().toMillis();
    if (plan.mergeHeld() && bundle.freedom == Brief.Freedom.RESHAPE_WITH_HEADROOM) {
      long resizedAt = bundle.resizedAt;
      turn.at(
          due,
          () -> {
            if (bundle.mergeHeld
                && bundle.resizedAt == resizedAt
                && state.bundles().holds(bundle)) {
              bundle.freedom = Brief.Freedom.RESHAPE;
              agenda.replan(bundle, "its demand has held still", Note.SHEAF);
            }
          });
    }
    bundle.mergeHeld = plan.mergeHeld();
    // The freedom lasts until the steps are done, so that a retry aims for the same shape.
    bundle.freedom = plan.steps().isEmpty() ? Brief.Freedom.REPAIR : bundle.freedom;
  }

  private void log(Bundle bundle, Brief brief, Plan plan, @Nullable String shortfall) {
    if (!plan.steps().isEmpty() && !List.copyOf(bundle.steps).equals(plan.steps())) {
      String preempts =
          plan.victims().isEmpty()
              ? ""
              : ", preempting "
                  + plan.victims().stream().map(Rival::name).collect(Collectors.joining(", "));
      List<Path> before =
          brief.members().stream()
              .map(Member::path)
              .filter(path -> path.links().length > 0)
              .toList();
      state
          .note(
              "plan",
              plan.steps().size() + (plan.steps().size() == 1 ? " order" : " orders") + preempts,
              bundle)
          .change(state.describe(before), state.describe(plan.carrying()))
          .log();
    }
    if (shortfall != null && bundle.shortfall == null) {
      state.note("alarm", "short: " + shortfall.replace('\n', ' '), bundle).log();
    }
  }

  private final class Replan implements Pipeline.Attempt<Plan> {
    private final Bundle bundle;
    private final Brief brief;
    private final long version;
    private final Books.Snapshot snapshot = state.books().snapshot();
    private final boolean withRivals;
    private final Briefs.Rivals rivals;

    Replan(Bundle bundle, Brief brief) {
      this.bundle = bundle;
      this.brief = brief;
      this.version = bundle.version;
      // Listing the rivals costs as much as there are LSPs, so it waits until free room has not
      // sufficed.
      this.withRivals =
          mayPreempt.remove(bundle)
              || (wanting.containsKey(bundle)
                  && brief.want().setupPriority() < Demand.LOWEST_PRIORITY);
      this.rivals =
          withRivals
              ? briefs.rivals(brief.want().setupPriority(), Set.of(bundle))
              : Briefs.Rivals.NONE;
      solving.add(bundle);
    }

    @Override
    public Plan solve(Solver solver) {
      return Planner.plan(solver, snapshot.network(), brief, rivals.all());
    }

    @Override
    public boolean commit(Plan plan) {
      if (bundle.version != version || !stillFits(bundle, brief, plan, snapshot)) {
        return false;
      }
      if (!plan.whole() && !withRivals && brief.want().setupPriority() < Demand.LOWEST_PRIORITY) {
        mayPreempt.add(bundle);
        return false;
      }
      solving.remove(bundle);
      if (!bundle.stale
          && !plan.steps().isEmpty()
          && bundle.steps.isEmpty()
          && bundle.freedom == Brief.Freedom.REPAIR) {
        bundle.cause = "room came free";
        bundle.who = Note.SHEAF;
      }
      adopt(bundle, brief, plan, rivals, snapshot.chances());
      return true;
    }

    @Override
    public void requeue() {
      solving.remove(bundle);
      if (state.bundles().holds(bundle)) {
        (bundle.stale ? agenda.urgent : agenda.hopeful).add(bundle);
      } else {
        mayPreempt.remove(bundle);
      }
    }

    @Override
    public void fail(String reason) {
      solving.remove(bundle);
      bundle.lastError = reason;
      bundle.notBefore = 0;
      state.delay(bundle, turn.backOff(bundle.suspects.failed()));
    }
  }
}
