package org.sheafpce.daemon.engine;

import org.sheafpce.solver.Path;

/**
 * A path given in a PCRep. Its bandwidth is held briefly; for a stateless router its load is
 * counted for longer.
 */
final class PromisedPath implements Tenant {
  final Router router;
  final Path path;
  final boolean rsvp;

  /** No report will ever say whether it was set up. */
  final boolean unconfirmed;

  /** When the reply was sent. */
  final long given;

  PromisedPath(Router router, Path path, boolean rsvp, boolean unconfirmed, long given) {
    this.router = router;
    this.path = path;
    this.rsvp = rsvp;
    this.unconfirmed = unconfirmed;
    this.given = given;
  }

  @Override
  public String label() {
    return "a path just given to " + router.name;
  }
}
