package org.sheafpce.lab.network;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sheafpce.lab.network.Instance.State;
import org.sheafpce.lab.network.Profile.Habit;
import org.sheafpce.lab.network.Timeline.Timer;
import org.sheafpce.pcep.Attributes;
import org.sheafpce.pcep.BandwidthObject;
import org.sheafpce.pcep.Hop;
import org.sheafpce.pcep.Lsp;
import org.sheafpce.pcep.Lsp.Status;
import org.sheafpce.pcep.Tlv;

/**
 * An LSP at its ingress. It changes by make-before-break, one change at a time (RFC 8231 §6.2), so
 * it has at most two instances.
 */
final class Tunnel {
  private static final long REPAIR_MILLIS = 1_000;
  private static final long RETRY_MILLIS = 30_000;

  final String name;
  final int id;
  final int ingress;
  final int egress;
  final Delegation delegation;
  final Reporter reporter;
  Control control;

  private final Router router;
  private final Deque<Runnable> waiting = new ArrayDeque<>();
  private Attributes configured;
  private Attributes intended;

  /** The instance that carries the traffic, or the last that did or tried to. */
  private Instance current;

  /** Whether the ingress believes that {@link #current} is up. */
  private boolean up;

  /** The new instance while it is signalled, then the old one until it is torn down. */
  private @Nullable Instance other;

  private @Nullable Order creating;
  private Timer timer = Timer.IDLE;
  private int lastLspId;
  private boolean removed;

  Tunnel(Router router, int id, String name, int egress, Control control, Attributes attributes) {
    this.router = router;
    this.id = id;
    this.name = name;
    this.egress = egress;
    this.control = control;
    ingress = router.node().index();
    configured = attributes;
    intended = attributes;
    delegation = new Delegation(router, this);
    reporter = new Reporter(router, this);
    current = unsignalled(List.of());
  }

  /** Runs a change now, or once those before it have ended. */
  void whenIdle(Runnable change) {
    waiting.add(change);
    proceed();
  }

  /** Carries out a PCInitiate. */
  void create(Order order, List<Hop> ero) {
    creating = order;
    signal(order, ero, intended);
  }

  /** Answers a PCInitiate without signalling anything. */
  void createDown(Order order, List<Hop> ero) {
    current = unsignalled(ero);
    answer(order);
  }

  /** Signals a new instance, because of an order or, with none, of the router's will. */
  void signal(@Nullable Order order, List<Hop> ero, Attributes attributes) {
    timer.cancel();
    lastLspId = lastLspId % 0xFFFF + 1;
    int[] route = Routes.follow(router.layout(), ingress, ero);
    var instance = new Instance(this, lastLspId, ero, route, attributes);
    other = instance;
    reporter.answering(order);
    if (router.profile().has(Habit.REPORTS_PROGRESS)) {
      if (order != null && router.profile().has(Habit.REPORTS_DOWN_FIRST)) {
        reporter.answer(instance, Status.DOWN, 0);
      }
      reporter.answer(instance, Status.GOING_UP, 0);
    }
    router.rsvp().signal(instance);
  }

  /** Reports the state as it is, in answer to an order if there is one. */
  void answer(@Nullable Order order, Tlv... errors) {
    reporter.send(current, status(), 0, order, errors);
  }

  /** Reports every instance, as a session begins. */
  void synchronise(Session session) {
    delegation.sessionOpened(session);
    reporter.synchronise(session, current, status());
    if (other != null && !isSignalling()) {
      reporter.synchronise(session, other, Status.UP);
    } else if (other != null && router.profile().has(Habit.REPORTS_PROGRESS)) {
      reporter.synchronise(session, other, Status.GOING_UP);
    }
  }

  void sessionLost(Session session) {
    if (creating != null && creating.session().equals(session)) {
      creating = null;
    }
    delegation.sessionLost(session);
  }

  void cameUp(Instance instance) {
    Instance old = current;
    boolean wasUp = up;
    current = instance;
    intended = instance.attributes;
    up = true;
    creating = null;
    other = wasUp ? old : null;
    reporter.answer(instance, Status.UP, 0);
    reporter.answering(null);
    if (wasUp) {
      timer = router.timeline().after(router.profile().lingerMillis(), () -> retire(old));
    }
    proceed();
  }

  void failed(Instance instance, PathError error) {
    if (removed) {
      return;
    }
    boolean lost = instance == current && up;
    if (lost) {
      up = false;
      reporter.announce(instance, Status.DOWN, 0, reporter.explain(error));
    } else if (instance == other && isSignalling()) {
      setupFailed(instance, error);
    } else {
      return;
    }
    if (control == Control.REQUESTED) {
      remove(null);
    } else if (other == null && !delegation.isHeld()) {
      retryIn(lost ? REPAIR_MILLIS : RETRY_MILLIS);
    }
    proceed();
  }

  private void setupFailed(Instance instance, PathError error) {
    other = null;
    Tlv[] why = reporter.explain(error);
    if (up) {
      // The old instance carries on, and the new one is taken back if it was ever mentioned.
      if (router.profile().has(Habit.REPORTS_PROGRESS)) {
        reporter.answer(instance, Status.DOWN, Lsp.REMOVE, why);
      }
      reporter.answer(current, Status.UP, 0, why);
    } else {
      current = instance;
      if (creating != null && !router.profile().has(Habit.KEEPS_FAILED_LSPS)) {
        reporter.signallingFailed(creating, error);
        remove(null);
      } else {
        reporter.answer(instance, Status.DOWN, 0, why);
      }
    }
    creating = null;
    reporter.answering(null);
  }

  private void retire(Instance old) {
    router.rsvp().tearDown(old);
    reporter.announce(old, Status.DOWN, Lsp.REMOVE);
    other = null;
    repairIfDown();
    proceed();
  }

  /** Takes the LSP down, and keeps it configured. */
  void shut(Order order) {
    router.rsvp().tearDown(current);
    up = false;
    answer(order, Tlv.LspError.ADMIN_DOWN);
  }

  void remove(@Nullable Order order) {
    if (removed) {
      return;
    }
    removed = true;
    timer.cancel();
    delegation.stopTimers();
    boolean known = router.plspIds().has(this);
    if (other != null) {
      router.rsvp().tearDown(other);
      if (known && (!isSignalling() || router.profile().has(Habit.REPORTS_PROGRESS))) {
        reporter.announce(other, Status.DOWN, Lsp.REMOVE);
      }
      other = null;
    }
    router.rsvp().tearDown(current);
    if (known) {
      reporter.send(current, Status.DOWN, Lsp.REMOVE, order);
    }
    router.forget(this);
    proceed();
  }

  /** The state timeout: what a PCE has set up goes (RFC 8231 §5.7.2.2, RFC 8281 §6). */
  void flush() {
    if (control == Control.CREATED) {
      remove(null);
    } else {
      whenIdle(this::routeLocally);
    }
  }

  /** Delegates or revokes, as the configuration now says. */
  void applyControl() {
    if (removed) {
      return;
    }
    if (control == Control.DELEGATED) {
      delegation.offer();
    } else {
      delegation.revoke();
    }
    answer(null);
  }

  /** All that survives a power cut is the configuration. */
  void routerDied() {
    if (!control.isConfigured()) {
      remove(null);
      return;
    }
    waiting.clear();
    router.rsvp().tearDown(current);
    if (other != null) {
      router.rsvp().tearDown(other);
    }
    other = null;
    up = false;
    intended = configured;
    current = unsignalled(List.of());
    delegation.forget();
    retryIn(RETRY_MILLIS);
  }

  /** Wants another bandwidth: of the PCE if that is in control, and otherwise of the network. */
  void resize(long bandwidth) {
    whenIdle(
        () -> {
          configured = configured.with(BandwidthObject.ofBps(bandwidth));
          intended = intended.with(BandwidthObject.ofBps(bandwidth));
          if (!delegation.isHeld()) {
            routeLocally();
          } else if (!removed) {
            answer(null);
          }
        });
  }

  void repairIfDown() {
    if (!up && other == null) {
      routeLocally();
    }
  }

  /** Signals a configured LSP on the router's own best route, and keeps trying until it is up. */
  void routeLocally() {
    if (removed || delegation.isHeld() || !control.isConfigured()) {
      return;
    }
    int[] route = router.route(this, Reservation.of(configured));
    if (route.length > 0) {
      signal(null, Routes.hops(router.layout(), route), configured);
    } else {
      retryIn(RETRY_MILLIS);
    }
  }

  private void retryIn(long millis) {
    timer.cancel();
    timer =
        router
            .timeline()
            .after(
                millis,
                () -> {
                  if (!up || !current.attributes.equals(configured)) {
                    routeLocally();
                  }
                });
  }

  /** What a report on this instance gives as intended. */
  Attributes intendedFor(Instance instance) {
    return instance == other && isSignalling() ? instance.attributes : intended;
  }

  int backlog() {
    return waiting.size();
  }

  boolean isRemoved() {
    return removed;
  }

  /** The instances that hold a reservation from end to end. */
  List<Instance> instancesUp() {
    return (other == null ? List.of(current) : List.of(current, other))
        .stream().filter(instance -> instance.state == State.UP).toList();
  }

  LspState state() {
    Layout layout = router.layout();
    boolean carries = current.state == State.UP;
    return new LspState(
        layout.node(ingress),
        layout.node(egress),
        name,
        control,
        delegation.isHeld(),
        id,
        current.lspId,
        carries ? Arrays.stream(current.links).mapToObj(layout::link).toList() : List.of(),
        carries ? current.reservation.bandwidth() : 0,
        current.reservation.holdPriority(),
        intended);
  }

  private boolean isSignalling() {
    return other != null && other.lspId == lastLspId;
  }

  private Status status() {
    return up ? Status.UP : Status.DOWN;
  }

  // RFC 8231 §7.3.1: LSP ID 0 stands for an LSP that has not been signalled.
  private Instance unsignalled(List<Hop> ero) {
    var instance = new Instance(this, 0, ero, new int[0], intended);
    instance.state = State.GONE;
    return instance;
  }

  private void proceed() {
    while (other == null && !waiting.isEmpty()) {
      waiting.remove().run();
    }
  }
}
