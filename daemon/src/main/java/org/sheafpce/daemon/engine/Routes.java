package org.sheafpce.daemon.engine;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.placement.Hops;
import org.sheafpce.daemon.request.SrHeadend;
import org.sheafpce.pcep.Hop;
import org.sheafpce.pcep.Route;
import org.sheafpce.solver.Path;
import org.sheafpce.ted.Topology;
import org.sheafpce.ted.sr.LabelStackException;
import org.sheafpce.ted.sr.LabelStacks;
import org.sheafpce.ted.sr.Segment;

/** An LSP's paths as PCEP routes and back, for RSVP-TE and Segment Routing alike. */
final class Routes {
  private Routes() {}

  /** Bandwidth on a route that is not known: a path over no links. */
  static Path unknown(long bps) {
    return new Path(new int[0], bps);
  }

  /** The routes of one LSP; empty if a path has no label stack that the ingress can push. */
  static Optional<List<Route>> of(
      Topology topology, List<Path> paths, @Nullable SrHeadend headend) {
    return headend != null
        ? headend.routes(topology, paths)
        : Optional.of(
            paths.stream().map(path -> Route.of(Hops.of(topology, path.links()))).toList());
  }

  /** The paths that reported routes take; none unless all are found. */
  static List<Path> paths(Topology topology, int ingress, List<Route> routes, long bps) {
    if (segmented(routes)) {
      return SrHeadend.paths(topology, ingress, routes, bps).orElse(List.of()).stream()
          .filter(path -> path.links().length > 0)
          .toList();
    }
    return routes.isEmpty()
        ? List.of()
        : Hops.links(topology, ingress, routes.get(0).hops())
            .map(links -> List.of(new Path(links, bps)))
            .orElse(List.of());
  }

  /**
   * Whether they are Segment Routing's. RFC 8664 §5.2.1: no route mixes segments with other hops.
   */
  static boolean segmented(List<Route> routes) {
    for (Route route : routes) {
      if (!route.hops().isEmpty() && route.hops().get(0) instanceof Hop.Segment) {
        return true;
      }
    }
    return false;
  }

  /** Whether each label stack leaves the IGP no choice of path. */
  static boolean pinned(Topology topology, int ingress, List<Route> routes) {
    for (Route route : routes) {
      List<Integer> labels =
          route.hops().stream()
              .flatMap(
                  hop ->
                      hop instanceof Hop.Segment segment
                          ? segment.label().stream().boxed()
                          : Stream.empty())
              .toList();
      try {
        if (ingress == Router.UNTIED
            || !LabelStacks.decode(topology, ingress, labels).stream().allMatch(Segment::exact)) {
          return false;
        }
      } catch (LabelStackException e) {
        return false;
      }
    }
    return true;
  }
}
