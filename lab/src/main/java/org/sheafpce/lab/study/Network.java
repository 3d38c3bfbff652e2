package org.sheafpce.lab.study;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sheafpce.solver.Graph;
import org.sheafpce.solver.Problem;

/** A graph with capacities, and the pairs of routers that a demand may join. */
final class Network {
  /** The paper's C, the mean capacity of a link. */
  static final long MEAN_CAPACITY = 10_000_000_000L;

  private static final long GRAIN = 1_000_000;

  private final Graph graph;
  private final long[] capacity;
  private final List<List<Integer>> neighbours = new ArrayList<>();

  /** An ingress, an egress that it reaches, and the fewest hops between them. */
  record Pair(int from, int to, int hops) {}

  Network(Graph graph, long[] capacity) {
    this.graph = graph;
    this.capacity = capacity;
    IntStream.range(0, graph.nodeCount()).forEach(node -> neighbours.add(new ArrayList<>()));
    for (int link = 0; link < capacity.length; link++) {
      if (capacity[link] > 0) {
        neighbours.get(graph.from(link)).add(graph.to(link));
      }
    }
  }

  /** Barabási and Albert: each new node links to older ones, in proportion to their degree. */
  static Network preferentialAttachment(int nodes, int linksEach, RandomGenerator random) {
    Graph.Builder builder = Graph.builder();
    List<Integer> linkEnds = new ArrayList<>();
    for (int node = 0; node < nodes; node++) {
      builder.addRouter();
      Set<Integer> older = new LinkedHashSet<>();
      while (older.size() < Math.min(node, linksEach)) {
        older.add(node <= linksEach ? older.size() : linkEnds.get(random.nextInt(linkEnds.size())));
      }
      for (int other : older) {
        builder.addLink(node, other, 1);
        builder.addLink(other, node, 1);
        linkEnds.addAll(List.of(node, other));
      }
    }
    Graph graph = builder.build();
    return new Network(
        graph,
        IntStream.range(0, graph.linkCount()).mapToLong(link -> drawCapacity(random)).toArray());
  }

  /** The same map as the paper would weigh it: every hop costs 1, and capacities are random. */
  Network redrawn(RandomGenerator random) {
    Graph.Builder builder = Graph.builder();
    for (int node = 0; node < graph.nodeCount(); node++) {
      if (graph.isLan(node)) {
        builder.addLan();
      } else {
        builder.addRouter();
      }
    }
    long[] drawn = capacity.clone();
    for (int link = 0; link < drawn.length; link++) {
      builder.addLink(graph.from(link), graph.to(link), leavesRouter(link) ? 1 : 0);
      if (leavesRouter(link) && drawn[link] > 0) {
        drawn[link] = drawCapacity(random);
      }
    }
    return new Network(builder.build(), drawn);
  }

  private static long drawCapacity(RandomGenerator random) {
    long mean = MEAN_CAPACITY / GRAIN;
    return GRAIN * random.nextLong(mean / 2, mean * 3 / 2 + 1);
  }

  Problem problem(Pair pair, long bandwidth) {
    return Problem.of(graph, capacity, pair.from(), pair.to(), bandwidth);
  }

  long[] copyOfCapacity() {
    return capacity.clone();
  }

  /** The capacities of the links that are up, without the unlimited ones out of LANs. */
  double[] routerLinks() {
    return IntStream.range(0, capacity.length)
        .filter(link -> leavesRouter(link) && capacity[link] > 0)
        .mapToDouble(link -> capacity[link])
        .toArray();
  }

  /** Every ordered pair of routers that has a route. */
  List<Pair> pairs() {
    List<Pair> pairs = new ArrayList<>();
    for (int from = 0; from < graph.nodeCount(); from++) {
      if (!graph.isLan(from)) {
        addPairsFrom(from, pairs);
      }
    }
    return pairs;
  }

  private void addPairsFrom(int from, List<Pair> pairs) {
    int[] hops = new int[graph.nodeCount()];
    Arrays.fill(hops, -1);
    hops[from] = 0;
    var queue = new ArrayDeque<>(List.of(from));
    while (!queue.isEmpty()) {
      int node = queue.remove();
      for (int next : neighbours.get(node)) {
        if (hops[next] < 0 && graph.isLan(next)) {
          hops[next] = hops[node];
          queue.addFirst(next);
        } else if (hops[next] < 0) {
          hops[next] = hops[node] + 1;
          queue.addLast(next);
          pairs.add(new Pair(from, next, hops[next]));
        }
      }
    }
  }

  private boolean leavesRouter(int link) {
    return !graph.isLan(graph.from(link));
  }
}
