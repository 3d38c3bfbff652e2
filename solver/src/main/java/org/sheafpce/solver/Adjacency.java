package org.sheafpce.solver;

import java.util.Arrays;
import java.util.function.IntConsumer;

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

  int[] of(int node) {
    return Arrays.copyOfRange(link, first[node], first[node + 1]);
  }

  void forEach(int node, IntConsumer action) {
    for (int slot = first[node]; slot < first[node + 1]; slot++) {
      action.accept(link[slot]);
    }
  }
}
