package org.sheafpce.solver;

import java.util.BitSet;
import org.sheafpce.solver.LinkTable.Link;

/** A graph in the flat arrays that searches walk, each part made when first asked for. */
record Layout(
    Lazy<Digraph> links,
    Lazy<Digraph> arcs,
    Lazy<Lengths> byMetric,
    Lazy<Lengths> byHops,
    Lazy<RiskGroups> risks) {

  static Layout of(int nodes, BitSet lans, LinkTable table) {
    Lazy<Digraph> links =
        new Lazy<>(() -> new Digraph(nodes, lans, table.ints(Link::from), table.ints(Link::to)));
    return new Layout(
        links,
        new Lazy<>(() -> links.get().withReversals()),
        byMetric(nodes, links, table),
        byHops(nodes, links, table),
        risks(table));
  }

  /** The layout once TE metrics have changed. */
  Layout reweighed(int nodes, LinkTable table) {
    return new Layout(
        links, arcs, byMetric(nodes, links, table), byHops(nodes, links, table), risks);
  }

  /** The layout once SRLGs have changed. */
  Layout regrouped(LinkTable table) {
    return new Layout(links, arcs, byMetric, byHops, risks(table));
  }

  private static Lazy<Lengths> byMetric(int nodes, Lazy<Digraph> links, LinkTable table) {
    return new Lazy<>(() -> Lengths.ordered(table.teMetrics(), links.get().hop, nodes));
  }

  private static Lazy<Lengths> byHops(int nodes, Lazy<Digraph> links, LinkTable table) {
    return new Lazy<>(() -> Lengths.ordered(links.get().hop, table.teMetrics(), nodes));
  }

  private static Lazy<RiskGroups> risks(LinkTable table) {
    return new Lazy<>(() -> new RiskGroups(table));
  }
}
