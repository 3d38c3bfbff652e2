/**
 * What planning and path requests share: a snapshot of the free room, answers that the wire can
 * carry, and routes as PCEP spells them.
 */
@NullMarked
package org.sheafpce.daemon.placement;

import org.jspecify.annotations.NullMarked;
