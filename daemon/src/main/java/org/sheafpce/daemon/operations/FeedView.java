package org.sheafpce.daemon.operations;

import org.jspecify.annotations.Nullable;

/**
 * One source of the topology.
 *
 * @param kind {@code bgp-ls}, {@code ospf} or {@code file}
 * @param source a peer's address, an interface's name, or a file's path
 * @param state {@code up} or {@code down}
 */
public record FeedView(String kind, String source, String state, @Nullable String detail) {}
