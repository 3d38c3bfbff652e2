/** All that a store holds, as a text file that either kind of store can be restored from. */
@NullMarked
package org.sheafpce.daemon.backup;

import org.jspecify.annotations.NullMarked;
