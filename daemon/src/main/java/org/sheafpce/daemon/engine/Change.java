package org.sheafpce.daemon.engine;

import org.sheafpce.daemon.demand.Ask;
import org.sheafpce.daemon.demand.Demand;
import org.sheafpce.daemon.demand.Drain;
import org.sheafpce.daemon.demand.Element;
import org.sheafpce.daemon.demand.Pause;

/** A change to the {@link Stored} state. */
public sealed interface Change {
  /** Adds a demand, or replaces the one of that name. */
  record PutDemand(Demand demand) implements Change {}

  /** Removes a demand. */
  record RemoveDemand(String name) implements Change {}

  /** Replaces the whole pause state. */
  record PutPause(Pause pause) implements Change {}

  /** Adds a drain, or replaces the one of that element. */
  record PutDrain(Drain drain) implements Change {}

  /** Removes a drain. */
  record RemoveDrain(Element element) implements Change {}

  /** Adds an ask, or replaces the one of that router and LSP. */
  record PutAsk(Ask ask) implements Change {}

  /** Removes an ask. */
  record RemoveAsk(String router, String lsp) implements Change {}
}
