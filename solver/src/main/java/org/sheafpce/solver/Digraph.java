package org.sheafpce.solver;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The bare shape that path searches walk: either a graph's links, or the arcs of a flow. */
final class Digraph {
  final int[] tail;
  final int[] head;
  final Adjacency out;
  final Adjacency in;

  /** Per link, 1 if it leads to a router and 0 if to a LAN. */
  final long[] hop;

  /** Orders paths by hops alone. No link is free, which keeps augmenting paths few. */
  final Lengths byHops;

  Digraph(int[] states, int[] tail, int[] head) {
    this.tail = tail;
    this.head = head;
    out = new Adjacency(states.length, tail, head);
    in = new Adjacency(states.length, head, tail);
    hop = Arrays.stream(head).mapToLong(node -> states[node]).toArray();
    long[] one = new long[head.length];
    Arrays.fill(one, 1);
    byHops = Lengths.ordered(hop, one, states.length);
  }

  /** These m links, followed by their reversals: link {@code m + e} undoes link {@code e}. */
  Digraph withReversals(int[] states) {
    return new Digraph(states, concat(tail, head), concat(head, tail));
  }

  private static int[] concat(int[] first, int[] second) {
    return IntStream.concat(IntStream.of(first), IntStream.of(second)).toArray();
  }

  int hops(int[] route) {
    int hops = 0;
    for (int link : route) {
      hops += (int) hop[link];
    }
    return hops;
  }
}
