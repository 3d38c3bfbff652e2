package org.sheafpce.daemon.request;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sheafpce.daemon.placement.Placer.Placement;
import org.sheafpce.pcep.Attribute;
import org.sheafpce.pcep.Attributes;
import org.sheafpce.pcep.BandwidthObject;
import org.sheafpce.pcep.Metric;
import org.sheafpce.pcep.Processing;
import org.sheafpce.pcep.Request;

/** Finds the constraints that a NO-PATH should name (RFC 5440 §7.5), by lifting each in turn. */
final class Blame {
  private final Request request;
  private final Function<Request, Optional<Placement>> placer;

  private Blame(Request request, Function<Request, Optional<Placement>> placer) {
    this.request = request;
    this.placer = placer;
  }

  /**
   * The constraints that each stand in the way alone; failing any, all of them, if together they
   * do. A bandwidth is replaced by one that would have worked, if there is one.
   */
  static Attributes of(Request request, Function<Request, Optional<Placement>> placer) {
    return placer
        .apply(request)
        .filter(asked -> !asked.whole())
        .map(asked -> new Blame(request, placer).find(asked.bps()))
        .orElse(Attributes.NONE);
  }

  private Attributes find(long placed) {
    List<Attribute> suspects = suspects();
    List<Attribute> guilty =
        suspects.stream().filter(suspect -> fits(without(List.of(suspect)))).toList();
    if (guilty.isEmpty() && fits(without(suspects))) {
      guilty = suspects;
    }
    Attributes blamed =
        new Attributes(
            guilty.stream().map(attribute -> attribute.with(Processing.OPTIONAL)).toList());
    BandwidthObject less = BandwidthObject.ofBps(placed);
    return blamed.bandwidth().isPresent() && placed > 0 && fits(request.with(less))
        ? blamed.with(less)
        : blamed;
  }

  private List<Attribute> suspects() {
    Attributes all = request.attributes();
    Stream<Optional<? extends Attribute>> objects =
        Stream.of(
            all.bandwidth().filter(bandwidth -> bandwidth.bps() > 0),
            all.lspa().filter(lspa -> !lspa.equals(lspa.withColours(0, 0, 0))),
            all.iro(),
            all.xro());
    Stream<Optional<Metric>> bounds =
        Stream.concat(Stream.of(Gauge.values()).map(Gauge::metricType), Stream.of(Metric.SID_DEPTH))
            .map(all::bound);
    return Stream.concat(objects, bounds).<Attribute>flatMap(Optional::stream).toList();
  }

  private Request without(List<Attribute> lifted) {
    Attributes left = request.attributes().filter(attribute -> !lifted.contains(attribute));
    // The priorities stay, since to drop the LSPA would raise them.
    Attributes kept =
        left.lspa().isPresent() ? left : left.with(Query.lspa(request).withColours(0, 0, 0));
    return new Request(request.rp(), request.endPoints(), request.lsp(), kept, request.existing());
  }

  private boolean fits(Request changed) {
    return placer.apply(changed).filter(Placement::whole).isPresent();
  }
}
