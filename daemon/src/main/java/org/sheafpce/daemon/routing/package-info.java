/** Where the topology and the operator's words meet the solver, online and offline. */
@NullMarked
package org.sheafpce.daemon.routing;

import org.jspecify.annotations.NullMarked;
