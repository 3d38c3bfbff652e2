package org.sheafpce.daemon.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.engine.Drafts.Draft;
import org.sheafpce.daemon.engine.Outcome.Why;
import org.sheafpce.daemon.plan.Brief;
import org.sheafpce.daemon.plan.Plan;
import org.sheafpce.daemon.plan.Rival;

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
  private final Plans planBook;
  private final Drafts drafting;
  private final Deque<Pending> queue = new ArrayDeque<>();
  private boolean busy;

  Admissions(State state, Briefs briefs, Reconciler reconciler, Plans planBook) {
    this.state = state;
    this.turn = state.turn();
    this.briefs = briefs;
    this.reconciler = reconciler;
    this.planBook = planBook;
    this.drafting = new Drafts(state, briefs, planBook);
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
      state.mandate().require();
      remove(existing(remove.name()), pending.event.user());
    } else if (!state.topology().complete()) {
      throw new Rejected(
          Why.UNAVAILABLE,
          "The topology is not in yet, so nothing can be placed. 'show status' tells the state of the feeds.");
    } else if (command instanceof Command.EditDemand edit) {
      solve(
          pending,
          drafting.of(List.of(edit.edit().apply(existing(edit.name()).demand)), true),
          edit.dryRun());
    } else if (command instanceof Command.PutDemands put) {
      solve(pending, drafting.of(put.demands(), put.replace()), put.dryRun());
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

  private void solve(Pending pending, List<Draft> drafts, boolean dryRun) {
    Books.Snapshot snapshot = state.books().snapshot();
    int highest =
        drafts.stream()
            .mapToInt(draft -> draft.brief().want().setupPriority())
            .min()
            .orElse(Demand.LOWEST_PRIORITY);
    Briefs.Rivals rivals =
        pending.mayPreempt
            ? briefs.rivals(highest, drafts.stream().map(Draft::bundle).collect(Collectors.toSet()))
            : Briefs.Rivals.NONE;
    turn.emit(
        new Effect.Run(
            new Work<>(
                solver -> Drafts.planAll(solver, snapshot.network(), drafts, rivals.all()),
                plans -> {
                  int last = plans.size() - 1;
                  if (last >= 0 && !Drafts.admissible(drafts.get(last), plans.get(last))) {
                    refuse(pending, drafts.get(last), plans.get(last), snapshot);
                  } else if (dryRun) {
                    answer(drafting.placed(drafts, plans));
                  } else if (!state.mandate().leads()) {
                    answer(state.mandate().refusal());
                  } else if (drafting.stillFit(drafts, plans, snapshot)) {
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

  private void refuse(Pending pending, Draft draft, Plan plan, Books.Snapshot snapshot) {
    boolean young = turn.now() < pending.since + SETTLING_MILLIS;
    if (!pending.mayPreempt && draft.brief().want().setupPriority() < Demand.LOWEST_PRIORITY) {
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
              planBook.explain(
                  draft.bundle(),
                  draft.demand().name(),
                  draft.demand().constraints(),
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

  private void store(
      String user,
      List<Draft> drafts,
      List<Plan> plans,
      Briefs.Rivals rivals,
      Books.Snapshot snapshot) {
    for (int i = 0; i < drafts.size(); i++) {
      Draft draft = drafts.get(i);
      DemandBundle bundle = draft.bundle();
      // A member whose router reports no LSPA has the one that the demand had until now.
      bundle
          .members(state.routers())
          .values()
          .forEach(lsp -> lsp.agreedLspa = lsp.lspa() == null ? bundle.lspa() : lsp.agreedLspa);
      bundle.demand = draft.demand();
      if (draft.old() == null) {
        state.bundles().add(bundle);
      } else if (!draft.demand().equals(draft.old())) {
        bundle.resized(draft.old().bandwidth().bps(), turn);
      }
      bundle.locked = true;
      bundle.notBefore = 0;
      bundle.who = user;
      bundle.cause = draft.old() == null ? "the demand was added" : "the demand was changed";
      planBook.adopt(bundle, draft.brief(), plans.get(i), rivals, snapshot.chances());
    }
    Outcome placed = drafting.placed(drafts, plans);
    turn.write(
        drafts.stream().<Change>map(draft -> new Change.PutDemand(draft.demand())).toList(),
        () -> {
          for (int i = 0; i < drafts.size(); i++) {
            Draft draft = drafts.get(i);
            String victims =
                plans.get(i).victims().stream().map(Rival::name).collect(Collectors.joining(", "));
            state
                .note(
                    "demand",
                    (draft.old() == null ? "added" : "changed")
                        + (victims.isEmpty() ? "" : ", preempting " + victims),
                    draft.bundle())
                .who(user)
                .cause(null)
                .change(
                    draft.old() == null ? null : describe(draft.old()), describe(draft.demand()))
                .log();
            unlock(draft.bundle());
          }
          answer(placed);
        },
        reason -> {
          drafts.forEach(this::rollBack);
          notStored(reason);
        });
  }

  private void rollBack(Draft draft) {
    if (draft.old() == null) {
      state.bundles().remove(draft.bundle());
      return;
    }
    draft.bundle().demand = draft.old();
    draft.bundle().freedom = Brief.Freedom.REPAIR;
    draft.bundle().steps.clear();
    state.books().book(draft.bundle());
    state.agenda().replan(draft.bundle(), "a change could not be stored", Note.SHEAF);
    unlock(draft.bundle());
  }

  private void unlock(Bundle bundle) {
    bundle.locked = false;
    state.agenda().sendable.add(bundle);
    if (bundle.stale) {
      state.agenda().replan(bundle);
    }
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
