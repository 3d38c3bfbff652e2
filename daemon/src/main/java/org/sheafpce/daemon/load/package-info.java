/**
 * The model of what LSPs cost routers in RSVP state and refresh messages. docs/refresh-load.md has
 * its formulas.
 */
@NullMarked
package org.sheafpce.daemon.load;

import org.jspecify.annotations.NullMarked;
