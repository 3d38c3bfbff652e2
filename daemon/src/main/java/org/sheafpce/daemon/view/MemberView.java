package org.sheafpce.daemon.view;

import java.util.List;

/**
 * One path of a bundle.
 *
 * @param lsp the name of its LSP; the weighted paths of one SR policy share it
 * @param state {@code planned}, {@code ordered}, {@code accepted} (but not up), {@code up} or
 *     {@code down}
 * @param nodes host names from ingress to egress, without LANs
 * @param links link labels
 */
public record MemberView(
    String lsp, String state, long bandwidthBps, List<String> nodes, List<String> links) {}
