package org.sheafpce.daemon.engine;

import com.google.common.net.InetAddresses;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.ledger.Tally;
import org.sheafpce.daemon.load.LoadModel;
import org.sheafpce.daemon.placement.Hops;
import org.sheafpce.daemon.placement.Network;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.daemon.request.Terms;
import org.sheafpce.daemon.routing.TeGraph;
import org.sheafpce.pcep.Attribute;
import org.sheafpce.pcep.Attributes;
import org.sheafpce.pcep.BandwidthObject;
import org.sheafpce.pcep.Lspa;
import org.sheafpce.solver.Path;
import org.sheafpce.solver.Problem;
import org.sheafpce.ted.Link;
import org.sheafpce.ted.Node;
import org.sheafpce.ted.Topology;

/** The topology, and the parts of it that are kept from new paths: down, held down or drained. */
final class Terrain {
  private TeGraph graph = TeGraph.of(Topology.EMPTY);
  private LoadModel load;
  private BitSet closed = new BitSet();
  private boolean closedIsShared;
  private final BitSet heldDown = new BitSet();
  private Set<Integer> drainedLinks = Set.of();
  private Set<Integer> drainedRouters = Set.of();
  private long[] unlimited = new long[0];
  private @Nullable Terms plainTerms;
  private long rules;
  private long openings;

  Terrain(Settings settings) {
    load = LoadModel.of(Topology.EMPTY, settings);
  }

  Topology topology() {
    return graph.topology();
  }

  TeGraph graph() {
    return graph;
  }

  LoadModel load() {
    return load;
  }

  /** The index of the router with this name or id, or {@link Router#UNTIED}. */
  int node(String nameOrId) {
    return topology().router(nameOrId).map(Node::index).orElse(Router.UNTIED);
  }

  /** How a router is named in the store: by an id, which outlasts a renaming. */
  static String lastingName(Node node) {
    return node.routerId().map(InetAddresses::toAddrString).orElse(node.name());
  }

  /** A count that rises when anything but free room and closed links changes what a plan may do. */
  long rules() {
    return rules;
  }

  /** A count that rises whenever a path may have become possible. */
  long openings() {
    return openings + rules;
  }

  /** What an LSP's attributes ask of its paths. Most ask nothing, and share one answer. */
  Terms terms(Attributes attributes) {
    for (Attribute attribute : attributes.all()) {
      if (!(attribute instanceof BandwidthObject
          || (attribute instanceof Lspa lspa && !namesColours(lspa)))) {
        return Terms.of(graph, attributes);
      }
    }
    plainTerms = plainTerms == null ? Terms.of(graph, Attributes.NONE) : plainTerms;
    return plainTerms;
  }

  static boolean namesColours(Lspa lspa) {
    return (lspa.excludeAny() | lspa.includeAny() | lspa.includeAll()) != 0;
  }

  void reconfigure(Settings settings) {
    rules++;
    load = LoadModel.of(topology(), settings);
  }

  /**
   * Takes a new snapshot.
   *
   * @param routersChanged whether a router is new, renamed or overloaded
   */
  void update(Topology topology, int[] changedLinks, boolean routersChanged) {
    TeGraph next = graph.update(topology);
    rules += routersChanged || !next.graph().equals(graph.graph()) ? 1 : 0;
    graph = next;
    plainTerms = null;
    load = load.update(topology);
    IntStream.of(changedLinks).forEach(this::review);
  }

  void holdDown(int link, boolean held) {
    heldDown.set(link, held);
    review(link);
  }

  void drain(Set<Integer> links, Set<Integer> routers) {
    Set<Integer> before = drainedLinks;
    rules += routers.equals(drainedRouters) ? 0 : 1;
    drainedLinks = Set.copyOf(links);
    drainedRouters = Set.copyOf(routers);
    before.forEach(this::review);
    links.forEach(this::review);
  }

  boolean closed(int link) {
    return closed.get(link);
  }

  /** Each link's state as it is now, in a word; safe for any thread. */
  IntFunction<String> states() {
    Topology topology = topology();
    Set<Integer> drained = drainedLinks;
    BitSet held = (BitSet) heldDown.clone();
    return link -> {
      if (!topology.link(link).usable()) {
        return "down";
      }
      return drained.contains(link) ? "drained" : held.get(link) ? "held-down" : "up";
    };
  }

  /** Whether a path crosses a link that is down. */
  boolean cuts(Path path) {
    for (int link : path.links()) {
      if (!topology().link(link).usable()) {
        return true;
      }
    }
    return false;
  }

  /** Whether a path crosses a drained link, or a router that takes no transit. */
  boolean expels(Path path) {
    for (int i = 0; i < path.links().length; i++) {
      int from = topology().link(path.links()[i]).from();
      if (drainedLinks.contains(path.links()[i])
          || (i > 0 && (drainedRouters.contains(from) || topology().node(from).overloaded()))) {
        return true;
      }
    }
    return false;
  }

  /** For each link, more than any demand: for checks that are not about room. */
  long[] unlimited() {
    if (unlimited.length != topology().linkCount()) {
      unlimited = new long[topology().linkCount()];
      Arrays.fill(unlimited, Problem.MAX_BANDWIDTH);
    }
    return unlimited;
  }

  Network snapshot(Tally free, Map<Integer, long[]> below, Settings settings) {
    closedIsShared = true;
    return new Network(
        graph, load, free, closed, drainedRouters, below, settings.balancedSlackPercent() / 100.0);
  }

  private void review(int index) {
    Link link = topology().link(index);
    boolean close =
        !link.usable() || heldDown.get(index) || drainedLinks.contains(index) || unnameable(link);
    if (close != closed.get(index)) {
      closed = closedIsShared ? (BitSet) closed.clone() : closed;
      closedIsShared = false;
      closed.set(index, close);
      openings += close ? 0 : 1;
    }
  }

  /** A file with no router ids at all can still be planned on; no order is ever sent for it. */
  private boolean unnameable(Link link) {
    return !Hops.canName(topology(), link) && !topology().node(link.from()).routerIds().isEmpty();
  }
}
