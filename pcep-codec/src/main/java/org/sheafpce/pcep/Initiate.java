package org.sheafpce.pcep;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * An order to create, delete or take over one LSP (RFC 8281 §5).
 *
 * @param others the objects before the ERO that are not understood, such as associations
 */
public record Initiate(
    Srp srp,
    Lsp lsp,
    Optional<EndPoints> endPoints,
    List<RawObject> others,
    List<Route> eros,
    Attributes attributes) {
  /** What the order asks. */
  public enum Action {
    CREATE,
    DELETE,
    ADOPT
  }

  public Initiate {
    others = List.copyOf(others);
    eros = List.copyOf(eros);
  }

  public static Initiate create(
      Srp srp, String name, EndPoints endPoints, List<Route> eros, Attributes attributes) {
    Lsp lsp = Lsp.of(0, Lsp.DELEGATE | Lsp.ADMIN_UP).named(name);
    return new Initiate(
        srp, lsp, Optional.of(endPoints), List.of(), Lists.atLeastOne(eros, "ERO"), attributes);
  }

  /** Deletes one LSP. PLSP-ID 0, which would delete all of them (§5.4), is refused. */
  public static Initiate delete(Srp srp, int plspId) {
    return bare(srp.removing(), plspId);
  }

  /** Takes over an orphaned LSP (§6). */
  public static Initiate adopt(Srp srp, int plspId) {
    return bare(srp, plspId);
  }

  private static Initiate bare(Srp srp, int plspId) {
    if (plspId == 0) {
      throw new IllegalArgumentException("PLSP-ID 0 names no single LSP");
    }
    return new Initiate(
        srp,
        Lsp.of(plspId, Lsp.DELEGATE | Lsp.ADMIN_UP),
        Optional.empty(),
        List.of(),
        List.of(),
        Attributes.NONE);
  }

  public Action action() {
    if (srp.remove()) {
      return Action.DELETE;
    }
    return eros.isEmpty() && lsp.plspId() != 0 ? Action.ADOPT : Action.CREATE;
  }

  /** The hops of the first path; none in a delete or a take-over. */
  public List<Hop> ero() {
    return Route.firstHops(eros);
  }

  static Initiate read(List<RawObject> objects) throws DecodeException {
    Cursor in = Cursor.overRoutes(objects);
    Srp srp = Srp.readLeading(in);
    List<RawObject> others = new ArrayList<>(in.untilRoute(Kind.ERO));
    Lsp lsp = Lsp.extract(others);
    Optional<EndPoints> endPoints =
        Cursor.extract(others, EndPoints::read, Kind.END_POINTS_V4, Kind.END_POINTS_V6);
    Initiate order =
        new Initiate(
            srp, lsp, endPoints, others, Route.readAll(in, Kind.ERO), Attributes.read(in.rest()));
    if (order.action() == Action.CREATE && order.eros.isEmpty()) {
      throw new Unusable(ErrorCode.ERO_MISSING);
    }
    return order;
  }

  void write(Consumer<RawObject> out) {
    out.accept(srp.write());
    out.accept(lsp.write());
    endPoints.map(EndPoints::write).ifPresent(out);
    others.forEach(out);
    eros.forEach(route -> route.write(Kind.ERO, out));
    attributes.write(out);
  }
}
