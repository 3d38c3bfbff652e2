/** Read-only pictures of the engine's state. Each field's name, in snake case, is its JSON key. */
@NullMarked
package org.sheafpce.daemon.view;

import org.jspecify.annotations.NullMarked;
