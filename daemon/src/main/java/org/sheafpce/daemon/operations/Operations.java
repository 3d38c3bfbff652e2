package org.sheafpce.daemon.operations;

import java.time.Duration;
import java.util.List;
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

/**
 * Every operation. Each blocks until it has its answer, and throws a {@link Refusal} if that is no.
 * An interrupt ends the wait and gives up long work, but does not call back a change.
 */
public final class Operations {
  /** The most events in one answer. */
  public static final int MAX_EVENTS = 100_000;

  /** Hears, on the caller's own thread, how far long work has come. */
  public interface Progress {
    Progress NONE = (done, total) -> {};

    void reached(int done, int total);
  }

  private final EngineLoop loop;
  private final Gateway engine;
  private final EventLog eventLog;
  private final Supplier<List<FeedView>> feeds;

  public Operations(EngineLoop loop, Store store, Supplier<List<FeedView>> feeds) {
    this.loop = loop;
    this.engine = new Gateway(loop);
    this.eventLog = new EventLog(loop, engine, store);
    this.feeds = feeds;
  }

  // Looking. Every role may.

  public StatusView status() throws InterruptedException {
    return engine.view(loop::status);
  }

  /** The status with the feeds and the cluster, as {@code show status} gives it. */
  public Details.Status overview() throws InterruptedException {
    List<FeedView> feeds = feeds();
    return engine.view(
        views ->
            new Details.Status(loop.status(views), feeds, loop.leadership().view().orElse(null)));
  }

  public List<FeedView> feeds() {
    return feeds.get();
  }

  public Topology topology() throws InterruptedException {
    return engine.view(Views::topology);
  }

  public List<String> routerNames() throws InterruptedException {
    return Lookup.routerNames(topology());
  }

  public Details.Router router(String nameOrId) throws InterruptedException {
    return new Lookup(engine).router(nameOrId);
  }

  public List<LinkView> links() throws InterruptedException {
    return engine.view(Views::survey).links();
  }

  public Details.Link link(String label) throws InterruptedException {
    return new Lookup(engine).link(label);
  }

  public List<SessionView> sessions() throws InterruptedException {
    return engine.view(Views::sessions);
  }

  public Details.Session session(String router) throws InterruptedException {
    return new Lookup(engine).session(router);
  }

  public List<DemandView> demands() throws InterruptedException {
    return engine.view(Views::demands);
  }

  public DemandView demand(String name) throws InterruptedException {
    return Lookup.demand(engine, name);
  }

  /** The operators' demands as they are stored. */
  public List<Demand> storedDemands() throws InterruptedException {
    return engine.view(Views::storedDemands);
  }

  /** The LSPs that start at a router; all of them for null. */
  public List<LspView> lsps(@Nullable String router) throws InterruptedException {
    return new Lookup(engine).lspsOf(router);
  }

  /** An LSP by name; its router is needed only where two have one of that name. */
  public Details.Lsp lsp(String name, @Nullable String router) throws InterruptedException {
    return new Lookup(engine).lsp(name, router);
  }

  public List<OrderView> orders() throws InterruptedException {
    return engine.view(Views::orders);
  }

  public LoadView load() throws InterruptedException {
    return engine.view(Views::survey).load();
  }

  public List<DrainView> drains() throws InterruptedException {
    return engine.view(Views::drains);
  }

  /** Entries of the event log, up to and including those of every change acknowledged so far. */
  public List<StoredEvent> events(EventQuery query) throws InterruptedException {
    return eventLog.find(query);
  }

  /** The same, but waits until there is at least one. */
  public List<StoredEvent> awaitEvents(EventQuery query) throws InterruptedException {
    return eventLog.await(query);
  }

  /** The number to wait after for events that have yet to happen. */
  public long newestEventId() throws InterruptedException {
    return eventLog.newestId();
  }

  /**
   * Returns when the routers carry all of these demands as planned; refuses if that takes longer.
   */
  public void awaitUp(List<String> names, Duration timeout) throws InterruptedException {
    var wait = new Wait(engine, timeout);
    for (String name : names) {
      wait.untilUp(name);
    }
  }

  // Trying out. Every role may.

  public ForecastView whatIf(User user, List<Element> failures, List<Demand> additions)
      throws InterruptedException {
    return engine
        .ask(user, new Command.WhatIf(failures, additions), Outcome.Forecast.class)
        .forecast();
  }

  public List<ForecastView.Summary> whatIfEveryLink(User user, Progress progress)
      throws InterruptedException {
    return engine
        .askAtLength(user, Command.WhatIfEveryLink::new, progress, Outcome.Ranking.class)
        .failures();
  }

  /** Prices one bundle, or for a null name the largest ones, beside an equal split. */
  public List<DemandCostView> demandCosts(User user, @Nullable String name, int limit)
      throws InterruptedException {
    if (limit < 1) {
      throw new Refusal(Reason.INVALID, "Ask for the cost of at least one demand.");
    }
    return engine.ask(user, new Command.DemandCosts(name, limit), Outcome.Costs.class).demands();
  }

  // Changing. Only an admin may, but anyone may ask for a dry run.

  /** Adds demands, all or none. Unless {@code replace} is set, a name in use is refused. */
  public List<PlacementView> putDemands(
      User user, List<Demand> demands, boolean replace, boolean dryRun)
      throws InterruptedException {
    return engine
        .ask(user, new Command.PutDemands(demands, replace, dryRun), Outcome.Placed.class)
        .placements();
  }

  /** The edit runs on the engine's thread, and may throw {@link IllegalArgumentException}. */
  public PlacementView editDemand(
      User user, String name, UnaryOperator<Demand> edit, boolean dryRun)
      throws InterruptedException {
    return engine
        .ask(user, new Command.EditDemand(name, edit, dryRun), Outcome.Placed.class)
        .placements()
        .get(0);
  }

  public Outcome.Done removeDemand(User user, String name) throws InterruptedException {
    return engine.ask(user, new Command.RemoveDemand(name), Outcome.Done.class);
  }

  /** Stops or restarts the orders to one router, or to all for null. */
  public Outcome.Done setPaused(User user, @Nullable String router, boolean paused)
      throws InterruptedException {
    return engine.ask(user, new Command.SetPaused(router, paused), Outcome.Done.class);
  }

  public Outcome.Done drain(User user, Drain drain) throws InterruptedException {
    return engine.ask(user, new Command.StartDrain(drain), Outcome.Done.class);
  }

  public Outcome.Done undrain(User user, Element element) throws InterruptedException {
    return engine.ask(user, new Command.EndDrain(element), Outcome.Done.class);
  }

  public Outcome.Optimized optimize(User user, boolean apply, Progress progress)
      throws InterruptedException {
    return engine.askAtLength(
        user, heard -> new Command.Optimize(apply, heard), progress, Outcome.Optimized.class);
  }
}
