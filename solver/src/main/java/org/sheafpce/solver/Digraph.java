package org.sheafpce.solver;

import java.util.Arrays;
import java.util.BitSet;

/** The bare shape that path searches walk: either a graph's links, or the arcs of a flow. */
final class Digraph {
  final int[] tail;
  final int[] head;
  final Adjacency out;
  final Adjacency in;

  /** Per link, 1 if it leads to a router and 0 if to a LAN. */
  final long[] hop;

  private final int nodes;
  private final BitSet lans;
  private final Lazy<Lengths> byHops;

  Digraph(int nodes, BitSet lans, int[] tail, int[] head) {
    this.nodes = nodes;
    this.lans = lans;
    this.tail = tail;
    this.head = head;
    out = new Adjacency(nodes, tail, head);
    in = new Adjacency(nodes, head, tail);
    long[] hop = new long[head.length];
    for (int link = 0; link < hop.length; link++) {
      hop[link] = lans.get(head[link]) ? 0 : 1;
    }
    this.hop = hop;
    byHops = new Lazy<>(() -> Lengths.ordered(hop, ones(hop.length), nodes));
  }

  /** Orders paths by hops alone. No link is free, which keeps augmenting paths few. */
  Lengths byHops() {
    return byHops.get();
  }

  /** These m links, followed by their reversals: link {@code m + e} undoes link {@code e}. */
  Digraph withReversals() {
    return new Digraph(nodes, lans, concat(tail, head), concat(head, tail));
  }

  private static long[] ones(int count) {
    long[] ones = new long[count];
    Arrays.fill(ones, 1);
    return ones;
  }

  private static int[] concat(int[] first, int[] second) {
    int[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }

  int hops(int[] route) {
    int hops = 0;
    for (int link : route) {
      hops += (int) hop[link];
    }
    return hops;
  }
}
