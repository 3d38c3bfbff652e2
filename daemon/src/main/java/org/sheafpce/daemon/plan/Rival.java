package org.sheafpce.daemon.plan;

import org.sheafpce.daemon.ledger.Footprint;

/**
 * An LSP or a plan whose room a higher priority could take.
 *
 * @param movable Sheaf controls it, and can move it out of the way first
 */
public record Rival(String name, Footprint footprint, int holdPriority, boolean movable) {}
