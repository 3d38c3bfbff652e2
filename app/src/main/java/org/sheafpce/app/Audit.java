package org.sheafpce.app;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sheafpce.app.LspFile.Lsp;
import org.sheafpce.app.LspFile.Step;
import org.sheafpce.daemon.placement.Placer;
import org.sheafpce.daemon.routing.RouteConstraints;
import org.sheafpce.daemon.routing.TeGraph;
import org.sheafpce.solver.Constraints;
import org.sheafpce.solver.Objective;
import org.sheafpce.solver.Path;
import org.sheafpce.solver.Problem;
import org.sheafpce.solver.Solver;
import org.sheafpce.ted.Bandwidth;
import org.sheafpce.ted.Link;

/**
 * Today's LSPs on a network, and what Sheaf would make of them. The LSPs between two routers are
 * one group. Groups are placed again one at a time, in the room that the others leave.
 */
final class Audit {
  /** A group that moves can make room for an earlier one; the gain from that soon dies out. */
  private static final int PASSES = 3;

  /** The LSPs from one router to another, before and after. */
  record Group(int from, int to, List<String> names, List<Path> before, List<Path> after) {
    long bps() {
      return Placer.sum(before);
    }

    boolean changed() {
      return !before.equals(after);
    }
  }

  private record Ends(int from, int to) {}

  private final TeGraph graph;
  private final long[] reservable;

  /** Below zero where today's LSPs overbook a link. */
  private final long[] free;

  private final Solver solver = new Solver();
  private final Map<Ends, Group> groups = new LinkedHashMap<>();
  private final List<Path> unsized = new ArrayList<>();
  private final List<Integer> overbooked;
  private int estimated;

  /** Books the LSPs whose paths are known, and then routes the others as their ingress would. */
  Audit(TeGraph graph, List<Lsp> lsps) {
    this.graph = graph;
    reservable = graph.reservable();
    free = reservable.clone();
    long total = 0;
    for (Lsp lsp :
        lsps.stream().sorted(Comparator.comparing(each -> each.hops().isEmpty())).toList()) {
      total += lsp.bps();
      if (total > Long.MAX_VALUE / 2) {
        throw lsp.row().error("the LSPs add up to more bandwidth than can be counted");
      }
      add(lsp, new Path(lsp.hops().isEmpty() ? shortest(lsp) : stated(lsp), lsp.bps()));
    }
    overbooked =
        IntStream.range(0, free.length)
            .filter(link -> !Placer.meets(reservable[link], reservable[link] - free[link]))
            .boxed()
            .toList();
  }

  private void add(Lsp lsp, Path path) {
    book(List.of(path), 1);
    if (lsp.bps() == 0) {
      unsized.add(path);
      return;
    }
    Group group =
        groups.computeIfAbsent(
            new Ends(lsp.from(), lsp.to()),
            ends ->
                new Group(
                    ends.from, ends.to, new ArrayList<>(), new ArrayList<>(), new ArrayList<>()));
    group.names.add(lsp.name());
    group.before.add(path);
    group.after.add(path);
  }

  /** Of parallel links that the file does not tell apart, takes the one with most room. */
  private int[] stated(Lsp lsp) {
    Comparator<Step> room = Comparator.comparingLong(step -> free[step.links().get(0).index()]);
    return lsp.hops().stream()
        .flatMap(ways -> Collections.max(ways, room).links().stream())
        .mapToInt(Link::index)
        .toArray();
  }

  /** The shortest route with room. The LSP exists, so where none has room, the shortest of all. */
  private int[] shortest(Lsp lsp) {
    estimated++;
    Constraints single = graph.constraints(RouteConstraints.NONE).toBuilder().maxPaths(1).build();
    for (boolean needsRoom : List.of(true, false)) {
      long[] open = new long[free.length];
      Arrays.setAll(
          open,
          link ->
              reservable[link] > 0 && (!needsRoom || Placer.meets(free[link], lsp.bps())) ? 1 : 0);
      Placer.Placement found =
          Placer.place(
              solver,
              Problem.of(graph.graph(), open, lsp.from(), lsp.to(), 1).withConstraints(single));
      if (found.whole()) {
        return found.paths().get(0).links();
      }
    }
    throw lsp.row().error("the topology has no route between this LSP's ends");
  }

  /** Replaces each group for which Sheaf finds a bundle that is better by the objective. */
  void improve(Objective objective, Constraints constraints) {
    boolean again = true;
    for (int pass = 0; again && pass < PASSES; pass++) {
      again = false;
      for (Group group : groups.values()) {
        again |= improve(group, objective, constraints);
      }
    }
  }

  private boolean improve(Group group, Objective objective, Constraints constraints) {
    long now = size(group.after, objective);
    if (now == 1 || group.bps() > Bandwidth.MAX_BPS) {
      return false;
    }
    // On an overbooked link a group may keep what it has, and take no more.
    long[] room = new long[free.length];
    Arrays.setAll(room, link -> Math.max(0, free[link]));
    group.after.forEach(
        path -> IntStream.of(path.links()).forEach(link -> room[link] += path.bandwidth()));
    Problem problem =
        Problem.of(graph.graph(), room, group.from, group.to, group.bps())
            .withObjective(objective)
            .withConstraints(constraints);
    Placer.Placement found = Placer.place(solver, problem);
    if (!found.whole() || size(found.paths(), objective) >= now) {
      return false;
    }
    book(group.after, -1);
    group.after.clear();
    group.after.addAll(found.paths());
    book(group.after, 1);
    return true;
  }

  private long size(List<Path> paths, Objective objective) {
    return objective == Objective.LSPS
        ? paths.size()
        : paths.stream().mapToLong(path -> path.routerStates(graph.graph())).sum();
  }

  private void book(List<Path> paths, long sign) {
    for (Path path : paths) {
      IntStream.of(path.links()).forEach(link -> free[link] -= sign * path.bandwidth());
    }
  }

  List<Group> groups() {
    return List.copyOf(groups.values());
  }

  /** LSPs of no bandwidth. Nothing says what they carry, so they stay as they are. */
  List<Path> unsized() {
    return unsized;
  }

  /** The links on which today's LSPs take more than is reservable. */
  List<Integer> overbooked() {
    return overbooked;
  }

  /** The number of LSPs for which the file gave no path. */
  int estimated() {
    return estimated;
  }
}
