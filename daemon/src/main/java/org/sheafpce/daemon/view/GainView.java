package org.sheafpce.daemon.view;

/**
 * A bundle that could be smaller, and the price of changing it.
 *
 * @param setupMsgs the RSVP messages that the orders would cause
 */
public record GainView(
    String name, DemandCostView.Cost now, DemandCostView.Cost after, int orders, int setupMsgs) {}
