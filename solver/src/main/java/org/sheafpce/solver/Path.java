package org.sheafpce.solver;

import java.util.Arrays;
import java.util.function.IntToLongFunction;

/**
 * A route and the bandwidth on it. Two paths with the same links and bandwidth are equal.
 *
 * @param links the links in order from ingress to egress; shared, so never to be modified
 */
public record Path(int[] links, long bandwidth) {
  public Path withBandwidth(long bandwidth) {
    return new Path(links, bandwidth);
  }

  public boolean sameRoute(Path other) {
    return Arrays.equals(links, other.links);
  }

  /** The nodes in order, both ends and any LANs included. */
  public int[] nodes(Graph graph) {
    if (links.length == 0) {
      return new int[0];
    }
    int[] nodes = new int[links.length + 1];
    nodes[0] = graph.from(links[0]);
    for (int i = 0; i < links.length; i++) {
      nodes[i + 1] = graph.to(links[i]);
    }
    return nodes;
  }

  /** The routers that the path reaches after its first node. */
  public int hops(Graph graph) {
    int hops = 0;
    for (int link : links) {
      hops += graph.hop(link);
    }
    return hops;
  }

  /** The routers that the path crosses, both ends included. */
  public int routerStates(Graph graph) {
    return links.length == 0 ? 0 : (graph.isLan(graph.from(links[0])) ? 0 : 1) + hops(graph);
  }

  public long teMetric(Graph graph) {
    long sum = 0;
    for (int link : links) {
      sum += graph.teMetric(link);
    }
    return sum;
  }

  public long igpMetric(Graph graph) {
    return sum(graph::igpMetric);
  }

  public long delay(Graph graph) {
    return sum(graph::delay);
  }

  private long sum(IntToLongFunction perLink) {
    long sum = 0;
    for (int link : links) {
      sum += perLink.applyAsLong(link);
    }
    return sum;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Path path && bandwidth == path.bandwidth && sameRoute(path);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(links) + Long.hashCode(bandwidth);
  }

  @Override
  public String toString() {
    return bandwidth + " on links " + Arrays.toString(links);
  }
}
