package org.sheafpce.daemon.view;

/**
 * A directed link in the ledger.
 *
 * @param state {@code up}, {@code down}, {@code held-down} or {@code drained}
 * @param reservableBps what may be booked
 * @param bookedBps what is reported, ordered or promised
 * @param foreignBps what the last flood shows taken by LSPs that nobody reports
 * @param lsps the known LSPs that cross it; each is one Path and one Resv state at both its ends
 * @param refreshMode {@code plain}, {@code summary} or {@code long-interval}
 * @param refreshMsgsPerS in both directions, on behalf of those LSPs
 */
public record LinkView(
    String label,
    String from,
    String to,
    String state,
    long reservableBps,
    long bookedBps,
    long foreignBps,
    long freeBps,
    int lsps,
    String refreshMode,
    double refreshMsgsPerS,
    double refreshBytesPerS) {}
