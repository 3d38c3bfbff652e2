package org.sheafpce.lab.bench;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import org.sheafpce.solver.Graph;
import org.sheafpce.solver.Problem;
import org.sheafpce.solver.Solver;

/** Networks and demands drawn as the reference suite's are, from a seed. */
final class Generated {
  private static final long MEGABIT = 1_000_000;

  private Generated() {}

  /** Thirty demands on each of ten networks, from sparse to dense and from empty to loaded. */
  static List<Problem> suite(long seed) {
    Random random = new Random(seed);
    int[][] shapes = {{50, 5}, {100, 5}, {100, 10}, {80, 2}, {100, 2}, {140, 3}, {90, 2}};
    int[][] loadedShapes = {{140, 3}, {160, 2}, {315, 3}};
    List<Problem> problems = new ArrayList<>();
    for (int[] shape : shapes) {
      problems.addAll(demands(network(shape[0], shape[1], random), 30, random));
    }
    for (int[] shape : loadedShapes) {
      problems.addAll(demands(loaded(network(shape[0], shape[1], random), random), 30, random));
    }
    return problems;
  }

  /** Preferential attachment, with 5 to 15 Gbit/s on each link, as a problem with no demand. */
  static Problem network(int nodes, int linksPerNode, Random random) {
    Graph.Builder builder = Graph.builder();
    List<Integer> linkEnds = new ArrayList<>();
    for (int i = 0; i < nodes; i++) {
      int node = builder.addRouter();
      int earlierEnds = linkEnds.size();
      Set<Integer> peers = new HashSet<>();
      while (peers.size() < Math.min(node, linksPerNode)) {
        int peer = node <= linksPerNode ? peers.size() : linkEnds.get(random.nextInt(earlierEnds));
        if (peers.add(peer)) {
          builder.addLink(node, peer, 1);
          builder.addLink(peer, node, 1);
          linkEnds.addAll(List.of(node, peer));
        }
      }
    }
    long[] capacity =
        LongStream.generate(() -> (5_000 + random.nextInt(10_001)) * MEGABIT)
            .limit(linkEnds.size())
            .toArray();
    return Problem.of(builder.build(), capacity, 0, 0, 0);
  }

  /** The same network with 0 to 95 % of each link taken. */
  private static Problem loaded(Problem network, Random random) {
    return network.withCapacity(
        LongStream.of(network.capacity()).map(c -> c / 100 * (5 + random.nextInt(96))).toArray());
  }

  /** Demands for 30, 60 and 90 % of the maximum flow between their ends, too big for one path. */
  static List<Problem> demands(Problem network, int count, Random random) {
    Solver solver = new Solver();
    Graph graph = network.graph();
    List<Problem> problems = new ArrayList<>();
    while (problems.size() < count) {
      int from = random.nextInt(graph.nodeCount());
      Problem ends =
          Problem.of(graph, network.capacity(), from, random.nextInt(graph.nodeCount()), 0);
      int tenths = 3 + 3 * (problems.size() % 3);
      Problem problem = ends.withBandwidth(solver.maxFlow(ends).value() / 10 * tenths);
      if (solver.solve(problem.withEffort(0)).paths().size() > 1) {
        problems.add(problem);
      }
    }
    return problems;
  }
}
