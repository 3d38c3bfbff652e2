package org.sheafpce.lab.scale;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Stopwatch;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.sheafpce.daemon.engine.Change;
import org.sheafpce.daemon.store.Store;

/** A daemon whose store holds a population's demands, and the routers that are to connect to it. */
final class Testbed implements Closeable {
  // Cisco's rating of its PCE.
  static final int NODES = 50_000;
  static final int ROUTERS = 2_000;
  static final int LSPS = 100_000;

  /** Short enough that a stall of eight seconds loses sessions. */
  static final int SHORT_KEEPALIVE = 2;

  /** Long enough to add no noise to a reading of CPU time. */
  static final int LONG_KEEPALIVE = 60;

  private static final int PROGRESS_SECONDS = 10;

  final Population population;
  final Tally tally;
  final DaemonProcess daemon;
  final Fleet fleet;

  /** From the start of the daemon's JVM until an operator has logged in. */
  final double startSeconds;

  private final Bench bench;
  private final int keepaliveSeconds;
  private final String description;

  /**
   * Starts the daemon.
   *
   * @param populate makes the population for a store's tag
   * @param settings configuration keys beside the keepalive, and their values
   */
  Testbed(
      Bench bench,
      Function<String, Population> populate,
      int keepaliveSeconds,
      Map<String, String> settings)
      throws IOException, InterruptedException {
    this.bench = bench;
    this.keepaliveSeconds = keepaliveSeconds;
    bench.progress("making the network");
    Path folder = bench.folder();
    population = bench.undisturbed(() -> stock(DaemonProcess.dataDirectory(folder), populate));
    tally = population.tally;
    bench.requireSockets(population.routers.size());
    description = population.links.network() + " " + population.describe();
    Map<String, String> all = new HashMap<>(settings);
    all.put("pcep.keepalive", keepaliveSeconds + "s");
    all.put("pcep.dead-timer", 4 * keepaliveSeconds + "s");
    bench.progress("starting the daemon");
    long start = System.nanoTime();
    daemon = bench.startDaemon(folder, all, "info");
    startSeconds = Patience.secondsSince(start);
    fleet = bench.own(new Fleet(population, keepaliveSeconds));
  }

  /** Cisco's sizes at the bench's scale, divided by {@code shrink}, with every kind of LSP. */
  static Function<String, Population> carrier(Bench bench, int shrink) {
    return tag -> {
      var population =
          new Population(
              Hierarchy.of(bench.scaled(NODES / shrink)), bench.scaled(ROUTERS / shrink), tag);
      population.fillMixed(population.routers.size() * (LSPS / ROUTERS));
      return population;
    };
  }

  private static Population stock(Path dataDirectory, Function<String, Population> populate)
      throws IOException {
    try (Store store = Store.open(dataDirectory, 1)) {
      Population population = populate.apply(store.load().tag());
      store.commit(
          population.demands.stream().<Change>map(Change.PutDemand::new).toList(), List.of());
      return population;
    }
  }

  /** The network and its LSPs, as they were at the start. */
  String describe() {
    return description;
  }

  /** How any testbed runs, with this one's timers. */
  String describeMethod() {
    return """
        The daemon is `sheaf serve` in a JVM of its own (%s), logging at its default level. As after
        a restart, it starts on a store that holds the demands, and the routers hold their members,
        delegated. Both ends of each session have a keepalive of %d s and a dead timer of %d s. %s"""
        .formatted(bench.jvmOptions(), keepaliveSeconds, 4 * keepaliveSeconds, Fleet.DESCRIPTION);
  }

  /** Feeds the daemon the topology, and returns the seconds that it took. */
  double learn() throws IOException, InterruptedException {
    bench.progress("sending the topology");
    return daemon.learn(population.links);
  }

  /** Feeds the daemon the topology, connects the routers, and waits until all is settled. */
  void start() throws IOException, InterruptedException {
    learn();
    connect();
  }

  /** Connects the routers, and waits until all is settled. */
  void connect() throws IOException, InterruptedException {
    bench.progress("connecting the routers");
    fleet.connect(daemon.pcep());
    awaitSettled();
  }

  /** Whether the status shows every session synchronised, and every LSP. */
  boolean showsAll(JsonNode status) {
    return status.path("sessions").asInt() == population.routers.size()
        && status.path("lsps").asLong() == tally.lsps.get();
  }

  /**
   * Waits until the status shows everything, with every demand up and no order sent or waiting, and
   * the routers have no LSP down.
   */
  void awaitSettled() throws IOException, InterruptedException {
    Stopwatch silence = Stopwatch.createStarted();
    daemon.await(
        "the network to settle",
        status -> {
          if (silence.elapsed().toSeconds() >= PROGRESS_SECONDS) {
            bench.progress(
                "%,d LSPs down, %,d orders; %s"
                    .formatted(tally.lspsDown.get(), tally.orders.get(), status));
            silence.reset().start();
          }
          return showsAll(status)
              && tally.lspsDown.get() == 0
              && status.path("demands_up").asInt() == population.demands.size()
              && status.path("orders_in_flight").asInt() + status.path("orders_waiting").asInt()
                  == 0;
        });
  }

  /** Lets a dead timer and a keepalive pass, so that a session that has stalled is lost. */
  void outlastDeadTimer() throws InterruptedException {
    bench.progress("holding the sessions for a dead timer");
    TimeUnit.SECONDS.sleep(5L * keepaliveSeconds);
  }

  /** Reports how the sessions fared so far, under names that start so. */
  void reportSessions(String prefix) {
    String trouble =
        tally.lastTrouble.isEmpty() ? "" : " The last trouble: " + tally.lastTrouble + ".";
    bench.report(
        Figure.mustBeNone(
            prefix + "sessions lost",
            tally.sessionsLost.get() + tally.errors.get(),
            "Sessions that ended without the router's wish, plus any PCErr that a router received."
                + trouble));
    bench.report(
        Figure.of(
                prefix + "longest silence",
                tally.longestSilenceNanos.get() / 1e9,
                Unit.SECONDS,
                """
                The longest gap between two of the daemon's messages on any session, as the routers'
                thread saw it, so with that thread's own delays. The target is the dead timer.""")
            .beside("the keepalive", keepaliveSeconds)
            .atMost(4));
  }

  /** Reports on the daemon's garbage collections since that was last asked. */
  void reportCollections(String prefix) throws IOException, InterruptedException {
    Jvm.Pauses pauses = daemon.jvm().pauses();
    bench.report(
        Figure.of(
            prefix + "peak heap",
            pauses.peakBytes(),
            Unit.BYTES,
            """
                The most that any of the JVM's own collections left in use, with old garbage that it had
                not yet looked at."""));
    bench.report(
        Figure.of(
            prefix + "longest collection",
            pauses.longestSeconds(),
            Unit.SECONDS,
            "The longest of those collections."));
  }

  @Override
  public void close() throws IOException {
    fleet.close();
    daemon.close();
  }
}
