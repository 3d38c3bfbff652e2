package org.sheafpce.daemon.engine;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.demand.Signalling;
import org.sheafpce.daemon.engine.Outcome.Why;
import org.sheafpce.daemon.ledger.Footprint;
import org.sheafpce.daemon.load.LoadSheet;
import org.sheafpce.daemon.placement.Network;
import org.sheafpce.daemon.placement.Placer;
import org.sheafpce.daemon.plan.Brief;
import org.sheafpce.daemon.plan.Plan;
import org.sheafpce.daemon.plan.Planner;
import org.sheafpce.daemon.plan.Rival;
import org.sheafpce.daemon.plan.Want;
import org.sheafpce.daemon.view.PlacementView;
import org.sheafpce.solver.Solver;

/**
 * Demands as an operator would have them: checked, planned and described, with nothing changed yet.
 */
final class Drafts {
  /** A demand as it would be, and its bundle, which for a new one is not yet listed. */
  record Draft(
      Demand demand,
      @Nullable Demand old,
      DemandBundle bundle,
      long version,
      Brief brief,
      int lspsLeft) {}

  private final State state;
  private final Turn turn;
  private final Briefs briefs;
  private final Plans planBook;

  Drafts(State state, Briefs briefs, Plans planBook) {
    this.state = state;
    this.turn = state.turn();
    this.briefs = briefs;
    this.planBook = planBook;
  }

  List<Draft> of(List<Demand> demands, boolean replace) {
    Map<String, Draft> drafts = new LinkedHashMap<>();
    for (Demand given : demands) {
      DemandBundle bundle = state.bundles().named(given.name());
      if (drafts.containsKey(given.name())) {
        throw new Rejected(Why.INVALID, given.name() + " is given twice.");
      }
      if (bundle != null && !replace) {
        throw new Rejected(
            Why.EXISTS,
            "There is a demand "
                + given.name()
                + " already. Change it with 'demand set', or pick another name.");
      }
      drafts.put(given.name(), draft(Names.resolve(state.terrain().graph(), given), bundle));
    }
    int limit = turn.settings.limits().demands();
    if (state.bundles().demands().size()
            + drafts.values().stream().filter(draft -> draft.old == null).count()
        > limit) {
      throw new Rejected(Why.UNAVAILABLE, "That would pass the limit of " + limit + " demands.");
    }
    return List.copyOf(drafts.values());
  }

  private Draft draft(Demand demand, @Nullable DemandBundle existing) {
    DemandBundle bundle = existing != null ? existing : new DemandBundle(demand);
    Demand old = existing == null ? null : existing.demand;
    int from = state.terrain().node(demand.from());
    int to = state.terrain().node(demand.to());
    if (old == null) {
      bundle.from = from;
      bundle.to = to;
    } else if (from != bundle.from
        || to != bundle.to
        || changesSignalling(bundle, demand.signalling())) {
      throw new Rejected(
          Why.INVALID,
          "The ends and the signalling of "
              + demand.name()
              + " cannot be changed. Add a new demand, then remove this one.");
    }
    if (old == null || !old.constraints().equals(demand.constraints())) {
      // Throws if they name what is not there.
      Objects.requireNonNull(state.terrain().graph().constraints(demand.constraints()));
    }
    Brief.Freedom freedom =
        demand.equals(old)
            ? bundle.freedom
            : bundle.freedomToResize(bundle.bps(), demand.bandwidth().bps(), turn);
    return new Draft(
        demand,
        old,
        bundle,
        bundle.version,
        briefs.of(bundle, demand, freedom),
        new Ingress(state, bundle, demand.signalling()).mostMembers());
  }

  /**
   * Plans each demand in the room that the earlier ones leave, up to the first that does not fit.
   */
  static List<Plan> planAll(Solver solver, Network start, List<Draft> drafts, List<Rival> rivals) {
    List<Plan> plans = new ArrayList<>();
    Multiset<List<Integer>> added = HashMultiset.create();
    Network network = start;
    for (Draft draft : drafts) {
      Want want = draft.brief.want();
      List<Integer> ends = List.of(want.from(), want.to());
      int members = draft.brief.members().size();
      Brief brief =
          want.rsvp()
              ? draft.brief.with(want.atMost(Math.max(members, draft.lspsLeft - added.count(ends))))
              : draft.brief;
      Plan plan = Planner.plan(solver, network, brief, rivals);
      plans.add(plan);
      if (!admissible(draft, plan) || plans.size() == drafts.size()) {
        break;
      }
      added.add(ends, Math.max(0, plan.members().size() - members));
      network =
          network.after(
              Footprint.NONE,
              plan.claim(brief, network.load()).beyond(brief.promised().beyond(brief.held())));
    }
    return plans;
  }

  /**
   * A demand that is short already may be edited, so long as it asks for no more and loses nothing.
   */
  static boolean admissible(Draft draft, Plan plan) {
    long carried = Placer.sum(draft.brief.carrying());
    return plan.whole()
        || (draft.old != null
            && draft.demand.bandwidth().compareTo(draft.old.bandwidth()) <= 0
            && draft.demand.constraints().equals(draft.old.constraints())
            && !Placer.meets(carried, draft.demand.bandwidth().bps())
            && plan.bps() >= carried);
  }

  boolean stillFit(List<Draft> drafts, List<Plan> plans, Books.Snapshot snapshot) {
    List<Footprint> growths = new ArrayList<>();
    for (int i = 0; i < drafts.size(); i++) {
      Draft draft = drafts.get(i);
      boolean unchanged =
          draft.old != null
              ? draft.bundle.version == draft.version
              : state.bundles().named(draft.demand.name()) == null
                  && briefs
                      .of(draft.bundle, draft.demand, draft.brief.freedom())
                      .members()
                      .equals(draft.brief.members());
      if (!unchanged || !planBook.stillFits(draft.bundle, draft.brief, plans.get(i), snapshot)) {
        return false;
      }
      growths.add(planBook.growth(draft.bundle, draft.brief, plans.get(i)));
    }
    return state
        .books()
        .stillFits(
            snapshot,
            Stream.of(),
            Footprint.of(out -> growths.forEach(growth -> growth.forEach(out))));
  }

  Outcome placed(List<Draft> drafts, List<Plan> plans) {
    return new Outcome.Placed(
        IntStream.range(0, drafts.size())
            .mapToObj(
                i -> {
                  Draft draft = drafts.get(i);
                  Plan plan = plans.get(i);
                  Ingress ingress = new Ingress(state, draft.bundle, draft.demand.signalling());
                  List<String> warnings = new ArrayList<>(ingress.warnings(plan.members().size()));
                  ingress
                      .obstacle()
                      .ifPresent(
                          obstacle -> warnings.add("Nothing is sent for now: " + obstacle + "."));
                  if (plan.shortfall() != null) {
                    warnings.add(
                        planBook.explain(
                            draft.bundle,
                            draft.demand.name(),
                            draft.demand.constraints(),
                            plan.shortfall()));
                  }
                  Pictures pictures = new Pictures(state.tag(), state.terrain().graph());
                  return new PlacementView(
                      draft.demand.name(),
                      pictures.name(draft.bundle.from),
                      pictures.name(draft.bundle.to),
                      draft.demand.bandwidth().bps(),
                      LoadSheet.cost(
                              state.terrain().load(), plan.carrying(), draft.brief.want().rsvp())
                          .routerStates(),
                      plan.lowerBound(),
                      pictures.members(draft.demand.name(), plan.members(), "planned"),
                      plan.steps().size(),
                      plan.victims().stream().map(Rival::name).toList(),
                      warnings);
                })
            .toList());
  }

  private boolean changesSignalling(DemandBundle bundle, Signalling wanted) {
    return wanted != bundle.demand.signalling()
        && wanted != Signalling.AUTO
        && (wanted == Signalling.RSVP) != new Ingress(state, bundle).rsvp();
  }
}
