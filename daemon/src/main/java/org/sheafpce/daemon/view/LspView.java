package org.sheafpce.daemon.view;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An LSP that a router reports.
 *
 * @param control {@code created} (by this Sheaf), {@code orphaned} (created, and not yet taken
 *     back), {@code delegated} or {@code reported}
 * @param state {@code up}, {@code accepted} (but not up) or {@code down}
 * @param stale its router has no synchronised session
 * @param nodes empty while its route cannot be found in the topology
 */
public record LspView(
    String router,
    String name,
    int plspId,
    String control,
    String state,
    boolean stale,
    String signalling,
    long bandwidthBps,
    int setupPriority,
    int holdPriority,
    List<String> nodes,
    List<String> links,
    @Nullable String demand,
    @Nullable String lastError) {}
