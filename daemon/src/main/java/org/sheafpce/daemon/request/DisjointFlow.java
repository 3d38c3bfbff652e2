package org.sheafpce.daemon.request;

import java.util.List;
import java.util.stream.IntStream;
import org.sheafpce.daemon.placement.Placer;
import org.sheafpce.pcep.Svec;
import org.sheafpce.solver.Constraints;
import org.sheafpce.solver.Graph;
import org.sheafpce.solver.Objective;
import org.sheafpce.solver.Problem;
import org.sheafpce.solver.Solver;

/**
 * Disjoint paths between two routers, as a least-cost flow of one unit for each. Every node is
 * split in two, and the link between its halves limits the paths that may cross it.
 */
final class DisjointFlow {
  private DisjointFlow() {}

  /** The links of so many paths, each with room for the problem's bandwidth; or none at all. */
  static List<int[]> find(Solver solver, Problem problem, int count, int diversity) {
    Graph graph = problem.graph();
    int links = graph.linkCount();
    long[] capacity = new long[links + graph.nodeCount()];
    for (int link = 0; link < links; link++) {
      capacity[link] = Placer.meets(problem.capacity()[link], problem.bandwidth()) ? 1 : 0;
    }
    for (int node = 0; node < graph.nodeCount(); node++) {
      boolean once =
          graph.isLan(node) || ((diversity & Svec.NODE_DIVERSE) != 0 && node != problem.to());
      capacity[links + node] = once ? 1 : count;
    }
    // A share is rounded up, so half a path's share allows one path on each SRLG.
    Constraints constraints =
        problem.constraints().toBuilder()
            .maxPaths(count)
            .minPathBandwidth(0)
            .equalShares(false)
            .maxShare((diversity & Svec.SRLG_DIVERSE) != 0 ? 0.5 / count : 1)
            .build();
    Problem flow =
        Problem.of(split(graph, problem.to()), capacity, problem.from(), problem.to(), count)
            .withConstraints(constraints)
            .withObjective(Objective.COST);
    return solver.solve(flow).paths().stream()
        .map(path -> IntStream.of(path.links()).filter(link -> link < links).toArray())
        .toList();
  }

  /**
   * Links keep their indexes, and arrive at a new half of each node but the egress. That half is a
   * LAN, so the link that leaves it needs no colour, and a router still counts as one hop.
   */
  private static Graph split(Graph graph, int egress) {
    int nodes = graph.nodeCount();
    Graph.Builder builder = nodesOf(graph);
    for (int node = 0; node < nodes; node++) {
      builder.addLan();
    }
    for (int link = 0; link < graph.linkCount(); link++) {
      int to = graph.to(link);
      builder.addLink(
          graph.from(link),
          to == egress ? to : nodes + to,
          graph.teMetric(link),
          graph.igpMetric(link),
          graph.delay(link),
          graph.colours(link),
          graph.srlgs(link));
    }
    for (int node = 0; node < nodes; node++) {
      builder.addLink(nodes + node, node, 0);
    }
    return builder.build();
  }

  /** A builder that has the graph's nodes, and none of its links. */
  private static Graph.Builder nodesOf(Graph graph) {
    Graph.Builder builder = Graph.builder();
    for (int node = 0; node < graph.nodeCount(); node++) {
      if (graph.isLan(node)) {
        builder.addLan();
      } else {
        builder.addRouter();
      }
    }
    return builder;
  }
}
