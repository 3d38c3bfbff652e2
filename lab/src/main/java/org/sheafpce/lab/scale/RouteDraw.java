package org.sheafpce.lab.scale;

import com.google.common.primitives.Ints;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/**
 * Draws routes between access routers without the daemon's solver: up by any uplinks, across the
 * core by the fewest hops, and down.
 */
final class RouteDraw {
  private final Hierarchy network;
  private final SplittableRandom random;
  private final Map<Integer, List<Integer>> coreLinksFrom;

  /** By the core router that it starts from, the link by which each other is reached. */
  private final Map<Integer, Map<Integer, Integer>> trees = new HashMap<>();

  /** A route crosses the {@code avoided} trunks, in either direction, only when told to. */
  RouteDraw(Hierarchy network, int[] avoided, SplittableRandom random) {
    this.network = network;
    this.random = random;
    coreLinksFrom =
        network
            .coreLinks()
            .filter(link -> !Ints.contains(avoided, link) && !Ints.contains(avoided, link ^ 1))
            .boxed()
            .collect(Collectors.groupingBy(network::from));
  }

  /** A route that crosses these trunks in turn. With any, it may hold a loop. */
  int[] between(int ingress, int egress, int... trunks) {
    int first = network.uplink(ingress, random);
    int second = network.uplink(network.to(first), random);
    int last = network.uplink(egress, random) ^ 1;
    int lastButOne = network.uplink(network.from(last), random) ^ 1;
    List<Integer> route = new ArrayList<>(List.of(first, second));
    for (int next : Ints.concat(trunks, new int[] {lastButOne})) {
      route.addAll(across(network.to(route.get(route.size() - 1)), network.from(next)));
      route.add(next);
    }
    route.add(last);
    return Ints.toArray(route);
  }

  boolean hasLoop(int[] route) {
    return Arrays.stream(route).map(network::to).distinct().count() < route.length;
  }

  private Deque<Integer> across(int from, int to) {
    Map<Integer, Integer> tree = trees.computeIfAbsent(from, this::tree);
    Deque<Integer> route = new ArrayDeque<>();
    for (int here = to; here != from; here = network.from(route.getFirst())) {
      route.addFirst(Objects.requireNonNull(tree.get(here)));
    }
    return route;
  }

  private Map<Integer, Integer> tree(int root) {
    Map<Integer, Integer> reachedBy = new HashMap<>(Map.of(root, -1));
    for (var waiting = new ArrayDeque<>(List.of(root)); !waiting.isEmpty(); ) {
      for (Integer link : coreLinksFrom.getOrDefault(waiting.remove(), List.of())) {
        if (reachedBy.putIfAbsent(network.to(link), link) == null) {
          waiting.add(network.to(link));
        }
      }
    }
    return reachedBy;
  }
}
