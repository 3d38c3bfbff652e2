package org.sheafpce.daemon.engine;

import java.util.List;
import org.sheafpce.pcep.Lsp;
import org.sheafpce.solver.Path;

/**
 * One signalled incarnation of an LSP. RFC 8231 §7.3.1: during make-before-break one PLSP-ID has
 * two, told apart by LSP ID.
 *
 * @param since when it came into this status
 * @param paths its routes in the topology; none while they cannot be found there
 * @param strayed its labels no longer lead where they did
 */
record Instance(
    int id,
    Lsp.Status status,
    long since,
    ReportedRoutes routes,
    long bps,
    List<Path> paths,
    boolean strayed) {
  boolean up() {
    return status.isUp();
  }

  boolean rising() {
    return status == Lsp.Status.GOING_UP;
  }

  /** Its paths or, where they are unknown, its bandwidth on no links. */
  List<Path> shares() {
    return paths.isEmpty() ? List.of(Routes.unknown(bps)) : paths;
  }

  Instance down() {
    return in(Lsp.Status.DOWN, since);
  }

  Instance in(Lsp.Status status, long since) {
    return new Instance(id, status, since, routes, bps, paths, strayed);
  }

  Instance on(List<Path> paths, boolean strayed) {
    return new Instance(id, status, since, routes, bps, paths, strayed);
  }
}
