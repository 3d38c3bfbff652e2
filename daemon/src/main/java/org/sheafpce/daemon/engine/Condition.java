package org.sheafpce.daemon.engine;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.sheafpce.daemon.placement.Placer;
import org.sheafpce.daemon.plan.Brief;
import org.sheafpce.solver.Path;

/** How well a bundle carries its demand. Up means reported up, over links that are alive. */
enum Condition {
  PENDING,
  UP,
  DEGRADED,
  DOWN;

  static Condition of(Bundle bundle, State state) {
    Collection<KnownLsp> members = bundle.members(state.routers()).values();
    long carried = 0;
    boolean anyUp = false;
    boolean changing = !bundle.steps.isEmpty();
    for (KnownLsp lsp : members) {
      List<Path> up = lsp.upPaths(state.terrain());
      carried += Placer.sum(up);
      anyUp |= !up.isEmpty();
      changing |= lsp.order != null && lsp.order.action.shapes();
    }
    boolean meets =
        anyUp && carried >= bundle.bps() - Brief.tolerance(bundle.bps(), members.size());
    if (bundle.settling && (changing || !meets)) {
      return PENDING;
    }
    return meets ? UP : anyUp ? DEGRADED : DOWN;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
