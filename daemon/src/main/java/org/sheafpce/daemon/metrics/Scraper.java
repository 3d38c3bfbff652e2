package org.sheafpce.daemon.metrics;

import static java.util.concurrent.TimeUnit.SECONDS;

import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.Labels;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.engine.Survey;
import org.sheafpce.daemon.engine.Views;
import org.sheafpce.daemon.operations.FeedView;
import org.sheafpce.daemon.operations.Refusal;
import org.sheafpce.daemon.runtime.EngineLoop;
import org.sheafpce.daemon.session.Counter;
import org.sheafpce.daemon.session.PcepServer;
import org.sheafpce.daemon.view.HaView;
import org.sheafpce.daemon.view.LoadView;
import org.sheafpce.daemon.view.StatusView;

/** Answers those who watch Sheaf. Each method throws a {@link Refusal} if the engine is silent. */
public final class Scraper {
  public static final String CONTENT_TYPE = PrometheusTextFormatWriter.CONTENT_TYPE;
  private static final int PATIENCE_SECONDS = 5;

  private record Picture(StatusView status, Survey survey) {}

  private final EngineLoop engine;
  private final Meters meters;
  private final PcepServer pcep;
  private final Supplier<List<FeedView>> feeds;
  private final SharedLook<Picture> picture;
  private final SharedLook<Boolean> pulse = new SharedLook<>(views -> true);

  public Scraper(
      EngineLoop engine, Meters meters, PcepServer pcep, Supplier<List<FeedView>> feeds) {
    this.engine = engine;
    this.meters = meters;
    this.pcep = pcep;
    this.feeds = feeds;
    this.picture = new SharedLook<>(views -> new Picture(engine.status(views), views.survey()));
  }

  /** Returns once the engine's thread has come round to this call. */
  public void probe() throws InterruptedException {
    pulse.await();
  }

  /** The daemon's place in its cluster; empty if it stands alone. This needs no engine. */
  public Optional<HaView> cluster() {
    return engine.leadership().view();
  }

  /** Every metric, in Prometheus's text format. */
  public byte[] scrape() throws IOException, InterruptedException {
    var sheet = new Sheet();
    sheet.gauges(
        "sheaf_queue_length",
        "Work that waits or is under way",
        "queue",
        Map.of("engine", engine.queued(), "solver", meters.jobs(), "store", meters.writes()));
    Picture now = picture.await();
    addStatus(sheet, now.status());
    addStanding(sheet);
    addLoad(sheet, now.survey().load().routers());
    meters.addTo(sheet);
    for (Counter counter : Counter.values()) {
      sheet.counter("sheaf_pcep_" + counter.label(), counter.description(), pcep.count(counter));
    }
    sheet.gauges(
        "sheaf_feed_up",
        "Whether a source of the topology is up",
        feeds.get(),
        feed -> Labels.of("kind", feed.kind(), "source", feed.source()),
        feed -> feed.state().equals("up") ? 1 : 0);
    Runtime jvm = Runtime.getRuntime();
    sheet.gauges(
        "sheaf_heap_bytes",
        "The Java heap",
        "part",
        Map.of("used", jvm.totalMemory() - jvm.freeMemory(), "limit", jvm.maxMemory()));
    return sheet.text();
  }

  private static void addStatus(Sheet sheet, StatusView status) {
    sheet.gauge("sheaf_routers", "Routers in the topology", status.nodes());
    sheet.gauge("sheaf_links", "Usable directed links", status.links());
    sheet.gauge("sheaf_sessions", "PCEP sessions that are up and synchronised", status.sessions());
    sheet.gauge("sheaf_lsps", "LSPs that routers report", status.lsps());
    sheet.gauge("sheaf_alarms", "Alarms that 'show status' lists", status.alarms().size());
    sheet.gauge("sheaf_paused", "Whether orders are paused", status.paused() ? 1 : 0);
    sheet.gauge(
        "sheaf_topology_current",
        "Whether the topology is complete and not stale",
        status.topologyComplete() && !status.topologyStale() ? 1 : 0);
    sheet.gauges(
        "sheaf_demands",
        "Operators' demands",
        "state",
        Map.of(
            "up", status.demandsUp(),
            "pending", status.demandsPending(),
            "degraded", status.demandsDegraded(),
            "down", status.demandsDown()));
    sheet.gauges(
        "sheaf_orders",
        "Orders that are unanswered, or not yet sent",
        "state",
        Map.of("sent", status.ordersInFlight(), "waiting", status.ordersWaiting()));
  }

  private void addStanding(Sheet sheet) {
    Optional<HaView> ha = cluster();
    sheet.gauge(
        "sheaf_leader",
        "Whether this daemon leads, as one that stands alone does",
        ha.map(HaView::leads).orElse(true) ? 1 : 0);
    boolean etcdIsWell = ha.map(HaView::etcd).orElse(HaView.OK).equals(HaView.OK);
    sheet.gauge(
        "sheaf_store_up",
        "Whether the store can be reached, and took the last write",
        etcdIsWell && engine.storeAlarms().isEmpty() ? 1 : 0);
  }

  private static void addLoad(Sheet sheet, List<LoadView.Router> routers) {
    Function<LoadView.Router, Labels> labels =
        router -> Labels.of("router", router.name(), "router_id", router.routerId());
    sheet.gauges(
        "sheaf_router_states",
        "LSPs that cross a router",
        routers,
        labels,
        LoadView.Router::states);
    sheet.gauges(
        "sheaf_router_refresh_messages_per_second",
        "RSVP refresh messages that a router sends and receives",
        routers,
        labels,
        LoadView.Router::refreshMsgsPerS);
    sheet.gauges(
        "sheaf_router_budget_ratio",
        "How much of its tighter budget a router uses",
        routers,
        labels,
        Scraper::budgetUse);
  }

  private static @Nullable Double budgetUse(LoadView.Router router) {
    Integer states = router.stateBudget();
    Double refresh = router.refreshBudget();
    if (states == null && refresh == null) {
      return null;
    }
    return Math.max(part(router.states(), states), part(router.refreshMsgsPerS(), refresh));
  }

  private static double part(double used, @Nullable Number budget) {
    return budget == null || used == 0 ? 0 : used / budget.doubleValue();
  }

  /** Callers need no token, so however many there are, they have one place in the queue. */
  private final class SharedLook<T> {
    private final Function<Views, T> look;
    private @Nullable Future<T> answer;

    SharedLook(Function<Views, T> look) {
      this.look = look;
    }

    T await() throws InterruptedException {
      try {
        return ask().get(PATIENCE_SECONDS, SECONDS);
      } catch (TimeoutException e) {
        throw new Refusal(
            Refusal.Reason.UNAVAILABLE,
            "The engine has not answered for " + PATIENCE_SECONDS + " seconds.");
      } catch (ExecutionException e) {
        throw new Refusal(
            Refusal.Reason.UNAVAILABLE, "The engine cannot answer: " + e.getMessage());
      }
    }

    private synchronized Future<T> ask() {
      if (answer == null || answer.isDone()) {
        answer = engine.view(look);
      }
      return answer;
    }
  }
}
