package org.sheafpce.lab.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.alg.flow.BoykovKolmogorovMFImpl;
import org.jgrapht.alg.flow.DinicMFImpl;
import org.jgrapht.alg.flow.EdmondsKarpMFImpl;
import org.jgrapht.alg.flow.PushRelabelMFImpl;
import org.jgrapht.alg.interfaces.MaximumFlowAlgorithm;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedMultigraph;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.sheafpce.solver.Objective;
import org.sheafpce.solver.Problem;
import org.sheafpce.solver.Solution;
import org.sheafpce.solver.Solver;

/**
 * The time per demand, beside JGraphT's, over the reference suite or a generated one where that is
 * absent. Each call takes the next demand. Both sides get their graphs ready-made.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 1, time = 3)
@Measurement(iterations = 1, time = 3)
@Fork(1)
public class SuiteBenchmark {
  private record Demand(
      Problem split,
      Problem small,
      Problem tooBig,
      Graph<Integer, DefaultWeightedEdge> byMetric,
      Graph<Integer, DefaultWeightedEdge> byCapacity) {}

  private final Solver solver = new Solver();
  private final List<Demand> demands = new ArrayList<>();
  private int turn;

  @Setup
  public void load() {
    List<Problem> problems =
        ReferenceSuite.present()
            ? ReferenceSuite.cases(Objective.LSPS).stream()
                .map(ReferenceSuite.Case::problem)
                .toList()
            : Generated.suite(1);
    Map<Object, Graph<Integer, DefaultWeightedEdge>> byMetric = new IdentityHashMap<>();
    Map<Object, Graph<Integer, DefaultWeightedEdge>> byCapacity = new IdentityHashMap<>();
    for (Problem p : problems) {
      demands.add(
          new Demand(
              p,
              p.withBandwidth(1_000_000),
              p.withBandwidth(4 * p.bandwidth()),
              byMetric.computeIfAbsent(p.graph(), key -> copy(p, p.graph()::teMetric)),
              byCapacity.computeIfAbsent(p.graph(), key -> copy(p, link -> p.capacity()[link]))));
    }
    // A run that ends in the middle of the list then favours no network.
    Collections.shuffle(demands, new Random(1));
  }

  private static Graph<Integer, DefaultWeightedEdge> copy(
      Problem problem, IntToDoubleFunction weight) {
    var copy =
        new DirectedWeightedMultigraph<Integer, DefaultWeightedEdge>(DefaultWeightedEdge.class);
    for (int node = 0; node < problem.graph().nodeCount(); node++) {
      copy.addVertex(node);
    }
    for (int link = 0; link < problem.graph().linkCount(); link++) {
      copy.setEdgeWeight(
          copy.addEdge(problem.graph().from(link), problem.graph().to(link)),
          weight.applyAsDouble(link));
    }
    return copy;
  }

  private Demand next() {
    turn = (turn + 1) % demands.size();
    return demands.get(turn);
  }

  @Benchmark
  public Solution onePath() {
    return solver.solve(next().small);
  }

  @Benchmark
  public Solution lsps() {
    return solver.solve(next().split);
  }

  @Benchmark
  public Solution hops() {
    return solver.solve(next().split.withObjective(Objective.HOPS));
  }

  @Benchmark
  public Solution cost() {
    return solver.solve(next().split.withObjective(Objective.COST));
  }

  @Benchmark
  public Solution balanced() {
    return solver.solve(next().split.withObjective(Objective.BALANCED));
  }

  @Benchmark
  public Solution refusal() {
    return solver.solve(next().tooBig);
  }

  @Benchmark
  public GraphPath<Integer, DefaultWeightedEdge> dijkstra() {
    Demand demand = next();
    return DijkstraShortestPath.findPathBetween(
        demand.byMetric, demand.split.from(), demand.split.to());
  }

  @Benchmark
  public double flowBoykovKolmogorov() {
    return maxFlow(BoykovKolmogorovMFImpl::new);
  }

  @Benchmark
  public double flowDinic() {
    return maxFlow(DinicMFImpl::new);
  }

  @Benchmark
  public double flowEdmondsKarp() {
    return maxFlow(EdmondsKarpMFImpl::new);
  }

  @Benchmark
  public double flowPushRelabel() {
    return maxFlow(PushRelabelMFImpl::new);
  }

  private double maxFlow(
      Function<
              Graph<Integer, DefaultWeightedEdge>,
              MaximumFlowAlgorithm<Integer, DefaultWeightedEdge>>
          algorithm) {
    Demand demand = next();
    return algorithm
        .apply(demand.byCapacity)
        .getMaximumFlowValue(demand.split.from(), demand.split.to());
  }
}
