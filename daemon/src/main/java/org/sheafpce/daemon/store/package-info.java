/**
 * What outlives the process: demands, pauses and the event log. Keyed documents and an ordered log
 * are all that it asks of a database.
 */
@NullMarked
package org.sheafpce.daemon.store;

import org.jspecify.annotations.NullMarked;
