/**
 * The SSH server: who may log in, and the line editor of the interactive shell. It offers the
 * commands of {@code cli} and nothing else.
 */
@NullMarked
package org.sheafpce.daemon.ssh;

import org.jspecify.annotations.NullMarked;
