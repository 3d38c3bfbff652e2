package org.sheafpce.pcep;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** An ERO or RRO, with the PATH-ATTRIB that precedes it where an LSP has several (RFC 10066). */
public record Route(List<Hop> hops, Optional<PathAttrib> attrib) {
  public static final Route EMPTY = of(List.of());

  public Route {
    hops = List.copyOf(hops);
  }

  public static Route of(List<? extends Hop> hops) {
    return new Route(List.copyOf(hops), Optional.empty());
  }

  /** One of several paths of an LSP, which share its traffic by weight. */
  public static Route weighted(long pathId, long weight, List<? extends Hop> hops) {
    return new Route(
        List.copyOf(hops),
        Optional.of(new PathAttrib(pathId, 0, List.of(new Tlv.MultipathWeight(weight)))));
  }

  /** The share of traffic relative to the LSP's other paths; 1 unless given. */
  public long weight() {
    return attrib
        .flatMap(a -> Lists.first(a.tlvs(), Tlv.MultipathWeight.class))
        .map(Tlv.MultipathWeight::weight)
        .orElse(1L);
  }

  /** Whether the path runs from the LSP's egress to its ingress, and so carries none of it. */
  public boolean reverse() {
    return attrib.filter(PathAttrib::reverse).isPresent();
  }

  /** The hops of the first forward path; none if there is no path. */
  static List<Hop> firstHops(List<Route> routes) {
    return Lists.first(routes, Route.class, route -> !route.reverse()).orElse(EMPTY).hops;
  }

  /** Reads the routes of one kind that come next. */
  static List<Route> readAll(Cursor in, Kind kind) throws DecodeException {
    List<Route> routes = new ArrayList<>();
    while (in.atRoute(kind)) {
      routes.add(read(in, kind));
    }
    checkIds(routes);
    return routes;
  }

  static Route read(Cursor in, Kind kind) throws DecodeException {
    Optional<PathAttrib> attrib = in.optional(PathAttrib::read, Kind.PATH_ATTRIB);
    List<Hop> hops = HopCodec.readAll(in.next().reader(), kind);
    long segments = hops.stream().filter(Hop.Segment.class::isInstance).count();
    if (segments > 0 && segments < hops.size()) {
      throw new Unusable(kind == Kind.RRO ? ErrorCode.MIXED_RRO : ErrorCode.MIXED_ERO);
    }
    return new Route(hops, attrib);
  }

  /** RFC 10066 §4.2: a path id other than 0 names one path. */
  static void checkIds(List<Route> routes) throws Unusable {
    Set<Long> seen = new HashSet<>();
    for (Route route : routes) {
      long id = route.attrib.map(PathAttrib::pathId).orElse(0L);
      if (id != 0 && !seen.add(id)) {
        throw new Unusable(ErrorCode.CONFLICTING_PATH_ID);
      }
    }
  }

  void write(Kind kind, Consumer<RawObject> out) {
    attrib.map(PathAttrib::write).ifPresent(out);
    out.accept(kind.object(HopCodec.writeAll(hops, new Writer(8 * hops.size()))));
  }
}
