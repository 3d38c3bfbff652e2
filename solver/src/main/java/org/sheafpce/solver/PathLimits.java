package org.sheafpce.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;

/**
 * The bounds on a path's hops, metrics and delay, and the search for the shortest path within them.
 * That problem is NP-hard, so a search may give up.
 */
final class PathLimits {
  /** The most partial paths that one search holds. */
  private static final int MAX_LABELS = 100_000;

  /** The most partial paths that one search holds at one node. */
  private static final int MAX_LABELS_AT_NODE = 64;

  /** A bound on a sum over links, with the least of that sum from each node to the egress. */
  private record Limit(Values perLink, long most, long[] toGo) {}

  /** A path from the ingress that no other to the same node beats on length and every limit. */
  private record Label(int node, long length, long[] used, int link, int parent, int sibling) {}

  private final Dijkstra dijkstra;
  private final Graph graph;
  private final int from;
  private final int to;
  private final List<Limit> limits = new ArrayList<>();
  private boolean gaveUp;

  /** Also takes all capacity from the links that no path within the limits can cross. */
  PathLimits(Dijkstra dijkstra, Problem problem, Values capacity) {
    this.dijkstra = dijkstra;
    graph = problem.graph();
    from = problem.from();
    to = problem.to();
    Constraints constraints = problem.constraints();
    if (constraints.maxHops() < graph.nodeCount()) {
      add(graph::hop, constraints.maxHops(), capacity);
    }
    add(graph::teMetric, constraints.maxTeMetric(), capacity);
    add(graph::igpMetric, constraints.maxIgpMetric(), capacity);
    add(graph::delay, constraints.maxDelay(), capacity);
  }

  private void add(IntToLongFunction measure, long most, Values capacity) {
    if (most >= Graph.MAX_METRIC * graph.nodeCount()) {
      return;
    }
    Values perLink = Values.of(capacity.size, measure);
    Digraph links = graph.links();
    long[] sofar = dijkstra.distances(links.out, capacity, from, perLink);
    long[] toGo = dijkstra.distances(links.in, capacity, to, perLink);
    for (int link = 0; link < capacity.size; link++) {
      if (sofar[links.tail[link]] + toGo[links.head[link]] > most - perLink.get(link)) {
        capacity.set(link, 0);
      }
    }
    limits.add(new Limit(perLink, most, toGo));
  }

  /** Whether one path is within a problem's bounds, at no cost beyond the path's length. */
  static boolean allow(Problem problem, Path path) {
    Graph graph = problem.graph();
    Constraints constraints = problem.constraints();
    return path.hops(graph) <= constraints.maxHops()
        && path.teMetric(graph) <= constraints.maxTeMetric()
        && path.igpMetric(graph) <= constraints.maxIgpMetric()
        && path.delay(graph) <= constraints.maxDelay();
  }

  static Constraints lifted(Constraints constraints) {
    return constraints.toBuilder()
        .maxHops(Integer.MAX_VALUE)
        .maxTeMetric(Long.MAX_VALUE)
        .maxIgpMetric(Long.MAX_VALUE)
        .maxDelay(Long.MAX_VALUE)
        .build();
  }

  boolean any() {
    return !limits.isEmpty();
  }

  /** Whether a search has dropped partial paths, so that finding nothing proves nothing. */
  boolean gaveUp() {
    return gaveUp;
  }

  boolean allow(int[] route) {
    for (Limit limit : limits) {
      long sum = 0;
      for (int link : route) {
        sum += limit.perLink.get(link);
      }
      if (sum > limit.most) {
        return false;
      }
    }
    return true;
  }

  /** As {@link Dijkstra#shortest}, within the limits. */
  int[] shortest(Values room, long width, Lengths lengths, long below) {
    Adjacency out = graph.links().out;
    Labels labels = new Labels();
    labels.offer(from, 0, new long[limits.size()], -1, -1);
    while (labels.open.size() > 0 && labels.open.leastKey() < below) {
      int index = labels.open.pop();
      Label label = labels.all.get(index);
      if (label.node == to) {
        return labels.route(label);
      }
      for (int slot = out.first[label.node]; slot < out.first[label.node + 1]; slot++) {
        int link = out.link[slot];
        dijkstra.count(1);
        if (room.get(link) >= width && leavesEnough(label.used, link)) {
          long[] used = new long[limits.size()];
          Arrays.setAll(used, i -> label.used[i] + limits.get(i).perLink.get(link));
          labels.offer(out.far[slot], label.length + lengths.of().get(link), used, link, index);
        }
      }
    }
    return Dijkstra.NONE;
  }

  private boolean leavesEnough(long[] used, int link) {
    for (int i = 0; i < used.length; i++) {
      Limit limit = limits.get(i);
      if (used[i] + limit.perLink.get(link) + limit.toGo[graph.to(link)] > limit.most) {
        return false;
      }
    }
    return true;
  }

  /** The labels of one search, chained per node from the newest. */
  private final class Labels {
    final List<Label> all = new ArrayList<>();
    final Heap open = new Heap();
    private final int[] newest = new int[graph.nodeCount()];

    Labels() {
      Arrays.fill(newest, -1);
    }

    void offer(int node, long length, long[] used, int link, int parent) {
      int held = 0;
      for (int i = newest[node]; i >= 0; i = all.get(i).sibling, held++) {
        dijkstra.count(1);
        if (beats(all.get(i), length, used)) {
          return;
        }
      }
      if (all.size() == MAX_LABELS || held == MAX_LABELS_AT_NODE) {
        gaveUp = true;
        return;
      }
      all.add(new Label(node, length, used, link, parent, newest[node]));
      newest[node] = all.size() - 1;
      open.push(length, newest[node]);
    }

    private boolean beats(Label label, long length, long[] used) {
      for (int i = 0; i < used.length; i++) {
        if (label.used[i] > used[i]) {
          return false;
        }
      }
      return label.length <= length;
    }

    int[] route(Label last) {
      int count = 0;
      for (Label at = last; at.parent >= 0; at = all.get(at.parent)) {
        count++;
      }
      int[] route = new int[count];
      for (Label at = last; at.parent >= 0; at = all.get(at.parent)) {
        route[--count] = at.link;
      }
      return route;
    }
  }
}
