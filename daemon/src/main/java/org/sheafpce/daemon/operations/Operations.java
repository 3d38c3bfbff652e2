package org.sheafpce.daemon.operations;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.demand.Drain;
import org.sheafpce.daemon.demand.Element;
import org.sheafpce.daemon.engine.Command;
import org.sheafpce.daemon.engine.Outcome;
import org.sheafpce.daemon.engine.Views;
import org.sheafpce.daemon.operations.Refusal.Reason;
import org.sheafpce.daemon.runtime.EngineLoop;
import org.sheafpce.daemon.store.EventQuery;
import org.sheafpce.daemon.store.Store;
import org.sheafpce.daemon.store.StoredEvent;
import org.sheafpce.daemon.view.DemandCostView;
import org.sheafpce.daemon.view.DemandView;
import org.sheafpce.daemon.view.DrainView;
import org.sheafpce.daemon.view.ForecastView;
import org.sheafpce.daemon.view.LinkView;
import org.sheafpce.daemon.view.LoadView;
import org.sheafpce.daemon.view.LspView;
import org.sheafpce.daemon.view.OrderView;
import org.sheafpce.daemon.view.PlacementView;
import org.sheafpce.daemon.view.SessionView;
import org.sheafpce.daemon.view.StatusView;
import org.sheafpce.ted.Topology;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Every operation. Each blocks until it has its answer, and throws a {@link Refusal} if that is no.
 * An interrupt ends the wait and gives up long work, but does not call back a change.
 */
public final class Operations {
  /** The most events in one answer. */
  public static final int MAX_EVENTS = 100_000;

  private static final Duration POLL = Duration.ofMillis(50);
  private static final Duration PROGRESS_EVERY = Duration.ofSeconds(1);
  private static final Logger log = LoggerFactory.getLogger(Operations.class);

  /** Hears, on the caller's own thread, how far long work has come. */
  public interface Progress {
    Progress NONE = (done, total) -> {};

    void reached(int done, int total);
  }

  private final EngineLoop engine;
  private final Store store;
  private final Supplier<List<FeedView>> feeds;

  public Operations(EngineLoop engine, Store store, Supplier<List<FeedView>> feeds) {
    this.engine = engine;
    this.store = store;
    this.feeds = feeds;
  }

  // Looking. Every role may.

  public StatusView status() throws InterruptedException {
    return view(engine::status);
  }

  /** The status with the feeds and the cluster, as {@code show status} gives it. */
  public Details.Status overview() throws InterruptedException {
    List<FeedView> feeds = feeds();
    return view(
        views ->
            new Details.Status(
                engine.status(views), feeds, engine.leadership().view().orElse(null)));
  }

  public List<FeedView> feeds() {
    return feeds.get();
  }

  public Topology topology() throws InterruptedException {
    return view(Views::topology);
  }

  public List<String> routerNames() throws InterruptedException {
    return Lookup.routerNames(topology());
  }

  public Details.Router router(String nameOrId) throws InterruptedException {
    return new Lookup(this::view).router(nameOrId);
  }

  public List<LinkView> links() throws InterruptedException {
    return view(Views::survey).links();
  }

  public Details.Link link(String label) throws InterruptedException {
    return new Lookup(this::view).link(label);
  }

  public List<SessionView> sessions() throws InterruptedException {
    return view(Views::sessions);
  }

  public Details.Session session(String router) throws InterruptedException {
    return new Lookup(this::view).session(router);
  }

  public List<DemandView> demands() throws InterruptedException {
    return view(Views::demands);
  }

  public DemandView demand(String name) throws InterruptedException {
    return new Lookup(this::view).demand(name);
  }

  /** The operators' demands as they are stored. */
  public List<Demand> storedDemands() throws InterruptedException {
    return view(Views::storedDemands);
  }

  /** The LSPs that start at a router; all of them for null. */
  public List<LspView> lsps(@Nullable String router) throws InterruptedException {
    return new Lookup(this::view).lspsOf(router);
  }

  /** An LSP by name; its router is needed only where two have one of that name. */
  public Details.Lsp lsp(String name, @Nullable String router) throws InterruptedException {
    return new Lookup(this::view).lsp(name, router);
  }

  public List<OrderView> orders() throws InterruptedException {
    return view(Views::orders);
  }

  public LoadView load() throws InterruptedException {
    return view(Views::survey).load();
  }

  public List<DrainView> drains() throws InterruptedException {
    return view(Views::drains);
  }

  /** Entries of the event log, up to and including those of every change acknowledged so far. */
  public List<StoredEvent> events(EventQuery query) throws InterruptedException {
    if (query.limit() < 1 || query.limit() > MAX_EVENTS) {
      throw new Refusal(Reason.INVALID, "Ask for 1 to " + MAX_EVENTS + " events.");
    }
    List<String> routers = new ArrayList<>();
    for (String name : query.routers()) {
      routers.addAll(new Lookup(this::view).namesOf(name));
    }
    engine.awaitLog();
    try {
      return store.events(query.about(routers));
    } catch (IOException e) {
      throw new Refusal(Reason.UNAVAILABLE, "The event log cannot be read: " + e.getMessage());
    }
  }

  /** The same, but waits until there is at least one. */
  public List<StoredEvent> awaitEvents(EventQuery query) throws InterruptedException {
    for (EventQuery rest = query; ; ) {
      long position = engine.logPosition();
      long newest = newestEventId();
      List<StoredEvent> found = events(rest);
      if (!found.isEmpty()) {
        return found;
      }
      rest = rest.after(Math.max(newest, requireNonNullElse(rest.afterId(), 0L)));
      engine.awaitLogPast(position);
    }
  }

  /** The number to wait after for events that have yet to happen. */
  public long newestEventId() throws InterruptedException {
    return events(EventQuery.last(1)).stream().mapToLong(StoredEvent::id).max().orElse(0);
  }

  /**
   * Returns when the routers carry all of these demands as planned; refuses if that takes longer.
   */
  public void awaitUp(List<String> names, Duration timeout) throws InterruptedException {
    long deadline = System.nanoTime() + timeout.toNanos();
    for (String name : names) {
      // A demand that is gone is refused by name, below.
      DemandView demand =
          poll(
                  views -> views.demand(name),
                  found -> found.map(Operations::isUp).orElse(true),
                  deadline)
              .orElse(null);
      demand = demand != null ? demand : demand(name);
      if (!isUp(demand)) {
        String why = demand.reason() == null ? "" : ": " + demand.reason();
        throw new Refusal(
            Reason.UNAVAILABLE,
            "%s is stored, but the wait is over and it is not up as planned%s"
                .formatted(name, why.isEmpty() ? "." : why));
      }
    }
  }

  // Trying out. Every role may.

  public ForecastView whatIf(User user, List<Element> failures, List<Demand> additions)
      throws InterruptedException {
    return ask(user, new Command.WhatIf(failures, additions), Outcome.Forecast.class).forecast();
  }

  public List<ForecastView.Summary> whatIfEveryLink(User user, Progress progress)
      throws InterruptedException {
    return askAtLength(user, Command.WhatIfEveryLink::new, progress, Outcome.Ranking.class)
        .failures();
  }

  /** Prices one bundle, or for a null name the largest ones, beside an equal split. */
  public List<DemandCostView> demandCosts(User user, @Nullable String name, int limit)
      throws InterruptedException {
    if (limit < 1) {
      throw new Refusal(Reason.INVALID, "Ask for the cost of at least one demand.");
    }
    return ask(user, new Command.DemandCosts(name, limit), Outcome.Costs.class).demands();
  }

  // Changing. Only an admin may, but anyone may ask for a dry run.

  /** Adds demands, all or none. Unless {@code replace} is set, a name in use is refused. */
  public List<PlacementView> putDemands(
      User user, List<Demand> demands, boolean replace, boolean dryRun)
      throws InterruptedException {
    return ask(user, new Command.PutDemands(demands, replace, dryRun), Outcome.Placed.class)
        .placements();
  }

  /** The edit runs on the engine's thread, and may throw {@link IllegalArgumentException}. */
  public PlacementView editDemand(
      User user, String name, UnaryOperator<Demand> edit, boolean dryRun)
      throws InterruptedException {
    return ask(user, new Command.EditDemand(name, edit, dryRun), Outcome.Placed.class)
        .placements()
        .get(0);
  }

  public Outcome.Done removeDemand(User user, String name) throws InterruptedException {
    return ask(user, new Command.RemoveDemand(name), Outcome.Done.class);
  }

  /** Stops or restarts the orders to one router, or to all for null. */
  public Outcome.Done setPaused(User user, @Nullable String router, boolean paused)
      throws InterruptedException {
    return ask(user, new Command.SetPaused(router, paused), Outcome.Done.class);
  }

  public Outcome.Done drain(User user, Drain drain) throws InterruptedException {
    return ask(user, new Command.StartDrain(drain), Outcome.Done.class);
  }

  public Outcome.Done undrain(User user, Element element) throws InterruptedException {
    return ask(user, new Command.EndDrain(element), Outcome.Done.class);
  }

  public Outcome.Optimized optimize(User user, boolean apply, Progress progress)
      throws InterruptedException {
    return askAtLength(
        user, heard -> new Command.Optimize(apply, heard), progress, Outcome.Optimized.class);
  }

  private static boolean isUp(DemandView demand) {
    return demand.state().equals("up")
        && demand.members().stream().allMatch(member -> member.state().equals("up"));
  }

  private <T> T poll(Function<Views, T> look, Predicate<T> isDone, long deadline)
      throws InterruptedException {
    T seen = view(look);
    while (!isDone.test(seen) && deadline - System.nanoTime() > 0) {
      Thread.sleep(POLL.toMillis());
      seen = view(look);
    }
    return seen;
  }

  private <T> T view(Function<Views, T> look) throws InterruptedException {
    return await(engine.view(look), () -> {});
  }

  private <T> T ask(User user, Command command, Class<T> answer) throws InterruptedException {
    return ask(user, command, () -> {}, answer);
  }

  private <T> T askAtLength(
      User user, Function<Command.Progress, Command> command, Progress progress, Class<T> answer)
      throws InterruptedException {
    try (var relay = new ProgressRelay(progress)) {
      return ask(user, command.apply(relay), relay::report, answer);
    }
  }

  /** The one way in for every command, and so the one place where roles count. */
  private <T> T ask(User user, Command command, Runnable whileWaiting, Class<T> answer)
      throws InterruptedException {
    if (user.role() != Role.ADMIN && command.changes()) {
      log.warn(
          "refused {} for {}, who is read-only", command.getClass().getSimpleName(), user.name());
      throw new Refusal(
          Reason.FORBIDDEN, user.name() + " is read-only, and may not change anything.");
    }
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    Outcome outcome = await(engine.command(user.name(), command), whileWaiting);
    if (outcome instanceof Outcome.Refused refused) {
      boolean naming =
          refused.why() == Outcome.Why.NOT_FOUND || refused.why() == Outcome.Why.INVALID;
      throw new Refusal(
          reason(refused.why()),
          naming ? Hints.explain(command, refused.message(), this::view) : refused.message());
    }
    return answer.cast(outcome);
  }

  private static Reason reason(Outcome.Why why) {
    return switch (why) {
      case NOT_FOUND -> Reason.NOT_FOUND;
      case EXISTS -> Reason.EXISTS;
      case INVALID -> Reason.INVALID;
      case DOES_NOT_FIT -> Reason.DOES_NOT_FIT;
      case UNAVAILABLE -> Reason.UNAVAILABLE;
    };
  }

  private static <T> T await(Future<T> answer, Runnable whileWaiting) throws InterruptedException {
    while (true) {
      try {
        return answer.get(PROGRESS_EVERY.toMillis(), MILLISECONDS);
      } catch (TimeoutException e) {
        whileWaiting.run();
      } catch (ExecutionException e) {
        if (e.getCause() instanceof Refusal refusal) {
          throw refusal;
        }
        if (e.getCause() instanceof RejectedExecutionException rejected) {
          throw new Refusal(Reason.UNAVAILABLE, String.valueOf(rejected.getMessage()));
        }
        throw new IllegalStateException(e);
      }
    }
  }
}
