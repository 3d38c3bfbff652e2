package org.sheafpce.daemon.plan;

import com.google.common.primitives.Ints;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.sheafpce.daemon.ledger.Footprint;
import org.sheafpce.daemon.ledger.Resource;
import org.sheafpce.daemon.placement.CapacitySheets;
import org.sheafpce.daemon.placement.Network;
import org.sheafpce.daemon.placement.Placer;
import org.sheafpce.daemon.request.PathSearch;
import org.sheafpce.solver.Constraints;
import org.sheafpce.solver.Path;
import org.sheafpce.solver.Problem;
import org.sheafpce.solver.Solver;

/** The room that one bundle has on a network: what is free, and what is its own. */
final class Room {
  /** Within a twenty-fifth of the most that fits is near enough, for fewer members. */
  private static final int NEARLY = 25;

  private final Solver solver;
  private final CapacitySheets sheets;
  private final Network network;
  private final Brief brief;
  private final boolean evicted;

  /** A placement, and the problem that it answers. */
  record Answer(Problem problem, Placer.Placement placement) {
    List<Path> paths() {
      return placement.paths();
    }

    boolean whole() {
      return placement.whole();
    }

    long bps() {
      return placement.bps();
    }

    boolean crosses(int link) {
      return paths().stream().anyMatch(path -> Ints.contains(path.links(), link));
    }
  }

  Room(Solver solver, CapacitySheets sheets, Network network, Brief brief) {
    this.solver = solver;
    this.sheets = sheets;
    this.network = network;
    this.brief = brief;
    this.evicted = !brief.paths(Member.Health.EVICTED).isEmpty();
  }

  Network network() {
    return network;
  }

  Room on(Network other) {
    return new Room(solver, sheets, other, brief);
  }

  /** The most that the bundle may hold of a resource while it changes. */
  long of(int resource) {
    return Math.max(brief.held().get(resource), unpromised(resource));
  }

  Footprint footprint(List<Path> paths) {
    return network.load().footprint(paths, brief.want().rsvp());
  }

  /** The demand, with the sound members kept. */
  Answer repair() {
    return solve(problem(brief.paths(Member.Health.SOUND), brief.paths(Member.Health.FROZEN)));
  }

  /** The demand, as if the bundle were new. */
  Answer afresh() {
    return solve(problem(List.of(), brief.paths(Member.Health.FROZEN)));
  }

  Answer solve(Problem problem) {
    if (problem.bandwidth() == 0 && brief.want().bps() > 0) {
      return new Answer(problem, new Placer.Placement(List.of(), 0, null));
    }
    Want want = brief.want();
    OptionalInt depth =
        want.headend() == null ? OptionalInt.empty() : OptionalInt.of(want.headend().depth());
    PathSearch search = new PathSearch(solver, network.graph());
    Placer.Placement most = search.place(problem, want.terms(), depth);
    // With equal shares the last few per cent of a short demand can take dozens of members.
    for (int few = 1;
        !most.whole() && problem.constraints().equalShares() && few < most.paths().size();
        few *= 2) {
      Placer.Placement fewer =
          search.place(
              problem
                  .withKeep(List.of())
                  .withConstraints(problem.constraints().toBuilder().maxPaths(few).build()),
              want.terms(),
              depth);
      if (fewer.bps() >= most.bps() - most.bps() / NEARLY) {
        return new Answer(problem, new Placer.Placement(fewer.paths(), 0, most.refusal()));
      }
    }
    return new Answer(problem, most);
  }

  /**
   * What is left of the demand beside some fixed paths.
   *
   * @param keep paths that may stay, even on links and routers that take no new ones
   */
  Problem problem(List<Path> keep, List<Path> fixed) {
    Want want = brief.want();
    Footprint taken = footprint(fixed);
    CapacitySheets.Sheet sheet = sheets.of(network);
    long[] capacity = sheet.amounts();
    brief
        .promised()
        .forEach(
            (resource, unused) -> {
              if (Resource.isLink(resource) && capacity[resource] != Network.CLOSED) {
                sheet.set(
                    resource,
                    Math.max(
                        0, (evicted ? unpromised(resource) : of(resource)) - taken.get(resource)));
              }
            });
    Constraints constraints =
        want.constraints().toBuilder()
            .maxPaths(Math.max(0, want.constraints().maxPaths() - fixed.size()))
            .build();
    Map<Integer, Integer> limits =
        want.rsvp()
            ? network.budgetLimits(
                want.from(),
                want.to(),
                constraints,
                resource -> of(resource) - taken.get(resource),
                keep)
            : Map.of();
    long rest = Placer.meets(Placer.sum(fixed), want.bps()) ? 0 : want.bps() - Placer.sum(fixed);
    Problem problem =
        sparing(
            keep,
            sheet,
            network.problem(capacity, want.from(), want.to(), rest, constraints, limits));
    footprint(keep)
        .forEach(
            (resource, amount) -> {
              if (Resource.isLink(resource)) {
                sheet.set(resource, Math.max(capacity[resource], amount));
              }
            });
    return problem.withObjective(want.objective()).withKeep(keep);
  }

  /** Lets kept paths cross routers that take no transit, by closing their links to all else. */
  private Problem sparing(List<Path> keep, CapacitySheets.Sheet sheet, Problem problem) {
    Set<Integer> noTransit = new HashSet<>(problem.constraints().noTransit());
    for (Path path : keep) {
      for (int i = 1; i < path.links().length; i++) {
        int router = problem.graph().from(path.links()[i]);
        if (noTransit.remove(router)) {
          IntStream.of(network.topology().linksFrom(router))
              .forEach(link -> sheet.set(link, Network.CLOSED));
        }
      }
    }
    return noTransit.size() == problem.constraints().noTransit().size()
        ? problem
        : problem.withConstraints(problem.constraints().toBuilder().noTransit(noTransit).build());
  }

  /** What nobody else is promised of a resource; below zero where they are promised too much. */
  long unpromised(int resource) {
    return network.free().get(resource) + brief.promised().get(resource);
  }
}
