package org.sheafpce.lab.scale;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.pcep.BandwidthObject;
import org.sheafpce.ted.Bandwidth;

/** The ingress routers of a network, the LSPs that they hold, and the demands behind those. */
final class Population {
  private static final long MEGA = 1_000_000;

  /** A router's LSPs come in turns of this many. */
  private static final int TURN = 50;

  /** More than half an access link, so that a demand of twice this needs two members. */
  static final long LARGE = 6_000 * MEGA;

  private static final int MOST_DRAWS = 10_000;

  final Links links;
  final Tally tally = new Tally();
  final List<Headend> routers = new ArrayList<>();
  final List<Demand> demands = new ArrayList<>();

  private final Hierarchy network;
  private final String tag;
  private final SplittableRandom random = new SplittableRandom(1);
  private final RouteDraw routes;
  private final Set<Integer> largeEgresses = new HashSet<>();
  private int names;

  /**
   * With no LSPs yet.
   *
   * @param tag of the daemon's store
   * @param keptClear trunks that only {@link #addDemandsOver} uses
   */
  Population(Hierarchy network, int routerCount, String tag, int... keptClear) {
    this.network = network;
    this.tag = tag;
    links = new Links(network);
    routes = new RouteDraw(network, keptClear, random);
    for (int node : network.accessRouters(routerCount)) {
      routers.add(new Headend(node, links, tally));
    }
  }

  /** Deals out LSPs, up to this many in all: half are members, a tenth delegated. */
  void fillMixed(int total) {
    for (int turn = 0; tally.lsps.get() < total; turn++) {
      int place = turn / routers.size() % (TURN - 1);
      Headend router = routers.get(turn % routers.size());
      if (place == 1 && tally.lsps.get() + 2 <= total) {
        addDemand(router, 2, LARGE);
      } else if (place % 2 == 0 && place > 2) {
        addDemand(router, 1, smallBandwidth(random));
      } else {
        addConfigured(
            router,
            place % 10 == 5 ? Tunnel.Control.DELEGATED : Tunnel.Control.ROUTER,
            smallBandwidth(random));
      }
    }
  }

  /** Gives each router this many LSPs that it has configured and delegates, 10G in all. */
  void fillDelegated(int each) {
    long bps = BandwidthObject.ofBps(10_000 * MEGA / each).bps();
    for (Headend router : routers) {
      for (int i = 0; i < each; i++) {
        addConfigured(router, Tunnel.Control.DELEGATED, bps);
      }
    }
  }

  /** Adds demands, from any routers, whose one member crosses this trunk. */
  void addDemandsOver(int trunk, int count) {
    for (int i = 0; i < count; i++) {
      long bps = smallBandwidth(random);
      int[] route =
          draw(
              bps,
              () -> {
                int ingress = anyRouter().node;
                return routes.between(ingress, anyEgress(ingress), trunk);
              });
      Headend router =
          routers.stream()
              .filter(each -> each.node == network.from(route[0]))
              .findAny()
              .orElseThrow();
      addMember(router, newDemand(route, bps), 1, route, bps);
    }
  }

  /** Has some router remove the oldest LSP that it configured, and configure a new one. */
  void replaceConfigured() {
    Headend router = anyRouter();
    router.tunnels().stream()
        .filter(tunnel -> tunnel.control() != Tunnel.Control.CREATED)
        .findFirst()
        .ifPresent(
            oldest -> {
              router.remove(oldest);
              addConfigured(router, oldest.control(), smallBandwidth(random));
            });
  }

  /**
   * Once an LSP's links are all back, signals it over them, or elsewhere if they have filled up.
   */
  void resignal(Headend router, Tunnel tunnel) {
    int[] old = tunnel.route();
    if (Arrays.stream(old).allMatch(links::isUp)) {
      int egress = network.to(old[old.length - 1]);
      find(
              tunnel.bps(),
              Stream.concat(
                  Stream.of(old), Stream.generate(() -> routes.between(router.node, egress))))
          .ifPresent(route -> router.resignal(tunnel, route));
    }
  }

  Stream<Tunnel> tunnels() {
    return routers.stream().flatMap(router -> router.tunnels().stream());
  }

  /** A link of some router's oldest LSP. */
  int anyUsedLink() {
    int[] route = anyRouter().tunnels().iterator().next().route();
    return route[random.nextInt(route.length)];
  }

  private void addConfigured(Headend router, Tunnel.Control control, long bps) {
    int[] route = draw(bps, () -> routes.between(router.node, anyEgress(router.node)));
    String egress = network.node(network.to(route[route.length - 1])).name();
    router.add("to-" + egress + "-" + ++names, control, route, bps);
  }

  private Headend anyRouter() {
    return routers.get(random.nextInt(routers.size()));
  }

  private int anyEgress(int ingress) {
    return network.accessAwayFrom(ingress, random);
  }

  /** From 8 to 200 Mbit/s, which a float holds exactly. */
  static long smallBandwidth(SplittableRandom random) {
    return 8 * MEGA * (1 + random.nextInt(25));
  }

  /** What it holds now, for a part's description. */
  String describe() {
    List<Tunnel> all = tunnels().toList();
    Map<Tunnel.Control, Long> counts =
        all.stream().collect(Collectors.groupingBy(Tunnel::control, Collectors.counting()));
    DoubleSummaryStatistics megabits =
        all.stream()
            .filter(tunnel -> tunnel.bps() < LARGE)
            .mapToDouble(tunnel -> tunnel.bps() / 1e6)
            .summaryStatistics();
    return """
        %,d LSPs start at %,d of the access routers: %,d are the members of %,d of Sheaf's demands,
        %,d are configured and delegated, and %,d are only reported. %,d of the demands are of 12G,
        on two members; every other LSP has from %.1f to %.1f Mbit/s. Each goes to an access router in
        another region, by random uplinks and the fewest core hops, over %.1f links on average. It is
        reported with its ERO, and with an RRO that records labels."""
        .formatted(
            all.size(),
            routers.size(),
            counts.getOrDefault(Tunnel.Control.CREATED, 0L),
            demands.size(),
            counts.getOrDefault(Tunnel.Control.DELEGATED, 0L),
            counts.getOrDefault(Tunnel.Control.ROUTER, 0L),
            (all.size() - megabits.getCount()) / 2,
            megabits.getMin(),
            megabits.getMax(),
            all.stream().mapToInt(tunnel -> tunnel.route().length).average().orElse(0));
  }

  private void addDemand(Headend router, int members, long bpsEach) {
    int egress = members > 1 ? unsharedEgress(router) : anyEgress(router.node);
    String name = "";
    for (int slot = 1; slot <= members; slot++) {
      int[] route = draw(bpsEach, () -> routes.between(router.node, egress));
      name = slot == 1 ? newDemand(route, members * bpsEach) : name;
      addMember(router, name, slot, route, bpsEach);
    }
  }

  /** Each large demand gets an egress to itself, which so keeps room for a repair. */
  private int unsharedEgress(Headend router) {
    int egress = anyEgress(router.node);
    for (int i = 0; !largeEgresses.add(egress) && i < MOST_DRAWS; i++) {
      egress = anyEgress(router.node);
    }
    return egress;
  }

  private String newDemand(int[] route, long bps) {
    String from = network.node(network.from(route[0])).name();
    String to = network.node(network.to(route[route.length - 1])).name();
    Demand demand = Demand.of("d" + ++names, from, to, new Bandwidth(bps));
    demands.add(demand);
    return demand.name();
  }

  private void addMember(Headend router, String demand, int slot, int[] route, long bps) {
    router.add(memberPrefix(demand) + slot, Tunnel.Control.CREATED, route, bps);
  }

  /** The name of a demand's members, up to their slot. */
  String memberPrefix(String demand) {
    return "sheaf-" + tag + "-" + demand + "-";
  }

  private int[] draw(long bps, Supplier<int[]> candidates) {
    return find(bps, Stream.generate(candidates))
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "the network has no room for an LSP of " + bps + " bit/s"));
  }

  private Optional<int[]> find(long bps, Stream<int[]> candidates) {
    return candidates
        .limit(MOST_DRAWS)
        .filter(
            route ->
                Arrays.stream(route).allMatch(link -> links.isUp(link) && links.free(link) >= bps))
        .filter(route -> !routes.hasLoop(route))
        .findFirst();
  }
}
