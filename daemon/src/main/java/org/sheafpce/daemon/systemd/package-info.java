/** Tells systemd when Sheaf is ready, reloading or stopping, and that its engine still turns. */
@NullMarked
package org.sheafpce.daemon.systemd;

import org.jspecify.annotations.NullMarked;
