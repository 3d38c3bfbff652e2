package org.sheafpce.daemon.engine;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.engine.Order.Action;
import org.sheafpce.daemon.ledger.Ledger;
import org.sheafpce.daemon.ledger.Resource;
import org.sheafpce.daemon.plan.Brief;
import org.sheafpce.daemon.plan.Member;
import org.sheafpce.daemon.plan.Step;
import org.sheafpce.pcep.Lsp;
import org.sheafpce.pcep.Route;
import org.sheafpce.solver.Path;

/**
 * Turns plans and chores into orders, as fast as each router's pace and the room in the ledger
 * allow.
 */
final class Dispatcher {
  /**
   * How long a step waits for room that nothing is known to be leaving, before it is planned anew.
   */
  private static final long PATIENCE_MILLIS = 1000;

  private final State state;
  private final Turn turn;
  private final Agenda agenda;
  private final Orders orders;
  private final Delegations delegations;
  private final Chores chores;

  /** Bundles that wait for an LSP to let go of room. */
  private final Set<Bundle> blocked = new LinkedHashSet<>();

  /** Bundles that wait for their victims. */
  private final Set<Bundle> preempting = new LinkedHashSet<>();

  private long dropsSeen;

  Dispatcher(State state, Orders orders, Delegations delegations, Chores chores) {
    this.state = state;
    this.turn = state.turn();
    this.agenda = state.agenda();
    this.orders = orders;
    this.delegations = delegations;
    this.chores = chores;
  }

  void run() {
    long drops = state.books().ledger.heldDrops();
    agenda.sendable.addAll(drain(preempting));
    if (drops != dropsSeen) {
      dropsSeen = drops;
      agenda.sendable.addAll(drain(blocked));
    }
    while (!agenda.sendable.isEmpty() || !agenda.receptive.isEmpty()) {
      drain(agenda.sendable).forEach(this::enlist);
      drain(agenda.receptive).forEach(this::serve);
    }
  }

  private void enlist(Tenant tenant) {
    agenda.touch(tenant);
    Router router = null;
    if (tenant instanceof KnownLsp lsp && chores.due(lsp).isPresent()) {
      router = lsp.router;
    } else if (tenant instanceof KnownLsp lsp) {
      chores.lookAgainLater(lsp);
    } else if (tenant instanceof Bundle bundle && state.bundles().holds(bundle)) {
      router = bundle.steps.isEmpty() ? null : bundle.router(state.routers());
      finish(bundle);
    }
    if (router != null) {
      router.pacer.waiting.add(tenant);
      agenda.receptive.add(router);
    }
  }

  private void serve(Router router) {
    Router.Session session = router.synchronised();
    Pacer pacer = router.pacer;
    if (session == null) {
      pacer.waiting.clear();
      return;
    }
    if (state.routers().paused(router)) {
      pacer.waiting.removeIf(
          tenant -> !(tenant instanceof KnownLsp lsp && chores.outlastsPause(lsp)));
    }
    while (!pacer.waiting.isEmpty()
        && session.orders.size() < turn.settings.limits().ordersInFlight()) {
      long delay = pacer.delay(turn.now(), state.routers().policy(router).ordersPerSecond());
      if (delay > 0) {
        if (pacer.wakeAt <= turn.now()) {
          pacer.wakeAt = turn.now() + delay;
          turn.at(pacer.wakeAt, () -> agenda.receptive.add(router));
        }
        return;
      }
      Tenant next = pacer.waiting.iterator().next();
      if (!(next instanceof Bundle bundle
          ? sendStep(bundle, router, session)
          : sendChore((KnownLsp) next, session))) {
        pacer.waiting.remove(next);
      }
    }
  }

  private boolean sendChore(KnownLsp lsp, Router.Session session) {
    Optional<Action> chore = chores.due(lsp).filter(unused -> turn.now() >= lsp.notBefore);
    chore.ifPresent(
        action ->
            orders.send(
                new Order(action, lsp, session.nextSrpId(), chores.cause(action), null, null),
                session));
    return chore.isPresent();
  }

  private boolean sendStep(Bundle bundle, Router router, Router.Session session) {
    Step step = bundle.steps.peek();
    if (step == null
        || bundle.stale
        || bundle.locked
        || turn.now() < bundle.notBefore
        || !state.bundles().holds(bundle)) {
      return false;
    }
    Ingress ingress = new Ingress(state, bundle);
    Map<Integer, KnownLsp> members = ingress.members();
    KnownLsp lsp = members.get(step.slot());
    if (ingress.obstacle().isPresent()
        || (lsp != null && !takesOrder(lsp))
        || (step.lowers() && members.values().stream().anyMatch(Dispatcher::rising))) {
      return false;
    }
    Optional<List<Route>> routes =
        step.paths().isEmpty()
            ? Optional.of(List.of())
            : Routes.of(state.topology(), step.paths(), ingress.headend());
    if (routes.isEmpty()
        || (lsp == null
            && (step.paths().isEmpty() || router.named(bundle.key).containsKey(step.slot())))) {
      agenda.replan(bundle);
      return false;
    }
    if (!fits(bundle, step, lsp)) {
      block(bundle, members.values());
      return false;
    }

    bundle.steps.remove();
    if (lsp != null && lsp.order != null) {
      orders.supersede(lsp.order);
    }
    bundle.version++;
    bundle.blockedUntil = bundle.preempts ? bundle.blockedUntil : 0;
    Action action =
        lsp == null ? Action.CREATE : step.paths().isEmpty() ? Action.DELETE : Action.UPDATE;
    Order order =
        new Order(
            action,
            lsp == null ? newMember(bundle, step.slot(), router) : lsp,
            session.nextSrpId(),
            bundle.cause,
            bundle,
            step);
    order.routes = routes.get();
    order.lspa =
        bundle instanceof DelegatedBundle delegated
            ? delegated.parent.intended.lspa().orElse(null)
            : bundle.lspa();
    if (bundle instanceof DelegatedBundle delegated && delegated.parent.equals(lsp)) {
      delegated.unanswered = false;
    }
    orders.send(order, session);
    return true;
  }

  /** An order over a link that has since failed is not waited for. */
  private boolean takesOrder(KnownLsp lsp) {
    List<Path> underWay = lsp.busy() ? lsp.expected() : List.of();
    return lsp.delegated
        && !lsp.instances.isEmpty()
        && (!lsp.busy() || underWay.stream().anyMatch(state.terrain()::cuts));
  }

  /** Whether the bundle counts on bandwidth that this member does not carry yet. */
  private static boolean rising(KnownLsp lsp) {
    Order order = lsp.order;
    return order == null
        ? lsp.busy()
        : order.step != null
            && !order.paths.isEmpty()
            && (!order.step.lowers() || order.replaces == null);
  }

  private boolean fits(Bundle bundle, Step step, @Nullable KnownLsp lsp) {
    Ledger<Tenant> ledger = state.books().ledger;
    // RSVP may preempt once the victims have moved as far as they will, or have had time enough.
    boolean waitedOut = bundle.blockedUntil != 0 && turn.now() >= bundle.blockedUntil;
    boolean force =
        bundle.preempts
            && bundle.toEvict.isEmpty()
            && (waitedOut || bundle.evicting.stream().noneMatch(this::moving));
    return state
        .books()
        .footprint(step.paths(), bundle.rsvp)
        .beyond(state.books().held(lsp))
        .all(
            (resource, more) ->
                more <= Math.max(0, ledger.unheld(resource))
                    || (force
                        && Resource.isLink(resource)
                        && more
                            <= ledger.unheld(resource)
                                + ledger.preemptable(resource, bundle.lspa().setupPriority())));
  }

  private boolean moving(KnownLsp victim) {
    Bundle owner = state.bundles().of(victim);
    boolean lingers = victim.instances.any(instance -> instance.status() == Lsp.Status.GOING_DOWN);
    return victim.router.holds(victim)
        && (victim.evicted
            || victim.busy()
            || lingers
            || (owner != null && (owner.stale || !owner.steps.isEmpty())));
  }

  /**
   * The next step lacks room. Victims are moved out of its way; if nothing gives, it is planned
   * anew.
   */
  private void block(Bundle bundle, Collection<KnownLsp> members) {
    (bundle.preempts ? preempting : blocked).add(bundle);
    for (KnownLsp victim : bundle.toEvict) {
      Bundle owner = victim.router.holds(victim) ? state.bundles().of(victim) : null;
      if (owner != null) {
        victim.evicted = true;
        agenda.replan(owner, "preempted by " + bundle.label(), bundle.who);
      }
    }
    bundle.evicting = bundle.toEvict.isEmpty() ? bundle.evicting : bundle.toEvict;
    bundle.toEvict = List.of();
    if (bundle.blockedUntil == 0) {
      bundle.blockedUntil =
          turn.now()
              + (bundle.preempts ? turn.timers().orderTimeout().toMillis() : PATIENCE_MILLIS);
      turn.at(bundle.blockedUntil, () -> agenda.sendable.add(bundle));
    } else if (turn.now() >= bundle.blockedUntil && members.stream().noneMatch(KnownLsp::busy)) {
      agenda.replan(bundle);
    }
  }

  private KnownLsp newMember(Bundle bundle, int slot, Router router) {
    MemberName member = new MemberName(bundle.key, slot);
    KnownLsp lsp = new KnownLsp(router, member.spell(state.tag()), member);
    lsp.pceInitiated = true;
    lsp.rsvp = bundle.rsvp;
    router.add(lsp);
    state.setEgress(lsp, bundle.to);
    return lsp;
  }

  /** Closes the books on a plan whose last order has been confirmed. */
  private void finish(Bundle bundle) {
    if (bundle.stale
        || bundle.locked
        || !bundle.steps.isEmpty()
        || bundle.version == bundle.finished) {
      return;
    }
    Collection<KnownLsp> members = bundle.members(state.routers()).values();
    if (members.stream().anyMatch(KnownLsp::busy)) {
      return;
    }
    bundle.finished = bundle.version;
    agenda.hit.remove(bundle);
    agenda.guessing.remove(bundle);
    bundle.freedom = agenda.hopeful.contains(bundle) ? bundle.freedom : Brief.Freedom.REPAIR;
    if (bundle instanceof DelegatedBundle delegated) {
      delegated.reroute = false;
      delegations.remember(delegated, bundle.shortfall == null && !delegated.split());
      if (delegated.unanswered && delegated.split()) {
        agenda.replan(bundle);
      }
    }
    if (bundle.shortfall == null) {
      bundle.settling &= members.stream().anyMatch(lsp -> lsp.up() == null);
      bundle.lastError = null;
      // A suspect link may be the way off a drain.
      if (bundle.suspects.any()
          && bundle.target.stream().anyMatch(member -> member.health() == Member.Health.LEAVING)) {
        agenda.hopeful.add(bundle);
      }
      bundle.suspects.clear();
    } else if (bundle.suspects.any()) {
      int failures = bundle.suspects.failures();
      turn.after(
          turn.backOff(failures),
          () -> {
            if (state.bundles().holds(bundle)
                && bundle.suspects.any()
                && bundle.suspects.failures() == failures) {
              bundle.suspects.pardon();
              agenda.replan(
                  bundle, "it is short, so links that failed it get another chance", Note.SHEAF);
            }
          });
    }
  }

  private static <T> List<T> drain(Set<T> set) {
    List<T> all = new ArrayList<>(set.size());
    // Not clear(), which costs as much as the set has ever held.
    for (Iterator<T> each = set.iterator(); each.hasNext(); each.remove()) {
      all.add(each.next());
    }
    return all;
  }
}
