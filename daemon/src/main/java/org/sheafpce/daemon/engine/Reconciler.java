package org.sheafpce.daemon.engine;

import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.placement.Placer;
import org.sheafpce.daemon.plan.Brief;
import org.sheafpce.daemon.plan.Member;
import org.sheafpce.daemon.plan.Plan;
import org.sheafpce.daemon.plan.Planner;
import org.sheafpce.daemon.plan.Want;
import org.sheafpce.solver.Problem;
import org.sheafpce.solver.Solver;

/** Compares what each bundle should carry with what it has, and has the difference planned. */
final class Reconciler {

  /** How long after the start a bundle waits to grow for other routers to tell what they hold. */
  private static final long WARM_UP_MILLIS = 10_000;

  private final State state;
  private final Turn turn;
  private final Agenda agenda;
  private final Briefs briefs;
  private final Plans plans;

  private final Set<Bundle> solving = new HashSet<>();
  private final Set<Bundle> mayPreempt = new HashSet<>();
  private final Set<Bundle> early = new LinkedHashSet<>();

  /** During the warm-up, the bundles whose routers may not have synchronised yet. */
  private final Queue<Bundle> unheard = new ArrayDeque<>();

  private boolean warmUpBegun;
  private boolean warm;

  Reconciler(State state, Briefs briefs, Plans plans) {
    this.state = state;
    this.turn = state.turn();
    this.agenda = state.agenda();
    this.briefs = briefs;
    this.plans = plans;
  }

  /** Whether repairs are under way, which come before new demands. */
  boolean repairing() {
    return state.mandate().leads()
        && (!agenda.urgent.isEmpty() || solving.stream().anyMatch(bundle -> bundle.stale));
  }

  /** The next bundle of a line that needs the solver. */
  Optional<Pipeline.Attempt<?>> next(Agenda.Line line) {
    while (state.mandate().leads() && state.topology().complete() && !line.isEmpty()) {
      Bundle bundle = line.poll().orElseThrow();
      if (solving.contains(bundle) || !plannable(bundle)) {
        continue;
      }
      Brief brief = briefs.of(bundle);
      if (content(brief)) {
        plans.adopt(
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

  /** Leaves first among the bundles that were hit one whose repair can go on, if there is any. */
  void dropStalledRepairs() {
    Iterator<Bundle> hit = agenda.hit.iterator();
    while (hit.hasNext() && new Ingress(state, hit.next()).obstacle().isPresent()) {
      hit.remove();
    }
  }

  /** Ends the warm-up when it is time. */
  void watch() {
    if (!warmUpBegun && state.mandate().leads() && state.topology().complete()) {
      warmUpBegun = true;
      unheard.addAll(state.bundles().demands());
      turn.after(WARM_UP_MILLIS, this::warmUp);
    }
    while (!unheard.isEmpty()
        && (synchronised(unheard.element()) || !state.bundles().holds(unheard.element()))) {
      unheard.remove();
    }
    if (!warm && warmUpBegun && unheard.isEmpty()) {
      warmUp();
    }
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
    unheard.clear();
    early.stream().filter(state.bundles()::holds).forEach(agenda.urgent::add);
    early.clear();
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
              || (plans.wanting(bundle) && brief.want().setupPriority() < Demand.LOWEST_PRIORITY);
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
      if (bundle.version != version || !plans.stillFits(bundle, brief, plan, snapshot)) {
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
      plans.adopt(bundle, brief, plan, rivals, snapshot.chances());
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
