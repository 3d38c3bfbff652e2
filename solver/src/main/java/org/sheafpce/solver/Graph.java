package org.sheafpce.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Nodes and directed links, each numbered from zero in the order added. A graph is immutable and
 * holds no capacities, so one serves every problem and thread.
 *
 * <p>A node is a router or a LAN. A LAN is crossed like any node, but holds no state and is no hop.
 */
public final class Graph {
  /** The largest metric or delay of a link: 32 bits, as on the wire. */
  public static final long MAX_METRIC = 0xFFFF_FFFFL;

  /** The most nodes, and the most links, in a graph. */
  public static final int MAX_SIZE = 1 << 24;

  private static final int[] NO_SRLGS = {};

  final int[] tail;
  final int[] head;
  final long[] te;
  final long[] igp;
  final long[] delay;
  final long[] colours;

  /** Per node, the router states that a path leaves there: 1 at a router, 0 at a LAN. */
  final int[] states;

  /** Per link, its SRLGs as indexes into {@link #srlgIds}. */
  final int[][] groups;

  /** Per SRLG index, its links. */
  final int[][] members;

  final int[] srlgIds;
  final Digraph links;

  /** The links and their reversals, on which flows are augmented. */
  final Digraph arcs;

  /** Link lengths that order paths by TE metric, then by hops. */
  final Lengths byMetric;

  /** Link lengths that order paths by hops, then by TE metric. */
  final Lengths byHops;

  private Graph(Builder builder) {
    List<Link> added = builder.links;
    tail = added.stream().mapToInt(Link::from).toArray();
    head = added.stream().mapToInt(Link::to).toArray();
    te = added.stream().mapToLong(Link::te).toArray();
    igp = added.stream().mapToLong(Link::igp).toArray();
    delay = added.stream().mapToLong(Link::delay).toArray();
    colours = added.stream().mapToLong(Link::colours).toArray();
    states = IntStream.range(0, builder.nodes).map(v -> builder.lans.get(v) ? 0 : 1).toArray();
    int[] ids =
        added.stream().flatMapToInt(l -> IntStream.of(l.srlgs())).sorted().distinct().toArray();
    srlgIds = ids;
    groups = added.stream().map(link -> indexes(link.srlgs(), ids)).toArray(int[][]::new);
    members = invert(groups, ids.length);
    links = new Digraph(states, tail, head);
    arcs = links.withReversals(states);
    byMetric = Lengths.ordered(te, links.hop, builder.nodes);
    byHops = Lengths.ordered(links.hop, te, builder.nodes);
  }

  private static int[] indexes(int[] srlgs, int[] ids) {
    return srlgs.length == 0
        ? NO_SRLGS
        : IntStream.of(srlgs).distinct().map(id -> Arrays.binarySearch(ids, id)).toArray();
  }

  private static int[][] invert(int[][] groups, int count) {
    List<IntStream.Builder> members = Stream.generate(IntStream::builder).limit(count).toList();
    for (int link = 0; link < groups.length; link++) {
      for (int group : groups[link]) {
        members.get(group).add(link);
      }
    }
    return members.stream().map(links -> links.build().toArray()).toArray(int[][]::new);
  }

  /** The indexes of the SRLGs that a route touches, each once. */
  int[] groupsOf(int[] route) {
    return IntStream.of(route).flatMap(link -> IntStream.of(groups[link])).distinct().toArray();
  }

  public static Builder builder() {
    return new Builder();
  }

  public int nodeCount() {
    return states.length;
  }

  public int linkCount() {
    return tail.length;
  }

  public boolean isLan(int node) {
    return states[node] == 0;
  }

  public int from(int link) {
    return tail[link];
  }

  public int to(int link) {
    return head[link];
  }

  public long teMetric(int link) {
    return te[link];
  }

  public long igpMetric(int link) {
    return igp[link];
  }

  public long delay(int link) {
    return delay[link];
  }

  public long colours(int link) {
    return colours[link];
  }

  public int[] srlgs(int link) {
    return IntStream.of(groups[link]).map(group -> srlgIds[group]).toArray();
  }

  private record Link(int from, int to, long te, long igp, long delay, long colours, int[] srlgs) {}

  /** Collects nodes and links; each {@code add} returns the index of what it added. */
  public static final class Builder {
    private final List<Link> links = new ArrayList<>();
    private final BitSet lans = new BitSet();
    private int nodes;

    private Builder() {}

    public int addRouter() {
      Arguments.inRange("the number of nodes", nodes + 1L, 0, MAX_SIZE);
      return nodes++;
    }

    public int addLan() {
      int node = addRouter();
      lans.set(node);
      return node;
    }

    /** Adds a link whose IGP metric is its TE metric, with no delay, colour or SRLG. */
    public int addLink(int from, int to, long teMetric) {
      return addLink(from, to, teMetric, teMetric, 0, 0, NO_SRLGS);
    }

    /** Adds a link in one direction. {@code colours} is a bit mask. */
    public int addLink(
        int from, int to, long teMetric, long igpMetric, long delay, long colours, int... srlgs) {
      Arguments.inRange("the number of links", links.size() + 1L, 0, MAX_SIZE);
      links.add(
          new Link(
              Objects.checkIndex(from, nodes),
              Objects.checkIndex(to, nodes),
              Arguments.inRange("a TE metric", teMetric, 0, MAX_METRIC),
              Arguments.inRange("an IGP metric", igpMetric, 0, MAX_METRIC),
              Arguments.inRange("a delay", delay, 0, MAX_METRIC),
              colours,
              srlgs.length == 0 ? NO_SRLGS : srlgs.clone()));
      return links.size() - 1;
    }

    public Graph build() {
      return new Graph(this);
    }
  }
}
