package org.sheafpce.pcep;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * One request of a {@link PcReq} (RFC 5440 §6.4, RFC 8231 §6.4).
 *
 * @param existing the paths in use now, where the request is to replace them
 */
public record Request(
    Rp rp, EndPoints endPoints, Optional<Lsp> lsp, Attributes attributes, List<Existing> existing) {
  /** An RRO, and the bandwidth held along it. */
  public record Existing(Route rro, Optional<BandwidthObject> bandwidth) {}

  public Request {
    existing = List.copyOf(existing);
  }

  public static Request of(Rp rp, EndPoints endPoints, Attribute... attributes) {
    return new Request(rp, endPoints, Optional.empty(), Attributes.of(attributes), List.of());
  }

  public Request with(Attribute attribute) {
    return new Request(rp, endPoints, lsp, attributes.with(attribute), existing);
  }

  public Request with(Lsp lsp) {
    return new Request(rp, endPoints, Optional.of(lsp), attributes, existing);
  }

  /** A copy that asks to reoptimise an LSP that holds so much along these hops. */
  public Request reoptimizing(List<? extends Hop> rro, long heldBps) {
    Existing path = new Existing(Route.of(rro), Optional.of(BandwidthObject.existingBps(heldBps)));
    return new Request(
        rp.withFlags(rp.flags() | Rp.REOPTIMIZE), endPoints, lsp, attributes, List.of(path));
  }

  /** The bandwidth wanted; 0 if none is given. */
  public long bps() {
    return attributes.bandwidth().map(BandwidthObject::bps).orElse(0L);
  }

  static Request read(List<RawObject> objects) throws DecodeException {
    Cursor in = Cursor.overRoutes(objects);
    Rp rp = Rp.readLeading(in);
    List<RawObject> rest = new ArrayList<>(in.untilRoute(Kind.RRO));
    List<Existing> existing = new ArrayList<>();
    while (!in.atEnd()) {
      existing.add(
          new Existing(
              Route.read(in, Kind.RRO),
              in.optional(BandwidthObject::read, Kind.EXISTING_BANDWIDTH)));
      rest.addAll(in.untilRoute(Kind.RRO));
    }
    Route.checkIds(existing.stream().map(Existing::rro).toList());
    EndPoints endPoints = extractEndPoints(rest);
    Optional<Lsp> lsp = Cursor.extract(rest, Lsp::read, Kind.LSP);
    return new Request(rp, endPoints, lsp, Attributes.read(rest), existing);
  }

  private static EndPoints extractEndPoints(List<RawObject> objects) throws DecodeException {
    RawObject object =
        Lists.first(objects, RawObject.class, Kind.END_POINTS_V4::isClassOf)
            .orElseThrow(() -> new Unusable(ErrorCode.END_POINTS_MISSING));
    if (object.kind() == Kind.UNKNOWN) {
      throw new Unusable(object.refusal());
    }
    if (!object.mandatory()) {
      throw new Unusable(ErrorCode.P_FLAG_MISSING);
    }
    objects.remove(object);
    return EndPoints.read(object);
  }

  void write(Consumer<RawObject> out) {
    out.accept(rp.write(Processing.MANDATORY));
    out.accept(endPoints.write());
    lsp.map(Lsp::write).ifPresent(out);
    attributes.writeOnly(
        out,
        Kind.LSPA,
        Kind.BANDWIDTH,
        Kind.EXISTING_BANDWIDTH,
        Kind.METRIC,
        Kind.OBJECTIVE_FUNCTION);
    for (Existing path : existing) {
      path.rro().write(Kind.RRO, out);
      path.bandwidth().map(BandwidthObject::write).ifPresent(out);
    }
    attributes.writeOnly(out, Kind.IRO, Kind.LOAD_BALANCING, Kind.XRO, Kind.UNKNOWN);
  }
}
