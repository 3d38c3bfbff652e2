/**
 * An emulated RSVP-TE network: PCEP messages in and out, floods out, on a clock that is handed in.
 * It shares no logic with the engine, so that it can refuse what the engine gets wrong.
 */
@NullMarked
package org.sheafpce.lab.network;

import org.jspecify.annotations.NullMarked;
