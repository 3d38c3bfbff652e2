package org.sheafpce.daemon.view;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.routing.RouteConstraints;

/**
 * A demand and its bundle.
 *
 * @param origin {@code operator} or {@code delegated}
 * @param state {@code pending}, {@code up}, {@code degraded} or {@code down}
 * @param carriedBps the sum of the members that are reported up, over live links
 * @param reason why it is not up, or why it is not as small as it could be
 * @param constraints an operator's; a delegated LSP's are on its router
 */
public record DemandView(
    String name,
    String origin,
    String from,
    String to,
    String state,
    long bandwidthBps,
    long carriedBps,
    String objective,
    int setupPriority,
    int holdPriority,
    boolean localProtection,
    String signalling,
    RouteConstraints constraints,
    int routerStates,
    List<MemberView> members,
    @Nullable String reason,
    List<String> warnings) {}
