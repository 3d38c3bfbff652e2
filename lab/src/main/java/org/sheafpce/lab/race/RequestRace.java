package org.sheafpce.lab.race;

import static org.sheafpce.lab.scale.Unit.PER_SECOND;
import static org.sheafpce.lab.scale.Unit.SECONDS;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sheafpce.lab.scale.Bench;
import org.sheafpce.lab.scale.DaemonProcess;
import org.sheafpce.lab.scale.Figure;
import org.sheafpce.lab.scale.Hierarchy;
import org.sheafpce.lab.scale.Jvm;
import org.sheafpce.lab.scale.Links;
import org.sheafpce.lab.scale.Part;
import org.sheafpce.lab.scale.Unit;
import org.sheafpce.lab.scale.Usage;

/** Path requests per second, and their latency, beside those of Netphony's PCE. */
public final class RequestRace implements Part {
  private static final int[] NODES = {200, 3_000, 50_000};

  /** Beyond this a lap would hold too few of its replies to tell anything. */
  private static final int MOST_NODES_FOR_NETPHONY = 3_000;

  private static final int SESSIONS = 8;
  private static final int WINDOW = 256;
  private static final int WARM_UP_MILLIS = 20_000;
  private static final int LAP_MILLIS = 10_000;
  private static final int TARGET = 10;

  private static final String SETUP =
      """
      One client, on the same cores, has %d stateless sessions to a PCE, and goes round %,d requests
      between random routers, one in each PCReq. Each asks for the fewest hops, which is all that
      Netphony minimises, and for %d kbit/s. Every reply must be a path that is as short as a
      breadth-first search finds. Each PCE runs alone, in a new JVM with the same options, with
      logging off, and is first asked for %.1f s to warm it up. Each measurement lasts %.1f s.""";

  private static final String SHEAF =
      """
      For each request Sheaf finds the path with room that has the fewest hops and then the least TE
      metric, checks it, and books its bandwidth; beyond 100,000 such bookings it drops the oldest. It
      caches no path. Its settings are the defaults, but for pcep.requests-per-second.""";

  private static final String NETPHONY =
      """
      Netphony runs its default algorithm on %d threads, with nodelay and optimizedRead. For each
      request that copies its graph, in which parallel links are one, and runs Dijkstra's search; it
      looks at no bandwidth and books none. Its MPLS algorithm does the same and more, under one
      lock, and its others are for optical, multi-layer or OpenFlow networks.""";

  /** How one PCE did on one network, with many requests outstanding and with one. */
  private record Showing(Lap busy, double cpuPerRequest, Lap idle) {}

  private final List<Path> netphonyJars;
  private final int threads = Runtime.getRuntime().availableProcessors();

  /** Takes the class path of Netphony's PCE. With an empty one, Sheaf is measured alone. */
  public RequestRace(List<Path> netphonyJars) {
    this.netphonyJars = List.copyOf(netphonyJars);
  }

  @Override
  public void run(Bench bench) throws IOException, InterruptedException {
    for (Path jar : netphonyJars) {
      if (!Files.exists(jar)) {
        throw new IOException("Netphony's class path names " + jar + ", which does not exist");
      }
    }
    bench.describe(
        SETUP.formatted(
            SESSIONS,
            Questions.COUNT,
            Questions.BPS / 1000,
            bench.scaled(WARM_UP_MILLIS) / 1e3,
            bench.scaled(LAP_MILLIS) / 1e3));
    bench.describe(SHEAF);
    bench.describe(
        netphonyJars.isEmpty()
            ? "Sheaf is measured alone, because no class path was given for Netphony's PCE."
            : NETPHONY.formatted(threads));
    int[] sizes =
        IntStream.of(NODES)
            .map(n -> Hierarchy.of(bench.scaled(n)).nodeCount())
            .distinct()
            .toArray();
    for (int nodes : sizes) {
      Hierarchy network = Hierarchy.of(nodes);
      Questions questions = new Questions(network);
      Showing sheaf = sheaf(bench, network, questions);
      Optional<Showing> netphony =
          netphonyJars.isEmpty() || nodes > MOST_NODES_FOR_NETPHONY
              ? Optional.empty()
              : Optional.of(netphony(bench, network, questions));
      new Comparison(bench, network, sheaf, netphony).report(questions);
    }
  }

  private static Showing sheaf(Bench bench, Hierarchy network, Questions questions)
      throws IOException, InterruptedException {
    bench.progress("Sheaf on %,d nodes".formatted(network.nodeCount()));
    try (DaemonProcess daemon =
        bench.startDaemon(Map.of("pcep.requests-per-second", Integer.MAX_VALUE), "off")) {
      daemon.learn(new Links(network));
      return measure(bench, network, questions, daemon.pcep(), daemon.jvm());
    }
  }

  private Showing netphony(Bench bench, Hierarchy network, Questions questions)
      throws IOException, InterruptedException {
    bench.progress("Netphony on %,d nodes".formatted(network.nodeCount()));
    Netphony netphony = Netphony.start(bench, netphonyJars, network, threads);
    try (Jvm jvm = netphony.jvm()) {
      return measure(bench, network, questions, netphony.pcep(), jvm);
    }
  }

  private static Showing measure(
      Bench bench, Hierarchy network, Questions questions, InetSocketAddress pce, Jvm jvm)
      throws IOException, InterruptedException {
    Duration lap = Duration.ofMillis(bench.scaled(LAP_MILLIS));
    try (Client client = new Client(questions)) {
      for (int router : network.accessRouters(SESSIONS)) {
        client.connect(network.id(router), pce);
      }
      client.run(WINDOW, Duration.ofMillis(bench.scaled(WARM_UP_MILLIS)));
      Usage before = jvm.usage();
      Lap busy = client.run(WINDOW, lap);
      double cpu = jvm.usage().since(before).processSeconds();
      return new Showing(busy, cpu / busy.replies(), client.run(1, lap));
    } finally {
      jvm.requireAlive();
    }
  }

  private record Comparison(
      Bench bench, Hierarchy network, Showing sheaf, Optional<Showing> netphony) {
    void report(Questions questions) {
      String method =
          "%d requests are kept outstanding. The network has %,d directed links, and a path %.1f hops."
              .formatted(WINDOW, network.linkCount(), questions.meanHops());
      Figure rate = figure("requests", PER_SECOND, pce -> pce.busy.perSecond(), method);
      bench.report(netphony.isPresent() ? rate.atLeast(TARGET) : rate);
      bench.report(
          figure(
              "CPU for a request",
              SECONDS,
              Showing::cpuPerRequest,
              "Of the PCE's whole process, at that rate."));
      reportLatency("under load", Showing::busy, "From a request to its reply, at that rate.");
      reportLatency("alone", Showing::idle, "The same, with one request outstanding.");
    }

    private void reportLatency(String when, Function<Showing, Lap> lap, String method) {
      bench.report(
          figure("median latency " + when, SECONDS, pce -> lap.apply(pce).waitAt(50), method));
      bench.report(
          figure(
              "99th percentile " + when,
              SECONDS,
              pce -> lap.apply(pce).waitAt(99),
              "Of %,d replies".formatted(lap.apply(sheaf).replies())
                  + netphony
                      .map(pce -> ", and %,d of Netphony's.".formatted(lap.apply(pce).replies()))
                      .orElse(".")));
    }

    private Figure figure(String name, Unit unit, ToDoubleFunction<Showing> value, String method) {
      Figure figure =
          Figure.of(
              "%s, %,d nodes".formatted(name, network.nodeCount()),
              value.applyAsDouble(sheaf),
              unit,
              method);
      return netphony
          .map(pce -> figure.beside("Netphony", value.applyAsDouble(pce)))
          .orElse(figure);
    }
  }
}
