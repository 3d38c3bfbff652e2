/**
 * What operators and routers want: demands, drains, and the names of members. Plain values, which
 * the store keeps.
 */
@NullMarked
package org.sheafpce.daemon.demand;

import org.jspecify.annotations.NullMarked;
