package org.sheafpce.daemon.policy;

import org.jspecify.annotations.Nullable;

/**
 * The most control-plane load that Sheaf may put on a router.
 *
 * @param states LSPs that cross it; null for no limit
 * @param refreshPerSecond refresh messages sent plus received; null for no limit
 */
public record Budget(@Nullable Integer states, @Nullable Double refreshPerSecond) {
  public static final Budget NONE = new Budget(null, null);
}
