package org.sheafpce.daemon.engine;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.primitives.Ints;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sheafpce.daemon.ledger.Booking;
import org.sheafpce.daemon.ledger.Footprint;
import org.sheafpce.daemon.ledger.News;
import org.sheafpce.daemon.request.Answer;
import org.sheafpce.daemon.request.PathRequests;
import org.sheafpce.daemon.request.Promise;
import org.sheafpce.daemon.request.SyncCollector;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.Notification;
import org.sheafpce.pcep.PcNtf;
import org.sheafpce.pcep.PcReq;
import org.sheafpce.pcep.Request;
import org.sheafpce.pcep.Rp;
import org.sheafpce.solver.Path;
import org.sheafpce.solver.Solver;

/** Queues routers' path requests fairly, and holds the bandwidth of each reply for a while. */
final class Requests {
  /**
   * How long a request waits for the first topology before it is told that the PCE is unavailable.
   */
  private static final long TOPOLOGY_WAIT_MILLIS = 5000;

  /** One session may fill this part of the queue, so that its flood leaves room for the others. */
  private static final int SHARE = 4;

  private static final int MOST_UNCONFIRMED = 100_000;

  private record Pending(PcReq group, long arrived) {}

  private static final class Asker {
    final Router router;
    final Router.Session session;
    final SyncCollector collector = new SyncCollector();
    final Deque<Pending> queue = new ArrayDeque<>();
    final Set<Pending> solving = Collections.newSetFromMap(new IdentityHashMap<>());
    int requests;
    long wakeAt = Long.MAX_VALUE;

    Asker(Router router, Router.Session session) {
      this.router = router;
      this.session = session;
    }
  }

  private final State state;
  private final Turn turn;
  private final Map<Router.Session, Asker> askers = new HashMap<>();
  private final Set<Asker> rota = new LinkedHashSet<>();
  private final Set<Asker> overloaded = new LinkedHashSet<>();
  private final Set<PromisedPath> promised = new LinkedHashSet<>();
  private final ListMultimap<List<Object>, PromisedPath> byRoute =
      MultimapBuilder.hashKeys().linkedListValues().build();
  private int pending;

  Requests(State state) {
    this.state = state;
    this.turn = state.turn();
  }

  Set<PromisedPath> promised() {
    return promised;
  }

  void add(Router router, Router.Session session, PcReq message) {
    Asker asker = askers.computeIfAbsent(session, unused -> new Asker(router, session));
    SyncCollector.Intake intake = asker.collector.add(turn.now(), message);
    send(asker, intake.refusals());
    for (PcReq group : intake.groups()) {
      if (pending >= limit() || asker.requests >= Math.max(1, limit() / SHARE)) {
        // RFC 5440 §7.14: the RPs name the requests that will not be served.
        turn.send(
            session,
            PcNtf.of(Notification.OVERLOADED, group.requests().stream().map(Request::rp).toList()));
        overloaded.add(asker);
      } else {
        asker.queue.add(new Pending(group, turn.now()));
        count(asker, group.requests().size());
        rota.add(asker);
      }
    }
    if (!state.topology().complete()) {
      turn.wakeAt(turn.now() + TOPOLOGY_WAIT_MILLIS);
    }
    expireSets(asker);
  }

  void cancel(Router.Session session, List<Long> ids) {
    Asker asker = askers.get(session);
    if (asker == null || ids.isEmpty()) {
      return;
    }
    send(asker, asker.collector.cancel(ids));
    Set<Long> cancelled = Set.copyOf(ids);
    for (Pending waiting :
        Stream.concat(
                asker.queue.stream(),
                asker.solving.stream().sorted(Comparator.comparingLong(Pending::arrived)))
            .toList()) {
      List<Rp> rest =
          waiting.group.requests().stream()
              .map(Request::rp)
              .filter(rp -> !cancelled.contains(rp.id()))
              .toList();
      if (rest.size() < waiting.group.requests().size()) {
        asker.queue.remove(waiting);
        asker.solving.remove(waiting);
        count(asker, -waiting.group.requests().size());
        // Requests that are tied together are answered together or not at all.
        send(
            asker,
            rest.isEmpty() ? List.of() : List.of(PcNtf.of(Notification.CANCELLED_BY_PCE, rest)));
      }
    }
  }

  void closed(Router.Session session) {
    Asker asker = askers.remove(session);
    if (asker != null) {
      rota.remove(asker);
      overloaded.remove(asker);
      asker.solving.clear();
      count(asker, -asker.requests);
    }
  }

  /** An LSP that is reported on a promised path takes over its booking. */
  void reported(KnownLsp lsp) {
    if (lsp.ours() || byRoute.isEmpty()) {
      return;
    }
    for (Path path : lsp.expected()) {
      if (lsp.promiseTaken == null || !lsp.promiseTaken.equals(path)) {
        release(lsp.router, path);
        lsp.promiseTaken = path;
      }
    }
  }

  /** The first request of the session whose turn it is. */
  Optional<Pipeline.Attempt<?>> next() {
    rota.removeIf(asker -> asker.queue.isEmpty());
    Optional<Asker> first =
        rota.stream()
            .filter(
                asker ->
                    state.topology().complete()
                        || turn.now() >= asker.queue.element().arrived + TOPOLOGY_WAIT_MILLIS)
            .findFirst();
    return first.map(
        asker -> {
          rota.remove(asker);
          rota.add(asker);
          return new Reply(asker, asker.queue.remove());
        });
  }

  private void hold(Asker asker, Promise promise) {
    promise.replaces().forEach(path -> release(asker.router, path));
    boolean stateless = !asker.session.open.stateful();
    Footprint reused =
        state
            .books()
            .footprint(
                promise.replaces().stream()
                    .map(path -> path.withBandwidth(path.bandwidth() / promise.paths().size()))
                    .toList(),
                false);
    for (Path path : promise.paths()) {
      PromisedPath held = new PromisedPath(asker.router, path, promise.rsvp(), stateless);
      Footprint footprint = state.books().footprint(List.of(path), promise.rsvp()).beyond(reused);
      promised.add(held);
      byRoute.put(key(asker.router, path), held);
      book(
          held,
          new Booking(
              Footprint.NONE,
              promise.rsvp() ? footprint : Footprint.NONE,
              footprint,
              footprint,
              promise.holdPriority()),
          News.CAUSED);
      turn.after(turn.timers().replyHold().toMillis(), () -> lapse(held));
    }
    while (promised.size() > MOST_UNCONFIRMED) {
      forget(promised.iterator().next());
    }
  }

  /**
   * From now on the floods tell of a stateless router's bandwidth, and only its states stay booked.
   */
  private void lapse(PromisedPath held) {
    if (!held.unconfirmed || !held.rsvp || !promised.contains(held)) {
      forget(held);
      return;
    }
    Footprint states = state.books().footprint(List.of(held.path.withBandwidth(0)), true);
    book(held, new Booking(Footprint.NONE, Footprint.NONE, states, states, 0), News.FORGOTTEN);
    turn.after(
        turn.timers().unconfirmedFor().minus(turn.timers().replyHold()).toMillis(),
        () -> forget(held));
  }

  private void release(Router router, Path path) {
    byRoute.get(key(router, path)).stream()
        .min(Comparator.comparingLong(held -> Math.abs(held.path.bandwidth() - path.bandwidth())))
        .ifPresent(this::forget);
  }

  private void forget(PromisedPath held) {
    if (promised.remove(held)) {
      byRoute.remove(key(held.router, held.path), held);
      book(held, Booking.NONE, News.REPORTED);
    }
  }

  private void book(PromisedPath held, Booking booking, News news) {
    state.books().ledger.book(held, booking, news, turn.now());
  }

  private static List<Object> key(Router router, Path path) {
    return List.of(router.address, Ints.asList(path.links()));
  }

  private void count(Asker asker, int requests) {
    asker.requests += requests;
    pending += requests;
    // Two thresholds, so that the notifications do not flap (RFC 5440 §7.14).
    overloaded.removeIf(
        told -> {
          boolean relieved = pending <= limit() / 2 && told.requests <= limit() / SHARE / 2;
          send(told, relieved ? List.of(PcNtf.of(Notification.OVERLOAD_OVER)) : List.of());
          return relieved;
        });
  }

  private void expireSets(Asker asker) {
    long due = asker.collector.nextWake();
    if (due < asker.wakeAt) {
      asker.wakeAt = due;
      turn.at(
          due,
          () -> {
            asker.wakeAt = Long.MAX_VALUE;
            if (askers.containsKey(asker.session)) {
              send(asker, asker.collector.expire(turn.now()));
              expireSets(asker);
            }
          });
    }
  }

  private void send(Asker asker, List<? extends Message> messages) {
    messages.forEach(message -> turn.send(asker.session, message));
  }

  private int limit() {
    return turn.settings.limits().pendingRequests();
  }

  private final class Reply implements Pipeline.Attempt<Answer> {
    private final Asker asker;
    private final Pending request;
    private final Books.Snapshot snapshot;

    Reply(Asker asker, Pending request) {
      this.asker = asker;
      this.request = request;
      this.snapshot = state.books().snapshot(PathRequests.setupPriorities(request.group));
      asker.solving.add(request);
    }

    @Override
    public Answer solve(Solver solver) {
      return PathRequests.answer(solver, snapshot.network(), asker.session.open, request.group);
    }

    @Override
    public boolean commit(Answer answer) {
      if (!asker.solving.contains(request)) {
        return true;
      }
      Footprint needed =
          answer.promises().stream()
              .map(promise -> state.books().footprint(promise.paths(), promise.rsvp()))
              .reduce(Footprint.NONE, Footprint::plus);
      if (!state
          .books()
          .stillFits(
              snapshot,
              answer.promises().stream().flatMap(promise -> promise.paths().stream()),
              needed)) {
        return false;
      }
      answer.promises().forEach(promise -> hold(asker, promise));
      finish(answer.messages());
      return true;
    }

    @Override
    public void requeue() {
      if (asker.solving.remove(request)) {
        asker.queue.addFirst(request);
        rota.add(asker);
      }
    }

    @Override
    public void fail(String reason) {
      if (asker.solving.contains(request)) {
        finish(
            List.of(
                PcNtf.of(
                    Notification.CANCELLED_BY_PCE,
                    request.group.requests().stream().map(Request::rp).toList())));
      }
    }

    private void finish(List<? extends Message> messages) {
      asker.solving.remove(request);
      send(asker, messages);
      count(asker, -request.group.requests().size());
    }
  }
}
