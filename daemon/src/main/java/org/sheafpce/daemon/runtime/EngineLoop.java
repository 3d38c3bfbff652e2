package org.sheafpce.daemon.runtime;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.common.util.concurrent.Uninterruptibles;
import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.engine.Command;
import org.sheafpce.daemon.engine.Effect;
import org.sheafpce.daemon.engine.Engine;
import org.sheafpce.daemon.engine.Event;
import org.sheafpce.daemon.engine.Job;
import org.sheafpce.daemon.engine.Outcome;
import org.sheafpce.daemon.engine.Views;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.daemon.session.PcepServer;
import org.sheafpce.daemon.session.SessionListener;
import org.sheafpce.daemon.store.Store;
import org.sheafpce.daemon.view.HaView;
import org.sheafpce.daemon.view.LogEntry;
import org.sheafpce.daemon.view.StatusView;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.Open;
import org.sheafpce.solver.Solver;
import org.sheafpce.ted.Topology;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs the engine on a thread of its own, and carries out its effects. Safe for any thread.
 *
 * <p>The queue is bounded at each source: a session is not read while its messages wait, snapshots
 * replace one another, {@link Callers} limits operators, and the engine limits its own jobs and
 * writes. A fault on any of the threads here stops them all, because a PCE that holds sessions open
 * but no longer acts is worse than one that has gone.
 */
public final class EngineLoop implements SessionListener, AutoCloseable {
  /** Timers follow the wall clock, which may be set forward while the thread sleeps. */
  private static final long LONGEST_SLEEP_MILLIS = 1000;

  private static final Duration STOP_WAIT = Duration.ofSeconds(10);
  private static final Logger log = LoggerFactory.getLogger(EngineLoop.class);

  private final Engine engine;
  private final Observer observer;
  private final StoreWriter writer;
  private final Leadership leadership;
  private final ExecutorService workers;
  private final ThreadLocal<Solver> solvers = ThreadLocal.withInitial(Solver::new);
  private final EngineClock clock = new EngineClock(System::currentTimeMillis, System::nanoTime);
  private final EngineQueue queue = new EngineQueue();
  private final AtomicReference<@Nullable Topology> newest = new AtomicReference<>();
  private final Callers callers = new Callers();
  private final Map<Long, CompletableFuture<Outcome>> replies = new HashMap<>();
  private final CompletableFuture<Throwable> fault = new CompletableFuture<>();
  private final Thread engineThread = thread("engine", this::run);
  private final Thread writerThread;
  private volatile boolean stopping;
  private @Nullable PcepServer sessions;
  private long lastCommand;

  /** Besides those for {@code solverJobs}, operators' changes have a worker, and so do what-ifs. */
  public EngineLoop(Engine engine, Store store, int solverJobs, Observer observer) {
    this.engine = engine;
    this.observer = observer;
    this.writer = new StoreWriter(store, this::post, this::postDoubt);
    this.leadership = new Leadership(this, writer);
    this.writerThread = thread("store", writer);
    this.workers = Executors.newFixedThreadPool(solverJobs + 2, threads("solver-%d"));
  }

  public void start(PcepServer sessions) {
    this.sessions = sessions;
    writerThread.start();
    engineThread.start();
  }

  /** Completes with the fault that has stopped the loop, if ever one does. */
  public CompletableFuture<Throwable> fault() {
    return fault.copy();
  }

  /** Whether the engine leads. Unless an election says otherwise, it always does. */
  public Leadership leadership() {
    return leadership;
  }

  /** What cannot be stored, and why. */
  public List<String> storeAlarms() {
    return writer.alarms();
  }

  /** Within a look: the engine's status, with the alarms of the store and of the cluster. */
  public StatusView status(Views views) {
    List<String> alarms = new ArrayList<>(storeAlarms());
    leadership.view().flatMap(HaView::alarm).ifPresent(alarms::add);
    return views.status().withAlarms(alarms);
  }

  /** A thread, not yet started, whose failure stops the loop. */
  public Thread thread(String name, Runnable work) {
    return threads(name).newThread(guarded(work));
  }

  /** How many events and looks wait for the engine. */
  public int queued() {
    return queue.size();
  }

  public void topology(Topology snapshot) {
    if (newest.getAndSet(snapshot) == null) {
      queue.add(() -> handle(new Event.TopologyChanged(requireNonNull(newest.getAndSet(null)))));
    }
  }

  public void reconfigure(Settings settings) {
    post(new Event.Reconfigured(settings));
  }

  /**
   * Fails with a {@code RejectedExecutionException} when too many wait, or the loop has stopped.
   */
  public Future<Outcome> command(String user, Command command) {
    CompletableFuture<Outcome> answer = callers.admit();
    if (!answer.isDone()) {
      queue.add(
          () -> {
            replies.put(++lastCommand, answer);
            handle(new Event.Commanded(lastCommand, user, command));
          });
    }
    return answer;
  }

  /** Looks at the engine between two events. A look changes nothing, so it may fail by itself. */
  public <T> Future<T> view(Function<Views, T> look) {
    CompletableFuture<T> answer = callers.admit();
    if (!answer.isDone()) {
      answer.completeAsync(() -> look.apply(engine.views()), queue::add);
    }
    return answer;
  }

  /** Waits until the store has the events logged so far. */
  public void awaitLog() throws InterruptedException {
    writer.awaitFlush();
  }

  /** A number that grows whenever events are stored. */
  public long logPosition() {
    return writer.position();
  }

  /** Waits until the position has moved on, or the loop has stopped. */
  public void awaitLogPast(long position) throws InterruptedException {
    writer.awaitPast(position);
  }

  @Override
  public void up(long session, InetAddress router, Open open, Runnable handled) {
    fromRouter(new Event.SessionUp(session, router, open), handled);
  }

  @Override
  public void message(long session, Message message, Runnable handled) {
    fromRouter(new Event.Received(session, message), handled);
  }

  @Override
  public void down(long session, String reason) {
    fromRouter(new Event.SessionDown(session, reason), () -> {});
  }

  /** Stops the engine between two events, and lets the store finish what it was given. */
  @Override
  public void close() {
    stop();
    Uninterruptibles.joinUninterruptibly(engineThread, STOP_WAIT);
    workers.shutdownNow();
    writer.finish();
    Uninterruptibles.joinUninterruptibly(writerThread, STOP_WAIT);
  }

  /** Runs a task on the engine's thread, and waits until it is done or the loop has stopped. */
  void await(Runnable task) throws InterruptedException {
    var done = new CountDownLatch(1);
    queue.add(
        () -> {
          task.run();
          done.countDown();
        });
    while (!stopping) {
      if (done.await(LONGEST_SLEEP_MILLIS, MILLISECONDS)) {
        return;
      }
    }
  }

  private void stop() {
    stopping = true;
    queue.add(() -> {});
    callers.dismissAll();
  }

  /** The engine takes a write in doubt for one that failed; whoever asked for it is not told so. */
  private void postDoubt(Event.WriteFailed write) {
    var unknown =
        new Outcome.Refused(
            Outcome.Why.UNAVAILABLE,
            "The change may or may not have been stored: %s. Look on the next leader before you repeat it."
                .formatted(write.reason()));
    queue.add(
        () ->
            handle(
                write, refusal -> refusal.message().contains(write.reason()) ? unknown : refusal));
  }

  void post(Event event) {
    queue.add(() -> handle(event));
  }

  private void fromRouter(Event event, Runnable handled) {
    queue.addFromRouter(
        () -> {
          handle(event);
          handled.run();
        });
  }

  private void run() {
    try {
      while (!stopping) {
        long now = clock.now();
        long sleep = Math.min(Math.max(engine.nextWake(), now) - now, LONGEST_SLEEP_MILLIS);
        if (sleep == 0) {
          handle(new Event.Tick());
        }
        Runnable next = queue.poll(sleep);
        if (next != null && !stopping) {
          next.run();
        }
      }
    } catch (InterruptedException e) {
      throw new IllegalStateException("the engine's thread was interrupted", e);
    }
  }

  void handle(Event event) {
    handle(event, UnaryOperator.identity());
  }

  private void handle(Event event, UnaryOperator<Outcome.Refused> reword) {
    if (!leadership.admits(event)) {
      return;
    }
    List<Effect.Write> writes = new ArrayList<>();
    List<LogEntry> entries = new ArrayList<>();
    long began = System.nanoTime();
    List<Effect> effects = engine.handle(clock.now(), event);
    observer.handled(event, effects, System.nanoTime() - began, engine.views());
    for (Effect effect : effects) {
      if (effect instanceof Effect.Send send) {
        if (leadership.allows(send.message())) {
          requireNonNull(sessions).send(send.session(), send.message());
        }
      } else if (effect instanceof Effect.Disconnect disconnect) {
        requireNonNull(sessions).close(disconnect.session(), disconnect.reason());
      } else if (effect instanceof Effect.Run run) {
        workers.execute(guarded(() -> solve(run.job())));
      } else if (effect instanceof Effect.Reply reply) {
        requireNonNull(replies.remove(reply.id()))
            .complete(
                reply.outcome() instanceof Outcome.Refused refusal
                    ? reword.apply(refusal)
                    : reply.outcome());
      } else if (effect instanceof Effect.Write write) {
        writes.add(write);
      } else if (effect instanceof Effect.Log logged) {
        entries.add(logged.entry());
      } else {
        throw new IllegalStateException("an effect of an unknown kind: " + effect);
      }
    }
    if (!writes.isEmpty() || !entries.isEmpty()) {
      writer.add(writes, entries);
    }
  }

  private void solve(Job job) {
    long began = System.nanoTime();
    job.run(solvers.get());
    observer.solved(System.nanoTime() - began);
    post(new Event.JobDone(job));
  }

  private Runnable guarded(Runnable work) {
    return () -> {
      try {
        work.run();
      } catch (RuntimeException | Error e) {
        stop();
        fault.complete(e);
        log.error("stopping, because the thread {} failed", Thread.currentThread().getName(), e);
      }
    };
  }

  private static ThreadFactory threads(String name) {
    return new ThreadFactoryBuilder().setNameFormat(name).setDaemon(true).build();
  }
}
