package org.sheafpce.daemon.load;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sheafpce.daemon.ledger.Footprint;
import org.sheafpce.daemon.ledger.Resource;
import org.sheafpce.daemon.policy.Budget;
import org.sheafpce.daemon.policy.Refresh;
import org.sheafpce.daemon.policy.RouterPolicy;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.solver.Path;
import org.sheafpce.ted.Link;
import org.sheafpce.ted.Topology;

/** Prices paths in the {@link Resource}s that they take, given each router's way of refreshing. */
public final class LoadModel {
  /** The ledger counts refresh rates in messages per so many seconds, to have whole numbers. */
  private static final double RATE_UNIT = 1e9;

  /** RFC 2961 §5.1: the 4-byte ids in 1,500 bytes, after the IP, RSVP and list headers. */
  static final int IDS_PER_SUMMARY = 366;

  /** RFC 8370 §3. */
  private static final double LONG_INTERVAL_SECONDS = 20 * 60;

  private final Topology topology;
  private final Policies policies;

  private LoadModel(Topology topology, Policies policies) {
    this.topology = topology;
    this.policies = policies;
  }

  public static LoadModel of(Topology topology, Settings settings) {
    return new LoadModel(Topology.EMPTY, new Policies(settings)).update(topology);
  }

  /** The same model on a later snapshot in which no node has changed. */
  public LoadModel on(Topology later) {
    return new LoadModel(later, policies);
  }

  /** The model of any later snapshot under the same settings. Only changed nodes are looked at. */
  public LoadModel update(Topology later) {
    return new LoadModel(later, policies.update(later, later.nodesChangedSince(topology)));
  }

  public Topology topology() {
    return topology;
  }

  public RouterPolicy policy(int router) {
    return policies.get(router);
  }

  /** The routers that have a budget. Footprints leave all others out. */
  public IntStream budgeted() {
    return policies.budgeted();
  }

  /** The routers with a budget whose neighbours change when a link leaves this node. */
  public IntStream budgetedAt(int node) {
    if (!policies.anyBudget()) {
      return IntStream.empty();
    }
    return (topology.node(node).lan() ? next(node) : IntStream.of(node))
        .filter(policies::hasBudget);
  }

  /** Whether every path that an older model priced has the same price now. */
  public boolean pricesLike(LoadModel older) {
    return policies.extend(older.policies);
  }

  /** What the paths take. SR paths take bandwidth alone. */
  public Footprint footprint(List<Path> paths, boolean rsvp) {
    return paths.isEmpty()
        ? Footprint.NONE
        : Footprint.of(
            out -> {
              for (Path path : paths) {
                for (int link : path.links()) {
                  out.accept(link, path.bandwidth());
                }
                if (rsvp && policies.anyBudget()) {
                  priceRouters(routers(path), out);
                }
              }
            });
  }

  /** The capacity of a router's {@link Resource#states}. */
  public long stateCapacity(int router) {
    Integer states = policy(router).budget().states();
    return states == null ? Resource.UNLIMITED : states;
  }

  /**
   * The capacity of a router's {@link Resource#refresh}. Footprints price a summarised state as its
   * part of a full message, so one message each way is set aside for every neighbour, for the last
   * one that is part full.
   */
  public long refreshCapacity(int router) {
    Double rate = policy(router).budget().refreshPerSecond();
    if (rate == null) {
      return Resource.UNLIMITED;
    }
    double partFull =
        neighbours(router)
            .filter(other -> mode(router, other) != Refresh.Mode.PLAIN)
            .mapToDouble(other -> roundsPerSecond(router, other))
            .sum();
    // The slack absorbs the rounding of prices, so that a budget of exactly n LSPs holds n.
    return (long)
        Math.min(Resource.UNLIMITED, Math.max(0, rate * (1 + 1e-7) - partFull) * RATE_UNIT);
  }

  /** The most that one link of one LSP can take of a router's {@link Resource#refresh}. */
  public long dearestHop(int router) {
    return neighbours(router).mapToLong(other -> hopPrice(router, other)).max().orElse(1);
  }

  /** No router's {@link #dearestHop} is above this. */
  public long dearestHopAnywhere() {
    double period = Math.min(LONG_INTERVAL_SECONDS, policies.shortestIntervalMillis() / 1000.0);
    return (long) Math.ceil(2 / period * RATE_UNIT);
  }

  /** The routers along a path, without its LANs. */
  public int[] routers(Path path) {
    int[] links = path.links();
    int[] routers = new int[links.length + 1];
    int count = 0;
    for (int i = 0; i < links.length; i++) {
      Link link = topology.link(links[i]);
      if (i == 0) {
        routers[count++] = link.from();
      }
      if (!topology.node(link.to()).lan()) {
        routers[count++] = link.to();
      }
    }
    return Arrays.copyOf(routers, count);
  }

  /** The kind of refresh between two neighbours: the most that both support. */
  public Refresh.Mode mode(int a, int b) {
    Refresh.Mode mine = policy(a).refresh().mode();
    Refresh.Mode theirs = policy(b).refresh().mode();
    return mine.compareTo(theirs) <= 0 ? mine : theirs;
  }

  /** The seconds between one router's refreshes to a neighbour. */
  double period(int sender, int receiver) {
    return mode(sender, receiver) == Refresh.Mode.LONG_INTERVAL
        ? LONG_INTERVAL_SECONDS
        : policy(sender).refresh().interval().toMillis() / 1000.0;
  }

  /**
   * The messages a second that one LSP causes between two neighbours, as its share if summarised.
   */
  double hopRate(int a, int b) {
    return roundsPerSecond(a, b) / (mode(a, b) == Refresh.Mode.PLAIN ? 1 : IDS_PER_SUMMARY);
  }

  private double roundsPerSecond(int a, int b) {
    return 1 / period(a, b) + 1 / period(b, a);
  }

  private long hopPrice(int a, int b) {
    return (long) Math.ceil(hopRate(a, b) * RATE_UNIT);
  }

  private void priceRouters(int[] routers, Footprint.Entries out) {
    for (int i = 0; i < routers.length; i++) {
      Budget budget = policy(routers[i]).budget();
      if (budget.states() != null) {
        out.accept(Resource.states(routers[i]), 1);
      }
      if (budget.refreshPerSecond() != null) {
        long upstream = i > 0 ? hopPrice(routers[i - 1], routers[i]) : 0;
        long downstream = i + 1 < routers.length ? hopPrice(routers[i], routers[i + 1]) : 0;
        out.accept(Resource.refresh(routers[i]), upstream + downstream);
      }
    }
  }

  /** Each once for every link to it. */
  private IntStream neighbours(int router) {
    return next(router)
        .flatMap(node -> topology.node(node).lan() ? next(node) : IntStream.of(node))
        .filter(node -> node != router);
  }

  private IntStream next(int node) {
    return IntStream.of(topology.linksFrom(node)).map(link -> topology.link(link).to());
  }
}
