package org.sheafpce.pcep;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The state of one instance of an LSP (RFC 8231 §6.1).
 *
 * @param others the objects between the LSP and its ERO, such as associations
 * @param eros the intended paths: one, several (RFC 10066), or none in a marker or a removal
 * @param actual the attributes that were signalled, which stand before the RRO
 * @param intended the attributes that are wanted: those after the RRO, or all if there is no RRO
 */
public record Report(
    Optional<Srp> srp,
    Lsp lsp,
    List<RawObject> others,
    List<Route> eros,
    Attributes actual,
    List<Route> rros,
    Attributes intended) {
  /** The marker that ends state synchronisation (RFC 8231 §5.6). */
  public static final Report END_OF_SYNC = of(Lsp.of(0, 0), List.of(), Attributes.NONE);

  public Report {
    others = List.copyOf(others);
    eros = List.copyOf(eros);
    rros = List.copyOf(rros);
  }

  /** An unsolicited report with no RRO. */
  public static Report of(Lsp lsp, List<? extends Hop> ero, Attributes intended) {
    return new Report(
        Optional.empty(),
        lsp,
        List.of(),
        List.of(Route.of(ero)),
        Attributes.NONE,
        List.of(),
        intended);
  }

  public Report with(Srp srp) {
    return new Report(Optional.of(srp), lsp, others, eros, actual, rros, intended);
  }

  public Report with(Lsp lsp) {
    return new Report(srp, lsp, others, eros, actual, rros, intended);
  }

  /** A copy that also tells the path and attributes that were signalled. */
  public Report withActual(List<? extends Hop> rro, Attributes actual) {
    return new Report(srp, lsp, others, eros, actual, List.of(Route.of(rro)), intended);
  }

  public boolean endsSync() {
    return lsp.plspId() == 0 && !lsp.sync();
  }

  /** The order that this report answers; 0 if it is unsolicited. */
  public long srpId() {
    return srp.map(Srp::id).orElse(0L);
  }

  public int setupType() {
    return srp.map(Srp::setupType).orElse(SetupType.RSVP_TE);
  }

  /** The hops of the first intended path; none if there is none. */
  public List<Hop> ero() {
    return Route.firstHops(eros);
  }

  /** The hops of the first recorded path; none if there is none. */
  public List<Hop> rro() {
    return Route.firstHops(rros);
  }

  /** The bandwidth that is reserved; where the router does not say, the one that is wanted. */
  public long actualBps() {
    return actual
        .existingBandwidth()
        .or(actual::bandwidth)
        .or(intended::existingBandwidth)
        .or(intended::bandwidth)
        .map(BandwidthObject::bps)
        .orElse(0L);
  }

  /** The bandwidth that is wanted; where the router does not say, the one that is reserved. */
  public long intendedBps() {
    return intended
        .bandwidth()
        .or(actual::bandwidth)
        .map(BandwidthObject::bps)
        .orElseGet(this::actualBps);
  }

  /** The priorities and colours that were signalled, or else those that are wanted. */
  public Optional<Lspa> actualLspa() {
    return actual.lspa().or(intended::lspa);
  }

  /** The priorities and colours that are wanted, or else those that were signalled. */
  public Optional<Lspa> intendedLspa() {
    return intended.lspa().or(actual::lspa);
  }

  static Report read(List<RawObject> objects) throws DecodeException {
    Cursor in = Cursor.overRoutes(objects);
    Optional<Srp> srp = in.optional(Srp::read, Kind.SRP);
    List<RawObject> others = new ArrayList<>(in.untilRoute(Kind.ERO));
    Lsp lsp = Lsp.extract(others);
    List<Route> eros = Route.readAll(in, Kind.ERO);
    // Some routers send a marker or a removal with no ERO. Neither needs one to be understood.
    if (eros.isEmpty() && lsp.plspId() != 0 && !lsp.removed()) {
      throw new Unusable(ErrorCode.ERO_MISSING);
    }
    Attributes first = Attributes.read(in.untilRoute(Kind.RRO));
    List<Route> rros = Route.readAll(in, Kind.RRO);
    return rros.isEmpty()
        ? new Report(srp, lsp, others, eros, Attributes.NONE, rros, first)
        : new Report(srp, lsp, others, eros, first, rros, Attributes.read(in.rest()));
  }

  void write(Consumer<RawObject> out) {
    srp.map(Srp::write).ifPresent(out);
    out.accept(lsp.write());
    others.forEach(out);
    eros.forEach(route -> route.write(Kind.ERO, out));
    actual.write(out);
    rros.forEach(route -> route.write(Kind.RRO, out));
    intended.write(out);
  }
}
