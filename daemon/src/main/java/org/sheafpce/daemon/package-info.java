/** PCEP sessions, the engine, the store and the operator's surfaces. */
@NullMarked
package org.sheafpce.daemon;

import org.jspecify.annotations.NullMarked;
