package org.sheafpce.solver;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Shortest and widest paths, the inner loops of everything else. A search between two nodes grows
 * from both ends, so that it sees little of a large network. This holds all the memory that a
 * solver reuses, and counts its work.
 */
final class Dijkstra {
  /** The route returned where there is none. */
  static final int[] NONE = {};

  final Frontier forward;
  final Frontier backward;
  private final int nodes;
  private long work;

  /** The label of the best path so far, and a node on it that both sides have reached. */
  private long best;

  private int meeting;

  Dijkstra(int nodes) {
    this.nodes = nodes;
    forward = new Frontier(nodes);
    backward = new Frontier(nodes);
  }

  int nodes() {
    return nodes;
  }

  /** The links looked at so far: a clock that runs alike on every machine. */
  long work() {
    return work;
  }

  void count(long steps) {
    work += steps;
  }

  /** The shortest route, if shorter than {@code below}, on links with room for {@code width}. */
  int[] shortest(
      Digraph graph, Values room, int from, int to, long width, Lengths lengths, long below) {
    forward.start(from, 0);
    backward.start(to, 0);
    best = below;
    meeting = -1;
    // A path not yet met runs from one frontier to the other over at least one more link.
    while (forward.next() + backward.next() < best - lengths.least()) {
      if (forward.waiting() <= backward.waiting()) {
        extend(forward, backward, graph.out, room, width, lengths.of());
      } else {
        extend(backward, forward, graph.in, room, width, lengths.of());
      }
    }
    return meeting < 0 ? NONE : Frontier.join(graph, forward, backward, meeting);
  }

  private void extend(
      Frontier side, Frontier other, Adjacency links, Values room, long width, Values length) {
    int node = side.pop();
    long[] label = side.label;
    long here = label[node];
    int end = links.first[node + 1];
    work += end - links.first[node];
    for (int slot = links.first[node]; slot < end; slot++) {
      int link = links.link[slot];
      if (room.get(link) >= width) {
        int far = links.far[slot];
        long there = here + length.get(link);
        if (there < label[far]) {
          side.improve(far, there, link);
          if (there + other.label[far] < best) {
            best = there + other.label[far];
            meeting = far;
          }
        }
      }
    }
  }

  /** A widest route, if {@code least} wide; all that are {@code most} wide count as equal. */
  int[] widest(Digraph graph, Values room, int from, int to, long least, long most) {
    // Labels are negated widths. No path still to be met is wider than either side's next node.
    forward.start(from, -most);
    backward.start(to, -most);
    best = 1 - least;
    meeting = -1;
    for (long limit = -most; limit < best; limit = Math.max(forward.next(), backward.next())) {
      if (forward.waiting() <= backward.waiting()) {
        widen(forward, backward, graph.out, room, limit);
      } else {
        widen(backward, forward, graph.in, room, limit);
      }
    }
    return meeting < 0 ? NONE : Frontier.join(graph, forward, backward, meeting);
  }

  private void widen(Frontier side, Frontier other, Adjacency links, Values room, long limit) {
    int node = side.pop();
    long[] label = side.label;
    int slot = links.first[node];
    for (int end = links.first[node + 1]; slot < end && best > limit; slot++) {
      int link = links.link[slot];
      int far = links.far[slot];
      long there = Math.max(limit, -room.get(link));
      if (there < Math.min(best, label[far])) {
        side.improve(far, there, link);
        if (other.label[far] < best) {
          best = Math.max(there, other.label[far]);
          meeting = far;
        }
      }
    }
    work += slot - links.first[node];
  }

  /** Per node, its distance from the root on links with room, or {@link Frontier#UNSEEN}. */
  long[] distances(Adjacency links, Values room, int root, Values length) {
    forward.start(root, 0);
    backward.clear();
    best = Frontier.UNSEEN;
    while (forward.next() != Frontier.UNSEEN) {
      extend(forward, backward, links, room, 1, length);
    }
    return forward.label.clone();
  }

  /** The nodes that can be reached from the root on links with room. */
  BitSet reachable(Adjacency links, Values room, int root) {
    BitSet reached = new BitSet();
    reached.set(root);
    // The frontier's list of the nodes seen serves as the queue.
    forward.start(root, 0);
    for (int next = 0; next < forward.seenCount(); next++) {
      int node = forward.seen(next);
      for (int slot = links.first[node]; slot < links.first[node + 1]; slot++) {
        int far = links.far[slot];
        if (!reached.get(far) && room.get(links.link[slot]) > 0) {
          reached.set(far);
          forward.reach(far, 0, links.link[slot]);
        }
      }
    }
    return reached;
  }

  /** The widest route as the textbook search from one end finds it, however long it is. */
  int[] widestFromIngress(Digraph graph, Values room, int from, int to) {
    forward.start(from, -Problem.MAX_BANDWIDTH);
    backward.start(to, -Problem.MAX_BANDWIDTH);
    widenForward(graph.out, room);
    return best == 0 ? NONE : Frontier.join(graph, forward, backward, to);
  }

  private void widenForward(Adjacency links, Values room) {
    best = 0;
    while (forward.next() < best) {
      widen(forward, backward, links, room, forward.next());
    }
  }

  /** Per node, the width of the widest route from the root, up to {@code most}. */
  long[] widths(Adjacency links, Values room, int root, long most) {
    forward.start(root, -most);
    backward.clear();
    widenForward(links, room);
    long[] widths = new long[nodes];
    Arrays.setAll(widths, node -> Math.max(0, -forward.label[node]));
    return widths;
  }
}
