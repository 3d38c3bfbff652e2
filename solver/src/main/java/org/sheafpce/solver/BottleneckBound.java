package org.sheafpce.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An upper bound from the routers and SRLGs that a partial answer fills, which flows do not see.
 * Whatever crosses one of them is within its allowance, and the rest is a flow that avoids it.
 */
final class BottleneckBound {
  /** Links that a path needs in order to touch a router or SRLG, and the most that may. */
  private record Bottleneck(int[] links, long allowance) {}

  private final Bounds bounds;
  private final Network network;
  private final List<Bottleneck> full = new ArrayList<>();

  BottleneckBound(Bounds bounds, List<Path> partial) {
    this.bounds = bounds;
    network = bounds.network;
    Graph graph = network.graph;
    Values slots = network.slots.copy();
    Values srlgFree = network.srlgRoom.copy();
    for (Path path : partial) {
      for (int link : path.links()) {
        int node = graph.to(link);
        if (slots.size > 0 && slots.add(node, -1) == 0) {
          full.add(router(node));
        }
      }
      for (int group : srlgFree.size > 0 ? graph.risks().ofRoute(path.links()) : new int[0]) {
        if (srlgFree.add(group, -path.bandwidth()) < network.minWidth) {
          full.add(new Bottleneck(graph.risks().members[group], network.srlgRoom.get(group)));
        }
      }
    }
  }

  private Bottleneck router(int node) {
    int paths = (int) network.slots.get(node);
    Digraph links = network.graph.links();
    long allowance =
        Math.min(bounds.pathBound().widths.sum(paths), widest(links.in.of(node), paths));
    if (node != network.to) {
      allowance = Math.min(allowance, widest(links.out.of(node), paths));
    }
    return new Bottleneck(links.in.of(node), allowance);
  }

  /** The capacity of the {@code count} widest of some links. */
  private long widest(int[] links, int count) {
    return -Arrays.stream(links)
        .mapToLong(link -> -network.capacity.get(link))
        .sorted()
        .limit(count)
        .sum();
  }

  /** The least bound from each bottleneck alone, and from all together. */
  long ceiling() {
    long ceiling = full.size() > 1 ? avoiding(full) : bounds.demand;
    for (Bottleneck bottleneck : full) {
      ceiling = Math.min(ceiling, avoiding(List.of(bottleneck)));
    }
    return ceiling;
  }

  private long avoiding(List<Bottleneck> bottlenecks) {
    Values capacity = network.capacity.copy();
    long through = 0;
    for (Bottleneck bottleneck : bottlenecks) {
      Arrays.stream(bottleneck.links).forEach(link -> capacity.set(link, 0));
      through = Math.min(bounds.demand, through + bottleneck.allowance);
    }
    return through + Residual.maxFlow(network, capacity, bounds.demand - through).value();
  }
}
