package org.sheafpce.daemon.engine;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.demand.Demand;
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
 * Carries out operators' changes to demands, one at a time: plan, book, store, answer. No order
 * leaves before the change is durable, so a crash can leave no LSP that the store cannot account
 * for.
 */
final class Admissions {
  /** How long a change waits for the first topology, for repairs, or for a calm moment. */
  private static final long PATIENCE_MILLIS = 10_000;

  /** How long a change that does not fit waits for deletes that are under way. */
  private static final long SETTLING_MILLIS = 2000;

  private static final long RETRY_MILLIS = 100;

  /** A demand as it would be, and its bundle, which for a new one is not yet listed. */
  private record Draft(
      Demand demand,
      @Nullable Demand old,
      DemandBundle bundle,
      long version,
      Brief brief,
      int lspsLeft) {}

  private static final class Pending {
    final Event.Commanded event;
    final long since;
    long notBefore;
    boolean mayPreempt;
    int conflicts;

    Pending(Event.Commanded event, long since) {
      this.event = event;
      this.since = since;
    }
  }

  private final State state;
  private final Turn turn;
  private final Briefs briefs;
  private final Reconciler reconciler;
  private final Deque<Pending> queue = new ArrayDeque<>();
  private boolean busy;

  Admissions(State state, Briefs briefs, Reconciler reconciler) {
    this.state = state;
    this.turn = state.turn();
    this.briefs = briefs;
    this.reconciler = reconciler;
  }

  void add(Event.Commanded event) {
    if (queue.size() >= turn.settings.limits().pendingCommands()) {
      throw new Rejected(
          Why.UNAVAILABLE,
          queue.size() + " changes are waiting already, which is the limit. Try again later.");
    }
    queue.add(new Pending(event, turn.now()));
    turn.wakeAt(turn.now() + PATIENCE_MILLIS);
  }

  /** Begins the next change, if it is its time. */
  void run() {
    while (!busy && !queue.isEmpty()) {
      Pending pending = queue.element();
      boolean calm = state.topology().complete() && !reconciler.repairing();
      boolean removal = pending.event.command() instanceof Command.RemoveDemand;
      if (turn.now() < pending.notBefore
          || (!calm && !removal && turn.now() < pending.since + PATIENCE_MILLIS)) {
        return;
      }
      busy = true;
      try {
        begin(pending);
      } catch (Rejected e) {
        answer(e.outcome());
      } catch (IllegalArgumentException e) {
        answer(new Outcome.Refused(Why.INVALID, String.valueOf(e.getMessage())));
      }
    }
  }

  private void begin(Pending pending) {
    Command command = pending.event.command();
    if (command instanceof Command.RemoveDemand remove) {
      remove(existing(remove.name()), pending.event.user());
    } else if (!state.topology().complete()) {
      throw new Rejected(
          Why.UNAVAILABLE,
          "The topology is not in yet, so nothing can be placed. 'show status' tells the state of the feeds.");
    } else if (command instanceof Command.EditDemand edit) {
      solve(
          pending,
          drafts(List.of(edit.edit().apply(existing(edit.name()).demand)), true),
          edit.dryRun());
    } else if (command instanceof Command.PutDemands put) {
      solve(pending, drafts(put.demands(), put.replace()), put.dryRun());
    }
  }

  private void remove(DemandBundle bundle, String user) {
    turn.write(
        List.of(new Change.RemoveDemand(bundle.key)),
        () -> {
          int members = bundle.members(state.routers()).size();
          state
              .note("demand", "removed", bundle)
              .who(user)
              .cause(null)
              .change(describe(bundle.demand), null)
              .log();
          state.bundles().remove(bundle);
          answer(
              new Outcome.Done(
                  "Removed "
                      + bundle.key
                      + "; "
                      + members
                      + (members == 1 ? " LSP" : " LSPs")
                      + " to delete."));
        },
        this::notStored);
  }

  private List<Draft> drafts(List<Demand> demands, boolean replace) {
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
    } else if (from != bundle.from || to != bundle.to || demand.signalling() != old.signalling()) {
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

  private void solve(Pending pending, List<Draft> drafts, boolean dryRun) {
    Books.Snapshot snapshot = state.books().snapshot();
    int highest =
        drafts.stream()
            .mapToInt(draft -> draft.brief.want().setupPriority())
            .min()
            .orElse(Demand.LOWEST_PRIORITY);
    Briefs.Rivals rivals =
        pending.mayPreempt
            ? briefs.rivals(highest, drafts.stream().map(Draft::bundle).collect(Collectors.toSet()))
            : Briefs.Rivals.NONE;
    turn.emit(
        new Effect.Run(
            new Work<>(
                solver -> planAll(solver, snapshot.network(), drafts, rivals.all()),
                plans -> {
                  int last = plans.size() - 1;
                  if (last >= 0 && !admissible(drafts.get(last), plans.get(last))) {
                    refuse(pending, drafts.get(last), plans.get(last), snapshot);
                  } else if (dryRun) {
                    answer(placed(drafts, plans));
                  } else if (stillFit(drafts, plans, snapshot)) {
                    store(pending.event.user(), drafts, plans, rivals, snapshot);
                  } else if (++pending.conflicts > 10
                      && turn.now() > pending.since + PATIENCE_MILLIS) {
                    answer(
                        new Outcome.Refused(
                            Why.UNAVAILABLE,
                            "The network kept changing while this was placed, and nothing was changed. Try again, or with fewer demands at once."));
                  } else {
                    busy = false;
                  }
                },
                reason -> answer(new Outcome.Refused(Why.UNAVAILABLE, reason)))));
  }

  /**
   * Plans each demand in the room that the earlier ones leave, up to the first that does not fit.
   */
  private static List<Plan> planAll(
      Solver solver, Network start, List<Draft> drafts, List<Rival> rivals) {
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
  private static boolean admissible(Draft draft, Plan plan) {
    long carried = Placer.sum(draft.brief.carrying());
    return plan.whole()
        || (draft.old != null
            && draft.demand.bandwidth().compareTo(draft.old.bandwidth()) <= 0
            && draft.demand.constraints().equals(draft.old.constraints())
            && !Placer.meets(carried, draft.demand.bandwidth().bps())
            && plan.bps() >= carried);
  }

  private void refuse(Pending pending, Draft draft, Plan plan, Books.Snapshot snapshot) {
    boolean young = turn.now() < pending.since + SETTLING_MILLIS;
    if (!pending.mayPreempt && draft.brief.want().setupPriority() < Demand.LOWEST_PRIORITY) {
      pending.mayPreempt = true;
      busy = false;
    } else if (young && (snapshot.chances() != state.books().chances() || roomIsComing())) {
      pending.notBefore = turn.now() + RETRY_MILLIS;
      turn.wakeAt(pending.notBefore);
      busy = false;
    } else {
      answer(
          new Outcome.Refused(
              Why.DOES_NOT_FIT,
              reconciler.explain(
                  draft.bundle,
                  draft.demand.name(),
                  draft.demand.constraints(),
                  Objects.requireNonNull(plan.shortfall()))));
    }
  }

  private boolean roomIsComing() {
    return state.routers().all().stream()
        .anyMatch(
            router ->
                router.session != null
                    && router.session.orders.values().stream()
                        .anyMatch(order -> order.action != Order.Action.CREATE));
  }

  private boolean stillFit(List<Draft> drafts, List<Plan> plans, Books.Snapshot snapshot) {
    List<Footprint> growths = new ArrayList<>();
    for (int i = 0; i < drafts.size(); i++) {
      Draft draft = drafts.get(i);
      boolean unchanged =
          draft.old != null
              ? draft.bundle.version == draft.version
              : briefs
                  .of(draft.bundle, draft.demand, draft.brief.freedom())
                  .members()
                  .equals(draft.brief.members());
      if (!unchanged || !reconciler.stillFits(draft.bundle, draft.brief, plans.get(i), snapshot)) {
        return false;
      }
      growths.add(reconciler.growth(draft.bundle, draft.brief, plans.get(i)));
    }
    return state
        .books()
        .stillFits(
            snapshot,
            Stream.of(),
            Footprint.of(out -> growths.forEach(growth -> growth.forEach(out))));
  }

  private void store(
      String user,
      List<Draft> drafts,
      List<Plan> plans,
      Briefs.Rivals rivals,
      Books.Snapshot snapshot) {
    for (int i = 0; i < drafts.size(); i++) {
      Draft draft = drafts.get(i);
      DemandBundle bundle = draft.bundle;
      // A member whose router reports no LSPA has the one that the demand had until now.
      bundle
          .members(state.routers())
          .values()
          .forEach(lsp -> lsp.lspa = Objects.requireNonNullElse(lsp.lspa, bundle.lspa()));
      bundle.demand = draft.demand;
      if (draft.old == null) {
        state.bundles().add(bundle);
      } else if (!draft.demand.equals(draft.old)) {
        bundle.resized(draft.old.bandwidth().bps(), turn);
      }
      bundle.locked = true;
      bundle.notBefore = 0;
      bundle.who = user;
      bundle.cause = draft.old == null ? "the demand was added" : "the demand was changed";
      reconciler.adopt(bundle, draft.brief, plans.get(i), rivals, snapshot.chances());
    }
    Outcome placed = placed(drafts, plans);
    turn.write(
        drafts.stream().<Change>map(draft -> new Change.PutDemand(draft.demand)).toList(),
        () -> {
          for (Draft draft : drafts) {
            state
                .note("demand", draft.old == null ? "added" : "changed", draft.bundle)
                .who(user)
                .cause(null)
                .change(draft.old == null ? null : describe(draft.old), describe(draft.demand))
                .log();
            unlock(draft.bundle);
          }
          answer(placed);
        },
        reason -> {
          drafts.forEach(this::rollBack);
          notStored(reason);
        });
  }

  private void rollBack(Draft draft) {
    if (draft.old == null) {
      state.bundles().remove(draft.bundle);
      return;
    }
    draft.bundle.demand = draft.old;
    draft.bundle.freedom = Brief.Freedom.REPAIR;
    draft.bundle.steps.clear();
    state.books().book(draft.bundle);
    state.agenda().replan(draft.bundle, "a change could not be stored", Note.SHEAF);
    unlock(draft.bundle);
  }

  private void unlock(Bundle bundle) {
    bundle.locked = false;
    state.agenda().sendable.add(bundle);
    if (bundle.stale) {
      state.agenda().replan(bundle);
    }
  }

  private Outcome placed(List<Draft> drafts, List<Plan> plans) {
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
                        reconciler.explain(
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

  private String describe(Demand demand) {
    List<String> parts =
        new ArrayList<>(
            List.of(
                demand.bandwidth().toString(),
                demand.objective().label(),
                "priority " + demand.setupPriority() + "/" + demand.holdPriority()));
    if (demand.localProtection()) {
      parts.add("local protection");
    }
    parts.addAll(demand.constraints().asOptions());
    return String.join(", ", parts);
  }

  private DemandBundle existing(String name) {
    DemandBundle bundle = state.bundles().named(name);
    if (bundle == null) {
      throw Rejected.noDemand(name);
    }
    return bundle;
  }

  private void notStored(String reason) {
    answer(Controls.notStored(reason));
  }

  private void answer(Outcome outcome) {
    turn.emit(new Effect.Reply(queue.remove().event.id(), outcome));
    busy = false;
  }
}
