package org.sheafpce.daemon.request;

import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.sheafpce.daemon.placement.Placer;
import org.sheafpce.pcep.Hop;
import org.sheafpce.pcep.Lsp;
import org.sheafpce.pcep.Open;
import org.sheafpce.pcep.PathAttrib;
import org.sheafpce.pcep.Route;
import org.sheafpce.solver.Constraints;
import org.sheafpce.solver.Path;
import org.sheafpce.ted.Node;
import org.sheafpce.ted.Topology;
import org.sheafpce.ted.sr.LabelStackException;
import org.sheafpce.ted.sr.LabelStacks;
import org.sheafpce.ted.sr.Segment;

/**
 * What a router can do as the ingress of one SR policy, and how paths are spelled for it.
 *
 * @param depth the most labels that it can push
 * @param maxPaths the most paths in one LSP; 1 unless it offers multipath (RFC 10066)
 * @param weights whether those paths may have unequal shares
 */
public record SrHeadend(int depth, int maxPaths, boolean weights) {
  /** Weights add up to about this at most, which keeps them within any router's range. */
  private static final long WEIGHT_SCALE = 10_000;

  /** RFC 8664 §5.1 lets neither the Open's depth nor the IGP's be exceeded. */
  public static SrHeadend of(Open open, Optional<Lsp> lsp, Node ingress) {
    int depth = Math.min(depthOf(open), ingress.maxSidDepth().orElse(LabelStacks.MAX_DEPTH));
    return open.multipath()
        .map(session -> lsp.flatMap(Lsp::multipath).orElse(session))
        .map(
            offer ->
                new SrHeadend(
                    depth,
                    offer.maxPaths() == 0 ? Constraints.MAX_PATHS : offer.maxPaths(),
                    offer.weights()))
        .orElse(new SrHeadend(depth, 1, false));
  }

  /** The EROs of one LSP that takes these paths; empty if one has no stack within the depth. */
  public Optional<List<Route>> routes(Topology topology, List<Path> paths) {
    List<Route> routes =
        paths.stream()
            .flatMap(path -> segments(topology, path, depth).stream())
            .map(Route::of)
            .toList();
    return routes.size() == paths.size() ? Optional.of(shared(routes, paths)) : Optional.empty();
  }

  /**
   * The paths of an LSP's EROs or RROs, with its bandwidth shared by their weights. Empty if the
   * topology does not tell where a label leads. Of a segment's equal-cost paths, one is taken.
   */
  public static Optional<List<Path>> paths(
      Topology topology, int ingress, List<Route> routes, long bps) {
    List<Route> forward = routes.stream().filter(route -> !route.reverse()).toList();
    List<Long> shares = shares(forward, bps);
    List<Path> paths = new ArrayList<>();
    for (Route route : forward) {
      Optional<int[]> links = links(topology, ingress, route.hops());
      if (links.isEmpty()) {
        return Optional.empty();
      }
      paths.add(new Path(links.get(), shares.get(paths.size())));
    }
    return paths.isEmpty() ? Optional.empty() : Optional.of(paths);
  }

  /** The depth that a router's Open allows. */
  static int depthOf(Open open) {
    int stated = open.segmentRouting().map(sr -> sr.depthLimit().orElse(0)).orElse(0);
    return stated == 0 ? LabelStacks.MAX_DEPTH : stated;
  }

  static Optional<List<Hop.Segment>> segments(Topology topology, Path path, int depth) {
    try {
      return Optional.of(
          LabelStacks.encode(topology, path.links(), depth).stream()
              .map(Segment::label)
              .map(Hop::segment)
              .toList());
    } catch (LabelStackException e) {
      return Optional.empty();
    }
  }

  /** Several routes of one LSP each get a path id and, if the router takes one, a weight. */
  List<Route> shared(List<Route> routes, List<Path> paths) {
    if (routes.size() == 1) {
      return routes;
    }
    double total = (double) Math.max(1, Placer.sum(paths));
    long[] scaled =
        paths.stream()
            .mapToLong(
                path -> Math.max(1, Math.round((double) path.bandwidth() / total * WEIGHT_SCALE)))
            .toArray();
    long common = LongStream.of(scaled).reduce(0, LongMath::gcd);
    return IntStream.range(0, routes.size())
        .mapToObj(
            i ->
                weights
                    ? Route.weighted(i + 1L, scaled[i] / common, routes.get(i).hops())
                    : new Route(
                        routes.get(i).hops(), Optional.of(new PathAttrib(i + 1L, 0, List.of()))))
        .toList();
  }

  /** Each route's part of a bandwidth. */
  static List<Long> shares(List<Route> routes, long bps) {
    double total = (double) Math.max(1, routes.stream().mapToLong(Route::weight).sum());
    return routes.stream()
        .map(route -> (long) ((double) bps * (double) route.weight() / total))
        .toList();
  }

  private static Optional<int[]> links(Topology topology, int ingress, List<Hop> hops) {
    List<Integer> labels =
        hops.stream()
            .flatMap(
                hop ->
                    hop instanceof Hop.Segment segment
                        ? segment.label().stream().boxed()
                        : Stream.<Integer>empty())
            .toList();
    try {
      return labels.size() < hops.size()
          ? Optional.empty()
          : Optional.of(LabelStacks.links(LabelStacks.decode(topology, ingress, labels)))
              .filter(links -> links.length > 0);
    } catch (LabelStackException e) {
      return Optional.empty();
    }
  }
}
