/**
 * The operator's commands, and their output as tables or JSON. A command parses its words, calls an
 * operation and renders the records that come back.
 */
@NullMarked
package org.sheafpce.daemon.cli;

import org.jspecify.annotations.NullMarked;
