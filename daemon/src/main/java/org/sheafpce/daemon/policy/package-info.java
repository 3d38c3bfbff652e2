/** The settings that the engine works by, for the network and for each router. */
@NullMarked
package org.sheafpce.daemon.policy;

import org.jspecify.annotations.NullMarked;
