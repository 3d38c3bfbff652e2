package org.sheafpce.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import org.jgrapht.GraphPath;
import org.jgrapht.alg.flow.EdmondsKarpMFImpl;
import org.jgrapht.alg.flow.mincost.CapacityScalingMinimumCostFlow;
import org.jgrapht.alg.flow.mincost.MinimumCostFlowProblem.MinimumCostFlowProblemImpl;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DirectedWeightedMultigraph;

/** Flows and shortest paths, against JGraphT's. */
@PropertyDefaults(tries = 300)
class FlowPropertiesTest extends RandomProblems {
  private static final String SEED = "1";

  private final Solver solver = new Solver();

  @Property(seed = SEED)
  void everyProcedureReachesTheMaximumFlow(@ForAll("medium") Problem problem) {
    var theirs = new EdmondsKarpMFImpl<>(copy(problem, link -> problem.capacity()[link]));
    long most = (long) theirs.getMaximumFlowValue(0, 1);
    Network network = new Network(new Dijkstra(problem.graph().nodeCount()), problem);

    isFlowOf(most, problem, solver.maxFlow(problem));
    for (FlowProcedure procedure : FlowProcedure.values()) {
      Residual flow = procedure.flow(network, Residual.ALL);
      isFlowOf(most, problem, new Flow(flow.value(), flow.loads().toArray()));
    }
  }

  @Property(seed = SEED)
  void minCostFlowCostsWhatJGraphTsDoes(@ForAll("medium") Problem large) {
    // JGraphT's min-cost flow takes int capacities.
    Problem network =
        large.withCapacity(LongStream.of(large.capacity()).map(c -> c % 997).toArray());
    int supply = (int) (solver.maxFlow(network).value() * 4 / 5);
    Problem problem = network.withBandwidth(supply);
    var theirs =
        new MinimumCostFlowProblemImpl<>(
            copy(problem, problem.graph()::teMetric),
            node -> node == 0 ? supply : node == 1 ? -supply : 0,
            link -> (int) problem.capacity()[link]);
    double least =
        new CapacityScalingMinimumCostFlow<Integer, Integer>().getMinimumCostFlow(theirs).getCost();
    Flow flow = solver.minCostFlow(problem);

    isFlowOf(supply, problem, flow);
    assertThat(costOf(flow, problem.graph())).isEqualTo((long) least);
  }

  @Property(seed = SEED)
  void onePathIsAsShortAsDijkstrasOnTheLinksThatFit(@ForAll("medium") Problem any) {
    Problem problem = any.withObjective(Objective.LSPS).withBandwidth(1 + any.bandwidth() / 4);
    var fitting = copy(problem, problem.graph()::teMetric);
    links(problem)
        .filter(link -> problem.capacity()[link] < problem.bandwidth())
        .forEach(fitting::removeEdge);
    GraphPath<Integer, Integer> theirs = DijkstraShortestPath.findPathBetween(fitting, 0, 1);
    Solution ours = solver.solve(problem);

    assertThat(ours.paths().size() == 1).isEqualTo(theirs != null);
    if (theirs != null) {
      assertThat(ours.paths().get(0).teMetric(problem.graph()))
          .isEqualTo((long) theirs.getWeight());
    }
  }

  private static void isFlowOf(long value, Problem problem, Flow flow) {
    Graph graph = problem.graph();
    long[] surplus = new long[graph.nodeCount()];
    surplus[0] = value;
    surplus[1] = -value;
    for (int link = 0; link < graph.linkCount(); link++) {
      surplus[graph.from(link)] -= flow.load()[link];
      surplus[graph.to(link)] += flow.load()[link];
    }
    assertThat(flow.value()).isEqualTo(value);
    assertThat(surplus).containsOnly(0);
    assertThat(links(problem))
        .allMatch(link -> flow.load()[link] >= 0 && flow.load()[link] <= problem.capacity()[link]);
  }

  private static IntStream links(Problem problem) {
    return IntStream.range(0, problem.graph().linkCount());
  }

  private static org.jgrapht.Graph<Integer, Integer> copy(
      Problem problem, IntToDoubleFunction weight) {
    Graph graph = problem.graph();
    var copy = new DirectedWeightedMultigraph<Integer, Integer>(null, null);
    IntStream.range(0, graph.nodeCount()).forEach(copy::addVertex);
    for (int link : links(problem).filter(e -> graph.from(e) != graph.to(e)).toArray()) {
      copy.addEdge(graph.from(link), graph.to(link), link);
      copy.setEdgeWeight(link, weight.applyAsDouble(link));
    }
    return copy;
  }
}
