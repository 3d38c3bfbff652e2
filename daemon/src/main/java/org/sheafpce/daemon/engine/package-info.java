/**
 * The engine: a pure state machine that orders the difference between what is wanted and what
 * routers report. Events go in, effects come out.
 */
@NullMarked
package org.sheafpce.daemon.engine;

import org.jspecify.annotations.NullMarked;
