package org.sheafpce.daemon.view;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An entry of the event log.
 *
 * @param kind {@code demand}, {@code plan}, {@code order}, {@code refusal}, {@code lsp}, {@code
 *     session}, {@code topology}, {@code control} or {@code alarm}
 * @param who the operator or router behind it, or {@code sheaf}
 * @param router a host name, or an address while none is known
 * @param cause why it happened
 */
public record LogEntry(
    Instant time,
    String kind,
    String who,
    @Nullable String demand,
    @Nullable String router,
    String what,
    @Nullable String cause,
    @Nullable String before,
    @Nullable String after) {}
