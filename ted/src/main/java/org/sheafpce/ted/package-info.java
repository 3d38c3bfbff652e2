/** The topology model and its feeds. */
@NullMarked
package org.sheafpce.ted;

import org.jspecify.annotations.NullMarked;
