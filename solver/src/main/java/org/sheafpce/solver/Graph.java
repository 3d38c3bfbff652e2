package org.sheafpce.solver;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.IntStream;
import org.sheafpce.solver.LinkTable.Link;

/**
 * Nodes and directed links, each numbered from zero in the order added. A graph is immutable and
 * holds no capacities, so one serves every problem and thread.
 *
 * <p>A node is a router or a LAN. A LAN is crossed like any node, but holds no state and is no hop.
 *
 * <p>A change through {@link #toBuilder} costs only its own size. Each flat array that searches
 * walk is made by the first solve that needs it, and is shared with later versions until a change
 * outdates it.
 */
public final class Graph {
  /** The largest metric or delay of a link: 32 bits, as on the wire. */
  public static final long MAX_METRIC = 0xFFFF_FFFFL;

  /** The most nodes, and the most links, in a graph. */
  public static final int MAX_SIZE = 1 << 24;

  private static final int[] NO_SRLGS = {};
  private static final Graph EMPTY =
      new Graph(0, new BitSet(), LinkTable.EMPTY, Layout.of(0, new BitSet(), LinkTable.EMPTY));

  private final int nodes;
  private final BitSet lans;
  private final LinkTable table;
  private final Layout layout;
  private final Lazy<Graph> igpAsTe = new Lazy<>(() -> traded(true));
  private final Lazy<Graph> delayAsTe = new Lazy<>(() -> traded(false));

  private Graph(int nodes, BitSet lans, LinkTable table, Layout layout) {
    this.nodes = nodes;
    this.lans = lans;
    this.table = table;
    this.layout = layout;
  }

  public static Builder builder() {
    return EMPTY.toBuilder();
  }

  /** A builder that starts with this graph's nodes and links. */
  public Builder toBuilder() {
    return new Builder(this);
  }

  public int nodeCount() {
    return nodes;
  }

  public int linkCount() {
    return table.size();
  }

  public boolean isLan(int node) {
    return lans.get(Objects.checkIndex(node, nodes));
  }

  public int from(int link) {
    return table.get(link).from();
  }

  public int to(int link) {
    return table.get(link).to();
  }

  public long teMetric(int link) {
    return Integer.toUnsignedLong(table.get(link).te());
  }

  public long igpMetric(int link) {
    return Integer.toUnsignedLong(table.get(link).igp());
  }

  public long delay(int link) {
    return Integer.toUnsignedLong(table.get(link).delay());
  }

  public long colours(int link) {
    return table.get(link).colours();
  }

  public int[] srlgs(int link) {
    int[] srlgs = table.get(link).srlgs();
    return srlgs.length == 0 ? srlgs : srlgs.clone();
  }

  /** This graph with its TE and IGP metrics traded, so that solves minimise IGP metric. */
  public Graph withIgpAsTe() {
    return igpAsTe.get();
  }

  /** This graph with its TE metrics and delays traded, so that solves minimise delay. */
  public Graph withDelayAsTe() {
    return delayAsTe.get();
  }

  private Graph traded(boolean igp) {
    Builder builder = toBuilder();
    for (int e = 0; e < linkCount(); e++) {
      long te = teMetric(e);
      long other = igp ? igpMetric(e) : delay(e);
      if (te != other) {
        builder.setLink(
            e,
            from(e),
            to(e),
            other,
            igp ? te : igpMetric(e),
            igp ? delay(e) : te,
            colours(e),
            srlgs(e));
      }
    }
    return builder.build();
  }

  /** 1 if the link leads to a router, and 0 if to a LAN. */
  int hop(int link) {
    return table.get(link).hop() ? 1 : 0;
  }

  Digraph links() {
    return layout.links().get();
  }

  /** The links and their reversals, on which flows are augmented. */
  Digraph arcs() {
    return layout.arcs().get();
  }

  /** Link lengths that order paths by TE metric, then by hops. */
  Lengths byMetric() {
    return layout.byMetric().get();
  }

  /** Link lengths that order paths by hops, then by TE metric. */
  Lengths byHops() {
    return layout.byHops().get();
  }

  RiskGroups risks() {
    return layout.risks().get();
  }

  /** Collects nodes and links; each {@code add} returns the index of what it added. */
  public static final class Builder {
    private final LinkTable.Editor links;
    private Graph base;
    private BitSet lans;
    private int nodes;
    private boolean changed;
    private boolean reshaped;
    private boolean reweighed;
    private boolean regrouped;

    private Builder(Graph base) {
      this.base = base;
      links = new LinkTable.Editor(base.table);
      lans = base.lans;
      nodes = base.nodes;
    }

    public int addRouter() {
      Arguments.inRange("the number of nodes", nodes + 1L, 0, MAX_SIZE);
      reshaped = true;
      return nodes++;
    }

    @SuppressWarnings("ReferenceEquality") // The set is copied when it is first written to.
    public int addLan() {
      int node = addRouter();
      lans = lans == base.lans ? (BitSet) lans.clone() : lans;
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
      links.set(links.size(), link(from, to, teMetric, igpMetric, delay, colours, srlgs));
      reshaped = true;
      return links.size() - 1;
    }

    /** Replaces a link that was added before. */
    public void setLink(
        int index,
        int from,
        int to,
        long teMetric,
        long igpMetric,
        long delay,
        long colours,
        int... srlgs) {
      Link old = links.get(index);
      Link link = link(from, to, teMetric, igpMetric, delay, colours, srlgs);
      links.set(index, link);
      changed = true;
      reshaped |= link.from() != old.from() || link.to() != old.to();
      reweighed |= link.te() != old.te();
      regrouped |= !Arrays.equals(link.srlgs(), old.srlgs());
    }

    private Link link(int from, int to, long te, long igp, long delay, long colours, int[] srlgs) {
      return new Link(
          Objects.checkIndex(from, nodes),
          Objects.checkIndex(to, nodes),
          !lans.get(to),
          (int) Arguments.inRange("a TE metric", te, 0, MAX_METRIC),
          (int) Arguments.inRange("an IGP metric", igp, 0, MAX_METRIC),
          (int) Arguments.inRange("a delay", delay, 0, MAX_METRIC),
          colours,
          srlgs.length == 0 ? NO_SRLGS : IntStream.of(srlgs).distinct().toArray());
    }

    /** The graph so far: the same object as before if nothing was added or set since. */
    public Graph build() {
      if (changed || reshaped) {
        LinkTable table = links.freeze();
        Layout layout = reshaped ? Layout.of(nodes, lans, table) : base.layout;
        layout = reweighed ? layout.reweighed(nodes, table) : layout;
        layout = regrouped ? layout.regrouped(table) : layout;
        base = new Graph(nodes, lans, table, layout);
        changed = false;
        reshaped = false;
        reweighed = false;
        regrouped = false;
      }
      return base;
    }
  }
}
