/**
 * PCEP sessions: who may connect, opening, timers, protocol errors and back-pressure. What a
 * request or report means is the engine's business.
 */
@NullMarked
package org.sheafpce.daemon.session;

import org.jspecify.annotations.NullMarked;
