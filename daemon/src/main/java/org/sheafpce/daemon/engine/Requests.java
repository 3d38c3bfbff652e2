package org.sheafpce.daemon.engine;

import com.google.common.collect.Lists;
import com.google.common.math.IntMath;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.sheafpce.daemon.ledger.Footprint;
import org.sheafpce.daemon.request.Answer;
import org.sheafpce.daemon.request.PathRequests;
import org.sheafpce.daemon.request.Promise;
import org.sheafpce.daemon.request.Question;
import org.sheafpce.daemon.request.SyncCollector;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.Notification;
import org.sheafpce.pcep.PcNtf;
import org.sheafpce.pcep.PcReq;
import org.sheafpce.pcep.Request;
import org.sheafpce.pcep.Rp;
import org.sheafpce.solver.Path;
import org.sheafpce.solver.Solver;

/** Queues routers' path requests fairly, and has them answered in batches. */
final class Requests {
  /**
   * How long a request waits for the first topology before it is told that the PCE is unavailable.
   */
  private static final long TOPOLOGY_WAIT_MILLIS = 5000;

  /** One session may fill this part of the queue, so that its flood leaves room for the others. */
  private static final int SHARE = 4;

  /** A job costs two hand-offs between threads, which a batch of groups shares. */
  private static final int LARGEST_BATCH = 64;

  /** A batch searches about so many links at most, so that it keeps no repair waiting for long. */
  private static final int LINKS_PER_BATCH = 4_000_000;

  /** A request, or a set of them, that has not been answered. */
  private static final class Pending {
    final Asker asker;
    final PcReq group;
    final long arrived;

    Pending(Asker asker, PcReq group, long arrived) {
      this.asker = asker;
      this.group = group;
      this.arrived = arrived;
    }

    List<Rp> rps() {
      return group.requests().stream().map(Request::rp).toList();
    }
  }

  private static final class Asker {
    final Router router;
    final Router.Session session;
    final SyncCollector collector = new SyncCollector();
    final Deque<Pending> queue = new ArrayDeque<>();
    final Deque<Pending> solving = new ArrayDeque<>();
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

  /** Those whose queues are not empty, in the order of their turns. */
  private final Deque<Asker> rota = new ArrayDeque<>();

  private final Set<Asker> overloaded = new LinkedHashSet<>();
  private final Promises promises;
  private int pending;

  Requests(State state) {
    this.state = state;
    this.turn = state.turn();
    this.promises = new Promises(state);
  }

  Promises promises() {
    return promises;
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
        if (asker.queue.isEmpty()) {
          rota.add(asker);
        }
        asker.queue.add(new Pending(asker, group, turn.now()));
        count(asker, group.requests().size());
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
    for (Pending waiting : Stream.concat(asker.queue.stream(), asker.solving.stream()).toList()) {
      List<Rp> rest = waiting.rps().stream().filter(rp -> !cancelled.contains(rp.id())).toList();
      if (rest.size() < waiting.group.requests().size()) {
        if (asker.queue.remove(waiting) && asker.queue.isEmpty()) {
          rota.remove(asker);
        }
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

  /** A batch for one of the workers, of which each session in turn gives its first request. */
  Optional<Pipeline.Attempt<?>> next() {
    int share = IntMath.divide(pending, turn.settings.solverJobs(), RoundingMode.CEILING);
    int affordable = 1 + LINKS_PER_BATCH / (1 + state.topology().linkCount());
    int size = Math.min(LARGEST_BATCH, Math.min(share, affordable));
    List<Pending> batch = new ArrayList<>();
    for (int i = 0; i < size && batch.size() == i; i++) {
      draw().ifPresent(batch::add);
    }
    return batch.isEmpty() ? Optional.empty() : Optional.of(new Batch(batch));
  }

  private Optional<Pending> draw() {
    for (Iterator<Asker> turns = rota.iterator(); turns.hasNext(); ) {
      Asker asker = turns.next();
      if (state.topology().complete()
          || turn.now() >= asker.queue.element().arrived + TOPOLOGY_WAIT_MILLIS) {
        turns.remove();
        Pending first = asker.queue.remove();
        asker.solving.add(first);
        if (!asker.queue.isEmpty()) {
          rota.add(asker);
        }
        return Optional.of(first);
      }
    }
    return Optional.empty();
  }

  /** Undoes a {@link #draw}, turn and all, unless the request has been answered or cancelled. */
  private void putBack(Pending request) {
    Asker asker = request.asker;
    if (asker.solving.removeLastOccurrence(request)) {
      if (!asker.queue.isEmpty()) {
        rota.removeLastOccurrence(asker);
      }
      asker.queue.addFirst(request);
      rota.addFirst(asker);
    }
  }

  private void finish(Pending request, List<? extends Message> messages) {
    if (request.asker.solving.remove(request)) {
      send(request.asker, messages);
      count(request.asker, -request.group.requests().size());
    }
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

  private final class Batch implements Pipeline.Attempt<List<Answer>> {
    private final List<Pending> requests;
    private final List<Question> questions = new ArrayList<>();
    private final Books.Snapshot snapshot;

    Batch(List<Pending> requests) {
      this.requests = requests;
      Set<Integer> priorities = new TreeSet<>();
      for (Pending request : requests) {
        questions.add(new Question(request.asker.session.open, request.group));
        priorities.addAll(PathRequests.setupPriorities(request.group));
      }
      this.snapshot = state.books().snapshot(priorities);
    }

    @Override
    public List<Answer> solve(Solver solver) {
      return PathRequests.answerInTurn(solver, snapshot.network(), questions);
    }

    @Override
    public boolean commit(List<Answer> answers) {
      for (int i = 0; i < answers.size(); i++) {
        Pending request = requests.get(i);
        Answer answer = answers.get(i);
        if (request.asker.solving.contains(request)) {
          if (!stillFits(answer)) {
            return false;
          }
          for (Promise promise : answer.promises()) {
            promises.hold(request.asker.router, request.asker.session, promise);
          }
          finish(request, answer.messages());
        }
      }
      Lists.reverse(requests.subList(answers.size(), requests.size()))
          .forEach(Requests.this::putBack);
      return true;
    }

    private boolean stillFits(Answer answer) {
      List<Path> paths = new ArrayList<>();
      Footprint needed = Footprint.NONE;
      for (Promise promise : answer.promises()) {
        paths.addAll(promise.paths());
        needed = needed.plus(state.books().footprint(promise.paths(), promise.rsvp()));
      }
      return state.books().stillFits(snapshot, paths.stream(), needed);
    }

    @Override
    public void requeue() {
      Lists.reverse(requests).forEach(Requests.this::putBack);
    }

    /** Only the first question's fault fails a batch. */
    @Override
    public void fail(String reason) {
      Pending first = requests.get(0);
      finish(first, List.of(PcNtf.of(Notification.CANCELLED_BY_PCE, first.rps())));
      requeue();
    }
  }
}
