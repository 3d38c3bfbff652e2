package org.sheafpce.daemon.view;

import org.jspecify.annotations.Nullable;

/**
 * What a demand's bundle costs, beside an equal split of it in the same room.
 *
 * @param equalSplit null where no equal split fits
 */
public record DemandCostView(String name, Cost bundle, @Nullable Cost equalSplit) {
  /** The control-plane cost of a set of LSPs, summed over the routers. */
  public record Cost(int lsps, int routerStates, double refreshMsgsPerS) {}
}
