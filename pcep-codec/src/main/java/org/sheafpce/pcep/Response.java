package org.sheafpce.pcep;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The answer to one request (RFC 5440 §6.5, RFC 8231 §6.5).
 *
 * @param attributes those of the whole answer; after NO-PATH, the constraints that failed
 */
public record Response(
    Rp rp, Optional<Lsp> lsp, Optional<NoPath> noPath, Attributes attributes, List<Path> paths) {
  /** An ERO and its own attributes. */
  public record Path(Route ero, Attributes attributes) {
    /** The bandwidth given to this path; 0 if none is. */
    public long bps() {
      return attributes.bandwidth().map(BandwidthObject::bps).orElse(0L);
    }
  }

  public Response {
    paths = List.copyOf(paths);
  }

  public static Response of(Rp rp, List<Path> paths) {
    return new Response(rp, Optional.empty(), Optional.empty(), Attributes.NONE, paths);
  }

  public static Response of(Rp rp, NoPath noPath) {
    return new Response(rp, Optional.empty(), Optional.of(noPath), Attributes.NONE, List.of());
  }

  static Response read(List<RawObject> objects) throws DecodeException {
    Cursor in = Cursor.overRoutes(objects);
    Rp rp = Rp.readLeading(in);
    List<RawObject> head = new ArrayList<>(in.untilRoute(Kind.ERO));
    Optional<Lsp> lsp = Cursor.extract(head, Lsp::read, Kind.LSP);
    Optional<NoPath> noPath = Cursor.extract(head, NoPath::read, Kind.NO_PATH);
    List<Path> paths = new ArrayList<>();
    while (!in.atEnd()) {
      paths.add(new Path(Route.read(in, Kind.ERO), Attributes.read(in.untilRoute(Kind.ERO))));
    }
    Route.checkIds(paths.stream().map(Path::ero).toList());
    return new Response(rp, lsp, noPath, Attributes.read(head), paths);
  }

  void write(Consumer<RawObject> out) {
    out.accept(rp.write(Processing.MANDATORY));
    lsp.map(Lsp::write).ifPresent(out);
    noPath.map(NoPath::write).ifPresent(out);
    attributes.write(out);
    for (Path path : paths) {
      path.ero().write(Kind.ERO, out);
      path.attributes().write(out);
    }
  }
}
