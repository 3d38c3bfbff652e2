/**
 * The traffic-engineering database. Feeds write {@link org.sheafpce.ted.Advert}s to a {@link
 * org.sheafpce.ted.Ted}, which merges them into {@link org.sheafpce.ted.Topology} snapshots.
 */
@NullMarked
package org.sheafpce.ted;

import org.jspecify.annotations.NullMarked;
