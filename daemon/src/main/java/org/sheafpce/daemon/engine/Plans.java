package org.sheafpce.daemon.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.ledger.Footprint;
import org.sheafpce.daemon.ledger.Resource;
import org.sheafpce.daemon.plan.Brief;
import org.sheafpce.daemon.plan.Member;
import org.sheafpce.daemon.plan.Plan;
import org.sheafpce.daemon.plan.Rival;
import org.sheafpce.daemon.routing.RouteConstraints;
import org.sheafpce.solver.Path;

/**
 * Checks plans against the ledger, makes them their bundles', and gives those that fell short
 * another try.
 */
final class Plans {
  /** How often bundles that are short look for room again, while room is coming free. */
  private static final long REGROW_MILLIS = 500;

  /** Bundles that are short or stuck, and the {@link Books#chances} that each has seen. */
  private final Map<Bundle, Long> wanting = new LinkedHashMap<>();

  private long chancesSeen;

  private boolean regrowDue;

  private final State state;
  private final Turn turn;
  private final Agenda agenda;
  private final Delegations delegations;

  Plans(State state, Delegations delegations) {
    this.state = state;
    this.turn = state.turn();
    this.agenda = state.agenda();
    this.delegations = delegations;
  }

  /** Whether a bundle's last plan left it short, or stuck on a drain. */
  boolean wanting(Bundle bundle) {
    return wanting.containsKey(bundle);
  }

  /** Has wanting bundles planned again, soon, if room has come free. */
  void watch() {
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
    // An operator's change is logged once it is stored.
    if (!bundle.locked) {
      log(bundle, brief, plan, shortfall);
    }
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
      delegated.unanswered &=
          !delegated.split()
              || plan.steps().stream().anyMatch(step -> step.slot() == Bundle.PARENT_SLOT);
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

  private void regrow() {
    regrowDue = false;
    long chances = state.books().chances();
    chancesSeen = chances;
    wanting.keySet().removeIf(bundle -> !state.bundles().holds(bundle));
    wanting.forEach(
        (bundle, seen) -> {
          if (seen != chances && underWay(bundle)) {
            // A plan that was replaced at every release would never be seen through.
            chancesSeen = -1;
          } else if (seen != chances && !bundle.stale) {
            agenda.hopeful.add(bundle);
          }
        });
  }

  private boolean underWay(Bundle bundle) {
    return !bundle.steps.isEmpty()
        && turn.now() >= bundle.notBefore
        && new Ingress(state, bundle).obstacle().isEmpty();
  }
}
