package org.sheafpce.daemon.view;

import java.util.List;

/**
 * An order that is unanswered, or not yet sent.
 *
 * @param action {@code create}, {@code update}, {@code delete} or {@code adopt}
 * @param state {@code sent}, {@code waiting} or {@code paused}
 * @param paths what the LSP is to become
 */
public record OrderView(
    String router,
    String lsp,
    String demand,
    String action,
    String state,
    List<MemberView> paths,
    String cause) {}
