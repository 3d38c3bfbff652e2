package org.sheafpce.solver;

import java.util.Arrays;

/** One side of a Dijkstra search. Starting anew costs only as much as the last search touched. */
final class Frontier {
  /** The label of a node that the search has not reached. Lower labels are better. */
  static final long UNSEEN = Lengths.ENDLESS;

  final long[] label;
  private final int[] via;
  private final int[] seen;
  private final Heap open = new Heap();
  private int seenCount;

  Frontier(int nodes) {
    label = new long[nodes];
    via = new int[nodes];
    seen = new int[nodes];
    Arrays.fill(label, UNSEEN);
  }

  void clear() {
    while (seenCount > 0) {
      label[seen[--seenCount]] = UNSEEN;
    }
    open.clear();
  }

  void start(int root, long rootLabel) {
    clear();
    improve(root, rootLabel, -1);
  }

  void improve(int node, long better, int link) {
    reach(node, better, link);
    open.push(better, node);
  }

  /** Labels a node, and leaves it out of those that {@link #pop} returns. */
  void reach(int node, long better, int link) {
    if (label[node] == UNSEEN) {
      seen[seenCount++] = node;
    }
    label[node] = better;
    via[node] = link;
  }

  /** The label of the node that {@link #pop} would return, or {@link #UNSEEN} if none is left. */
  long next() {
    while (open.size() > 0) {
      if (open.leastKey() == label[open.leastItem()]) {
        return open.leastKey();
      }
      open.pop();
    }
    return UNSEEN;
  }

  int pop() {
    return open.pop();
  }

  int waiting() {
    return open.size();
  }

  int seenCount() {
    return seenCount;
  }

  int seen(int index) {
    return seen[index];
  }

  /** The links from one frontier's root to the other's, through a node that both have reached. */
  static int[] join(Digraph graph, Frontier forward, Frontier backward, int node) {
    int before = forward.depth(node, graph.tail);
    int[] route = new int[before + backward.depth(node, graph.head)];
    for (int i = before - 1, at = node; i >= 0; at = graph.tail[route[i--]]) {
      route[i] = forward.via[at];
    }
    for (int i = before, at = node; i < route.length; at = graph.head[route[i++]]) {
      route[i] = backward.via[at];
    }
    return route;
  }

  private int depth(int node, int[] towardRoot) {
    int depth = 0;
    for (int at = node; via[at] >= 0; at = towardRoot[via[at]]) {
      depth++;
    }
    return depth;
  }
}
