package org.sheafpce.daemon.request;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sheafpce.daemon.placement.Hops;
import org.sheafpce.daemon.placement.Network;
import org.sheafpce.pcep.Attribute;
import org.sheafpce.pcep.Attributes;
import org.sheafpce.pcep.BandwidthObject;
import org.sheafpce.pcep.Encoder;
import org.sheafpce.pcep.Hop;
import org.sheafpce.pcep.Lsp;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.Metric;
import org.sheafpce.pcep.NoPath;
import org.sheafpce.pcep.ObjectiveFunction;
import org.sheafpce.pcep.PcRep;
import org.sheafpce.pcep.Processing;
import org.sheafpce.pcep.RawObject;
import org.sheafpce.pcep.Request;
import org.sheafpce.pcep.Response;
import org.sheafpce.pcep.Route;
import org.sheafpce.pcep.Rp;
import org.sheafpce.pcep.Svec;
import org.sheafpce.pcep.Tlv;
import org.sheafpce.solver.Graph;
import org.sheafpce.solver.Path;
import org.sheafpce.ted.Topology;

/** Puts answers into PCRep messages (RFC 5440 §6.5, RFC 5541 §3.2). */
final class Replies {
  private Replies() {}

  /** A request's RP, as an answer has it: with no priority, and for a strict path. */
  static Rp rp(Request request, int flags) {
    return Rp.of(request.rp().id())
        .withFlags((request.rp().flags() & Rp.REOPTIMIZE) | flags)
        .withSetupType(request.rp().setupType());
  }

  static Message noPath(Request request, int reasons, Attributes blamed) {
    NoPath noPath = new NoPath(0, !blamed.isEmpty(), NoPath.because(reasons).tlvs());
    PcRep reply =
        PcRep.of(
            new Response(rp(request, 0), lsp(request), Optional.of(noPath), blamed, List.of()));
    return Encoder.fits(reply)
        ? reply
        : PcRep.of(Response.of(rp(request, 0), NoPath.because(reasons)));
  }

  /**
   * One message for the whole set, or one for each request if that would be too long; empty if even
   * one of those would be.
   */
  static Optional<List<Message>> granting(
      Network network, List<Query> queries, List<Svec> svecs, List<List<Path>> paths) {
    List<Response> responses = new ArrayList<>();
    for (int i = 0; i < queries.size(); i++) {
      responses.add(response(network, queries.get(i), paths.get(i)));
    }
    List<Svec> sums = new ArrayList<>();
    svecs.forEach(svec -> sums.add(withSums(svec, network.graph().graph(), queries, paths)));
    sums.removeIf(svec -> svec.attributes().isEmpty());
    PcRep whole = new PcRep(sums, responses);
    if (Encoder.fits(whole)) {
      return Optional.of(List.of(whole));
    }
    List<Message> parts =
        responses.stream().<Message>map(response -> new PcRep(sums, List.of(response))).toList();
    return parts.stream().allMatch(Encoder::fits) ? Optional.of(parts) : Optional.empty();
  }

  private static Response response(Network network, Query query, List<Path> paths) {
    Request request = query.request();
    List<Route> routes = new ArrayList<>();
    paths.forEach(path -> routes.add(Route.of(hops(network.topology(), query, path))));
    List<Route> eros =
        query.multipath() ? query.headend().orElseThrow().shared(routes, paths) : routes;
    List<Response.Path> described = new ArrayList<>();
    for (int i = 0; i < paths.size(); i++) {
      Attributes own = attributes(network.graph().graph(), request, paths.get(i), eros.get(i));
      described.add(new Response.Path(eros.get(i), own));
    }
    List<Attribute> ignored = new ArrayList<>();
    for (Attribute attribute : request.attributes().all()) {
      if (!(attribute instanceof RawObject) && Support.objection(attribute).isPresent()) {
        ignored.add(attribute.with(Processing.IGNORED));
      }
    }
    boolean supply = request.rp().has(Rp.SUPPLY_OBJECTIVE);
    Attributes common =
        supply
            ? new Attributes(ignored).with(ObjectiveFunction.of(query.functionCode()))
            : new Attributes(ignored);
    return new Response(
        rp(request, supply ? Rp.SUPPLY_OBJECTIVE : 0),
        lsp(request),
        Optional.empty(),
        common,
        described);
  }

  private static List<? extends Hop> hops(Topology topology, Query query, Path path) {
    return query.rsvp()
        ? Hops.of(topology, path.links())
        : SrHeadend.segments(topology, path, query.depth().orElseThrow()).orElseThrow();
  }

  /** The path's share, which nothing else carries, and the metrics that were asked for. */
  private static Attributes attributes(Graph graph, Request request, Path path, Route ero) {
    Attributes attributes =
        request.bps() == 0
            ? Attributes.NONE
            : Attributes.of(BandwidthObject.ofBps(path.bandwidth()));
    for (Metric metric : request.attributes().metrics()) {
      Optional<Long> value =
          metric.type() == Metric.SID_DEPTH
              ? Optional.of((long) ero.hops().size())
              : Gauge.of(metric.type()).map(gauge -> gauge.measure(graph, List.of(path)));
      if (metric.computed() && value.isPresent()) {
        attributes = attributes.with(Metric.of(metric.type(), value.get().floatValue()));
      }
    }
    return attributes;
  }

  private static Svec withSums(
      Svec svec, Graph graph, List<Query> queries, List<List<Path>> paths) {
    Attributes sums = Attributes.NONE;
    for (Metric metric : svec.attributes().metrics()) {
      Optional<Gauge> gauge = Gauge.ofSum(metric.type());
      if (metric.computed() && gauge.isPresent()) {
        sums =
            sums.with(
                Metric.of(
                    metric.type(),
                    (float) RequestSet.sum(svec, queries, paths, gauge.get(), graph)));
      }
    }
    return new Svec(svec.flags(), svec.requestIds(), sums, Processing.OPTIONAL);
  }

  /** The LSP that the request named, without the TLVs that spoke for the router. */
  private static Optional<Lsp> lsp(Request request) {
    return request
        .lsp()
        .map(
            lsp ->
                new Lsp(
                    lsp.plspId(),
                    lsp.flags(),
                    lsp.tlvs().stream().filter(Tlv.SymbolicName.class::isInstance).toList()));
  }
}
