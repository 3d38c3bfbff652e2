package org.sheafpce.ted.sr;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sheafpce.ted.Domain;
import org.sheafpce.ted.Link;
import org.sheafpce.ted.Topology;

/** The SPF that one router runs in one domain, taken only as far as the questions need. */
final class ShortestPaths {
  /** RFC 5305 §3: a link with this metric is for traffic engineering only. */
  private static final long ISIS_NOT_ROUTED = 0xff_ffff;

  private final Topology topology;
  private final Domain domain;
  private final int source;
  private final Map<Integer, Reach> reached = new HashMap<>();
  private final PriorityQueue<Reach> queue =
      new PriorityQueue<>(Comparator.comparingLong(reach -> reach.distance));

  /** A shortest path. It is {@code certain} if there is no other, and all its metrics are known. */
  record Route(List<Integer> links, boolean certain) {}

  private static final class Reach {
    final int node;
    final long distance;
    final @Nullable Link via;
    boolean doubtful;

    Reach(int node, long distance, @Nullable Link via, boolean doubtful) {
      this.node = node;
      this.distance = distance;
      this.via = via;
      this.doubtful = doubtful;
    }
  }

  ShortestPaths(Topology topology, Domain domain, int source) {
    this.topology = topology;
    this.domain = domain;
    this.source = source;
    offer(new Reach(source, 0, null, false));
  }

  static boolean isIn(Topology topology, int node, Domain domain) {
    return topology.node(node).keys().stream().anyMatch(key -> key.domain().equals(domain));
  }

  Optional<Route> to(int target) {
    // Nodes as far away as the target are searched too: a link of metric 0 may make a tie.
    while (!queue.isEmpty() && queue.element().distance <= distanceSoFar(target)) {
      expand(queue.remove());
    }
    Reach reach = reached.get(target);
    if (reach == null) {
      return Optional.empty();
    }
    List<Integer> links = new ArrayList<>();
    boolean certain = true;
    for (; reach != null && reach.via != null; reach = reached.get(reach.via.from())) {
      links.add(reach.via.index());
      certain &= !reach.doubtful;
    }
    Collections.reverse(links);
    return Optional.of(new Route(links, certain));
  }

  private long distanceSoFar(int node) {
    Reach reach = reached.get(node);
    return reach == null ? Long.MAX_VALUE : reach.distance;
  }

  private void expand(Reach from) {
    if (from.distance > distanceSoFar(from.node)
        || (from.node != source && topology.node(from.node).overloaded())) {
      return;
    }
    for (int index : topology.linksFrom(from.node)) {
      Link link = topology.link(index);
      Long metric = link.igpMetrics().get(domain);
      if (!isRouted(link)) {
        continue;
      }
      if (metric == null && link.igpMetrics().isEmpty() && isIn(topology, link.to(), domain)) {
        // A link whose metric is not known might be the shortest of all.
        offer(new Reach(link.to(), from.distance, link, true));
      } else if (metric != null
          && !(domain.protocol() == Domain.Protocol.ISIS && metric == ISIS_NOT_ROUTED)) {
        offer(new Reach(link.to(), from.distance + metric, link, false));
      }
    }
  }

  /** The IGP's two-way check asks only for some link back, not for this link's own reverse. */
  private boolean isRouted(Link link) {
    if (link.state() != Link.State.UNPAIRED) {
      return link.alive();
    }
    return IntStream.of(topology.linksFrom(link.to()))
        .mapToObj(topology::link)
        .anyMatch(
            back ->
                back.to() == link.from() && (back.alive() || back.state() == Link.State.UNPAIRED));
  }

  private void offer(Reach reach) {
    Reach known = reached.get(reach.node);
    if (known == null || reach.distance < known.distance) {
      reached.put(reach.node, reach);
      queue.add(reach);
    } else if (reach.distance == known.distance) {
      known.doubtful = true;
    }
  }
}
