package org.sheafpce.lab.bench;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.engine.Command;
import org.sheafpce.daemon.engine.Event;
import org.sheafpce.daemon.engine.Views;
import org.sheafpce.daemon.routing.TeGraph;
import org.sheafpce.daemon.view.DemandView;
import org.sheafpce.daemon.view.LinkView;
import org.sheafpce.daemon.view.LspView;
import org.sheafpce.solver.Constraints;
import org.sheafpce.solver.Graph;
import org.sheafpce.solver.Path;
import org.sheafpce.solver.Problem;
import org.sheafpce.solver.Solution;
import org.sheafpce.solver.Solver;
import org.sheafpce.ted.Bandwidth;
import org.sheafpce.ted.Feed;
import org.sheafpce.ted.LinkAdvert;
import org.sheafpce.ted.Sketch;
import org.sheafpce.ted.Ted;
import org.sheafpce.ted.Topology;
import org.sheafpce.ted.file.TopologyFile;

/**
 * Fills a network with demands, fails its busiest link, and times the repair beside the bare
 * solver.
 */
final class RepairBenchmark {
  private static final int DEMANDS = 10_000;
  private static final int ROUNDS = 7;

  /** Other links fail first, and are not timed, so that the JIT has compiled the repair. */
  private static final int REHEARSALS = 40;

  private record Timing(int members, int orders, long first, long last, long solver) {}

  private final Solver solver = new Solver();
  private final Ted ted = new Ted();
  private final Sketch sketch;
  private final Feed feed;
  private final ObligingRouters routers;

  private RepairBenchmark(Sketch sketch) {
    this.sketch = sketch;
    feed = sketch.feed(ted);
    routers = new ObligingRouters(ted.snapshot(), solver);
  }

  static void print() {
    var sprint =
        java.nio.file.Path.of(System.getProperty("sheaf.shared"), "topologies", "sprint.graph");
    Sketch sketch =
        Sketch.parse(Files.exists(sprint) ? sketchOf(TopologyFile.read(sprint)) : ring());
    var rehearsal = new RepairBenchmark(sketch);
    rehearsal.fill();
    IntStream.range(0, REHEARSALS).forEach(unused -> rehearsal.failBusiestLink());
    List<Timing> timings = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      var run = new RepairBenchmark(sketch);
      run.fill();
      System.gc();
      timings.add(run.failBusiestLink());
    }
    Timing any = timings.get(0);
    double first = median(timings, Timing::first);
    double last = median(timings, Timing::last);
    double bare = median(timings, Timing::solver);
    System.out.println(
        "| Network | Members hit | First order | Last order | Bare solver | Last ÷ solver | First ÷ last | Orders per member hit |");
    System.out.println("|---|---|---|---|---|---|---|---|");
    System.out.printf(
        "| %s | %,d | %.1f ms | %.1f ms | %.1f ms | %.1f | %.1f %% | %.2f |%n",
        Files.exists(sprint) ? "Sprint" : "generated",
        any.members,
        first / 1e6,
        last / 1e6,
        bare / 1e6,
        last / bare,
        100 * first / last,
        (double) any.orders / any.members);
  }

  /** Random ends and Pareto sizes from 10 Mbit/s to 20 Gbit/s, until enough have been admitted. */
  private void fill() {
    var random = new SplittableRandom(1);
    int nodes = ted.snapshot().nodeCount();
    for (int tried = 0; routers.engine.views().storedDemands().size() < DEMANDS; ) {
      for (int missing = DEMANDS - routers.engine.views().storedDemands().size();
          missing > 0;
          missing--) {
        long megabits = Math.min(20_000, (long) (10 / (1 - random.nextDouble())));
        var demand =
            Demand.of(
                "d" + tried++,
                "n" + random.nextInt(nodes),
                "n" + random.nextInt(nodes),
                new Bandwidth(megabits * 1_000_000));
        routers.tell(
            new Event.Commanded(
                tried, "bench", new Command.PutDemands(List.of(demand), false, false)));
        routers.settle(1);
      }
      routers.settle(60_000);
    }
  }

  private Timing failBusiestLink() {
    Views views = routers.engine.views();
    String label =
        views.links().stream()
            .filter(link -> link.state().equals("up"))
            .max(Comparator.comparingInt(LinkView::lsps))
            .orElseThrow()
            .label();
    Set<String> cable =
        sketch.bothWays(label).stream().map(LinkAdvert::label).collect(Collectors.toSet());
    List<LspView> hit =
        views.lsps().stream().filter(lsp -> !Collections.disjoint(lsp.links(), cable)).toList();
    List<DemandView> demands =
        hit.stream()
            .map(LspView::demand)
            .distinct()
            .sorted()
            .map(name -> views.demand(name).orElseThrow())
            .toList();
    long bare = bareSolver(views, demands, cable);
    routers.orderTimes.clear();

    long start = System.nanoTime();
    feed.atomically(() -> sketch.bothWays(label).forEach(feed::withdraw));
    routers.tell(new Event.TopologyChanged(ted.snapshot()));
    long end = System.nanoTime();

    routers.tearDown(hit.stream().map(LspView::plspId).toList());
    routers.settle(60_000);
    return new Timing(
        hit.size(),
        routers.orderTimes.size(),
        routers.orderTimes.isEmpty() ? 0 : routers.orderTimes.get(0) - start,
        end - start,
        bare);
  }

  /** The time inside {@link Solver#solve} alone, to repair the same demands in the same order. */
  private long bareSolver(Views views, List<DemandView> demands, Set<String> cable) {
    Topology topology = views.topology();
    Graph graph = TeGraph.of(topology).graph();
    long[] free =
        views.links().stream()
            .mapToLong(link -> link.state().equals("up") ? link.freeBps() : Long.MIN_VALUE / 2)
            .toArray();
    cable.forEach(label -> free[topology.link(label).orElseThrow().index()] = Long.MIN_VALUE / 2);
    demands.forEach(demand -> book(free, paths(topology, demand, cable, true), 1));
    long nanos = 0;
    for (DemandView demand : demands) {
      List<Path> keep = paths(topology, demand, cable, false);
      book(free, keep, 1);
      Problem problem =
          Problem.of(
                  graph,
                  free,
                  topology.router(demand.from()).orElseThrow().index(),
                  topology.router(demand.to()).orElseThrow().index(),
                  demand.bandwidthBps())
              .withConstraints(Constraints.builder().maxPaths(64).build())
              .withKeep(keep);
      long start = System.nanoTime();
      Solution solution = solver.solve(problem);
      nanos += System.nanoTime() - start;
      book(free, solution.refusal() == null ? solution.paths() : solution.refusal().paths(), -1);
    }
    return nanos;
  }

  private static List<Path> paths(
      Topology topology, DemandView demand, Set<String> cable, boolean hit) {
    return demand.members().stream()
        .filter(member -> Collections.disjoint(member.links(), cable) != hit)
        .map(
            member ->
                new Path(
                    member.links().stream()
                        .mapToInt(label -> topology.link(label).orElseThrow().index())
                        .toArray(),
                    member.bandwidthBps()))
        .toList();
  }

  private static void book(long[] free, List<Path> paths, int sign) {
    paths.forEach(
        path -> IntStream.of(path.links()).forEach(link -> free[link] += sign * path.bandwidth()));
  }

  /** The map with router ids and interface addresses, which its file lacks. */
  private static String sketchOf(Topology map) {
    return map.links()
        .filter(link -> link.from() < link.to())
        .map(
            link ->
                "n%d-n%d %d metric %d"
                    .formatted(link.from(), link.to(), link.reservable(), link.teMetric()))
        .collect(Collectors.joining(","));
  }

  /** A ring of 315 routers with chords, for where the map is absent. */
  private static String ring() {
    return IntStream.range(0, 315)
        .boxed()
        .flatMap(
            node ->
                Stream.of(1, 7, 49)
                    .map(
                        step -> "n%d-n%d 10G metric %d".formatted(node, (node + step) % 315, step)))
        .collect(Collectors.joining(","));
  }

  private static double median(List<Timing> timings, ToLongFunction<Timing> figure) {
    return timings.stream()
        .mapToLong(figure)
        .sorted()
        .skip(timings.size() / 2)
        .findFirst()
        .orElseThrow();
  }
}
