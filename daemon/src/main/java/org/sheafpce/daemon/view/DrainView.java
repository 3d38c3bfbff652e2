package org.sheafpce.daemon.view;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A drain and how far it has come.
 *
 * @param state {@code scheduled}, {@code draining}, {@code stuck} or {@code empty}
 * @param remaining the LSPs still on the element
 */
public record DrainView(
    String element,
    @Nullable Instant from,
    @Nullable Instant until,
    String state,
    List<Remaining> remaining) {
  /** An LSP that has not left, and why. */
  public record Remaining(String router, String lsp, long bandwidthBps, String reason) {}
}
