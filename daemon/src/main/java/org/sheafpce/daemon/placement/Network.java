package org.sheafpce.daemon.placement;

import com.google.common.primitives.Ints;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToLongFunction;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.ledger.Footprint;
import org.sheafpce.daemon.ledger.Resource;
import org.sheafpce.daemon.ledger.Tally;
import org.sheafpce.daemon.load.LoadModel;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.daemon.routing.TeGraph;
import org.sheafpce.solver.Constraints;
import org.sheafpce.solver.Path;
import org.sheafpce.solver.Problem;
import org.sheafpce.ted.Topology;

/**
 * The network and its free room at one moment; immutable, so that workers may solve on it.
 *
 * @param free per {@link Resource}, what is promised to nobody; never modified
 * @param closed links that new paths must not use: down, held down or drained; never modified
 * @param drainedRouters routers that new paths must not cross
 * @param below for each setup priority that the job may preempt at, the bandwidth per link that is
 *     held at a lower one
 * @param costSlack how far above the least cost {@code balanced} may go
 */
public record Network(
    TeGraph graph,
    LoadModel load,
    Tally free,
    BitSet closed,
    Set<Integer> drainedRouters,
    Map<Integer, long[]> below,
    double costSlack) {

  /** The capacity of a closed link. One that is merely full has zero. */
  public static final long CLOSED = -1;

  /** An empty network: every usable link has all its reservable bandwidth free. */
  public static Network empty(Topology topology, Settings settings) {
    LoadModel load = LoadModel.of(topology, settings);
    Tally free = new Tally();
    BitSet closed = new BitSet();
    for (int link = 0; link < topology.linkCount(); link++) {
      free.add(link, topology.link(link).reservable());
      closed.set(link, !topology.link(link).usable());
    }
    load.budgeted()
        .forEach(
            router -> {
              free.add(Resource.states(router), load.stateCapacity(router));
              free.add(Resource.refresh(router), load.refreshCapacity(router));
            });
    return new Network(
        TeGraph.of(topology),
        load,
        free,
        closed,
        Set.of(),
        Map.of(),
        settings.balancedSlackPercent() / 100.0);
  }

  public Topology topology() {
    return load.topology();
  }

  /** In a new array, the bandwidth per link that can be had without preempting. */
  public long[] capacity() {
    return capacity(Demand.LOWEST_PRIORITY);
  }

  /** In a new array, the bandwidth per link that can be had at a setup priority. */
  public long[] capacity(int setupPriority) {
    long[] capacity = free.links(topology().linkCount());
    long[] lower = below.get(setupPriority);
    for (int link = 0; link < capacity.length; link++) {
      capacity[link] = Math.max(0, capacity[link] + (lower == null ? 0 : lower[link]));
    }
    closed.stream().forEach(link -> capacity[link] = CLOSED);
    return capacity;
  }

  /** The network once one footprint is given back and another taken. */
  public Network after(Footprint given, Footprint taken) {
    Tally left = free.copy();
    left.move(taken, given);
    return new Network(graph, load, left, closed, drainedRouters, below, costSlack);
  }

  /** The network with these links closed too. */
  public Network closing(Collection<Integer> links) {
    BitSet more = (BitSet) closed.clone();
    links.forEach(more::set);
    return new Network(graph, load, free, more, drainedRouters, below, costSlack);
  }

  /** Whether a router is overloaded or drained. */
  public boolean barsTransit(int router) {
    return topology().node(router).overloaded() || drainedRouters.contains(router);
  }

  /**
   * A problem on this network: with its drains and, for RSVP, its routers' budgets added to the
   * constraints. The overload bit is for {@link TeGraph} to add.
   */
  public Problem problem(
      long[] capacity, int from, int to, long bps, Constraints constraints, boolean rsvp) {
    return problem(
        capacity,
        from,
        to,
        bps,
        constraints,
        rsvp ? budgetLimits(from, to, constraints, free::get, List.of()) : Map.of());
  }

  /** The same, with limits from {@link #budgetLimits}. */
  public Problem problem(
      long[] capacity,
      int from,
      int to,
      long bps,
      Constraints constraints,
      Map<Integer, Integer> limits) {
    Set<Integer> noTransit = new HashSet<>(constraints.noTransit());
    noTransit.addAll(drainedRouters);
    Constraints all = constraints.toBuilder().noTransit(noTransit).nodeLimits(limits).build();
    return Problem.of(graph.graph(), capacity, from, to, bps)
        .withConstraints(all)
        .withCostSlack(costSlack);
  }

  /**
   * The most paths that may touch each router whose budget could bind.
   *
   * @param room per resource, what the paths may take in all
   * @param kept paths that may stay even on a router that is over its budget
   */
  public Map<Integer, Integer> budgetLimits(
      int from, int to, Constraints constraints, IntToLongFunction room, List<Path> kept) {
    Footprint used = load.footprint(kept, true);
    Map<Integer, Integer> limits = new HashMap<>();
    int most = Math.min(constraints.maxPaths(), Constraints.MAX_PATHS);
    long ample = 2 * load.dearestHopAnywhere() * most;
    load.budgeted()
        .forEach(
            router -> {
              int states = Resource.states(router);
              int refresh = Resource.refresh(router);
              long more = room.applyAsLong(states) - used.get(states);
              if (load.policy(router).budget().refreshPerSecond() != null) {
                long left = room.applyAsLong(refresh) - used.get(refresh);
                if (left < ample) {
                  int hops = router == from || router == to ? 1 : 2;
                  more = Math.min(more, left / (hops * load.dearestHop(router)));
                }
              }
              if (more < most) {
                long there =
                    kept.stream().filter(path -> Ints.contains(load.routers(path), router)).count();
                limits.put(router, (int) (there + Math.max(0, more)));
              }
            });
    return limits;
  }
}
