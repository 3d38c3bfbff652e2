package org.sheafpce.daemon.view;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the known LSPs cost the routers' control planes.
 *
 * @param routers the busiest first
 */
public record LoadView(
    long states, double refreshMsgsPerS, double refreshBytesPerS, List<Router> routers) {
  /**
   * One router's load.
   *
   * @param routerId its first router id, or its name if it has none
   * @param states one for each RSVP LSP that crosses it
   * @param unconfirmed how many of those were given to a stateless router, and never reported
   * @param refreshMsgsPerS sent plus received
   * @param recentSetupMsgs set-up and tear-down messages, sent plus received, in the last five
   *     minutes
   */
  public record Router(
      String routerId,
      String name,
      int states,
      int ingress,
      int transit,
      int egress,
      int unconfirmed,
      int pathStates,
      int resvStates,
      double refreshMsgsPerS,
      double refreshBytesPerS,
      long recentSetupMsgs,
      @Nullable Integer stateBudget,
      @Nullable Double refreshBudget,
      boolean overBudget) {}
}
