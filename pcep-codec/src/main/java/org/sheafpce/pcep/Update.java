package org.sheafpce.pcep;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * The whole wanted state of one delegated LSP (RFC 8231 §6.2).
 *
 * @param others the objects between the LSP and its ERO, such as associations
 */
public record Update(
    Srp srp, Lsp lsp, List<RawObject> others, List<Route> eros, Attributes attributes) {
  public Update {
    others = List.copyOf(others);
    eros = Lists.atLeastOne(eros, "ERO");
  }

  /** Puts an LSP on these paths, and keeps it delegated and up. */
  public static Update of(Srp srp, int plspId, List<Route> eros, Attributes attributes) {
    return new Update(
        srp, Lsp.of(plspId, Lsp.DELEGATE | Lsp.ADMIN_UP), List.of(), eros, attributes);
  }

  /** Refuses or returns a delegation (RFC 8231 §5.7). */
  public static Update returning(Srp srp, int plspId) {
    return new Update(
        srp, Lsp.of(plspId, Lsp.ADMIN_UP), List.of(), List.of(Route.EMPTY), Attributes.NONE);
  }

  /** The hops of the first path. */
  public List<Hop> ero() {
    return Route.firstHops(eros);
  }

  static Update read(List<RawObject> objects) throws DecodeException {
    Cursor in = Cursor.overRoutes(objects);
    Srp srp = Srp.readLeading(in);
    List<RawObject> others = new ArrayList<>(in.untilRoute(Kind.ERO));
    Lsp lsp = Lsp.extract(others);
    List<Route> eros = Route.readAll(in, Kind.ERO);
    if (eros.isEmpty()) {
      throw new Unusable(ErrorCode.ERO_MISSING);
    }
    return new Update(srp, lsp, others, eros, Attributes.read(in.rest()));
  }

  void write(Consumer<RawObject> out) {
    out.accept(srp.write());
    out.accept(lsp.write());
    others.forEach(out);
    eros.forEach(route -> route.write(Kind.ERO, out));
    attributes.write(out);
  }
}
