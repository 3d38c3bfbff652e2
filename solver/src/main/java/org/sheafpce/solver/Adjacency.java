package org.sheafpce.solver;

/**
 * Links grouped by one of their ends. Those of node {@code v} fill the slots from {@code first[v]}
 * up to {@code first[v + 1]}, in the order of their indexes.
 */
final class Adjacency {
  final int[] first;
  final int[] link;

  /** The other end of the link in each slot. */
  final int[] far;

  Adjacency(int nodes, int[] nearEnd, int[] farEnd) {
    first = new int[nodes + 1];
    link = new int[nearEnd.length];
    far = new int[nearEnd.length];
    for (int node : nearEnd) {
      first[node + 1]++;
    }
    for (int v = 0; v < nodes; v++) {
      first[v + 1] += first[v];
    }
    int[] next = first.clone();
    for (int e = 0; e < nearEnd.length; e++) {
      int slot = next[nearEnd[e]]++;
      link[slot] = e;
      far[slot] = farEnd[e];
    }
  }
}
