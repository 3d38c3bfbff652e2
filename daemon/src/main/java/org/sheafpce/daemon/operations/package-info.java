/**
 * All that an operator can see and do, as methods that return plain records. SSH and HTTP are two
 * faces of it, so roles are enforced here and nowhere else.
 */
@NullMarked
package org.sheafpce.daemon.operations;

import org.jspecify.annotations.NullMarked;
