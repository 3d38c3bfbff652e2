package org.sheafpce.daemon.policy;

/**
 * The bounds on what the engine holds.
 *
 * @param lspsPerRouter past it, RFC 8231's notification 4/1 and the session's end
 * @param pendingRequests path requests waiting for the solver; past it, RFC 5440's overload
 *     notification
 * @param pendingCommands operators' changes waiting their turn
 * @param ordersInFlight unanswered orders for one router; further ones wait
 */
public record Limits(
    int demands, int lspsPerRouter, int pendingRequests, int pendingCommands, int ordersInFlight) {
  public static final Limits DEFAULT = new Limits(200_000, 100_000, 10_000, 1_000, 256);
}
