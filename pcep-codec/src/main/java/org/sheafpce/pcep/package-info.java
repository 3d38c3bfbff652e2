/** PCEP messages as immutable records, to and from bytes. */
@NullMarked
package org.sheafpce.pcep;

import org.jspecify.annotations.NullMarked;
