/**
 * The threads around the pure engine: its own, the solver's workers and the store's writer. Events
 * go in through one bounded queue, and effects are carried out here.
 */
@NullMarked
package org.sheafpce.daemon.runtime;

import org.jspecify.annotations.NullMarked;
