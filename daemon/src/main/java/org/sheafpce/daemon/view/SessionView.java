package org.sheafpce.daemon.view;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A router's PCEP session, or the lack of one while its LSPs are still remembered.
 *
 * @param router its host name; null if the address is tied to no router of the topology
 * @param state {@code synchronising}, {@code up} or {@code down}
 * @param capabilities any of {@code stateful}, {@code update}, {@code initiate}, {@code rsvp},
 *     {@code sr}, {@code multipath}
 */
public record SessionView(
    String address,
    @Nullable String router,
    String state,
    Instant since,
    List<String> capabilities,
    int lsps,
    int delegated,
    int ordersInFlight,
    boolean paused) {}
