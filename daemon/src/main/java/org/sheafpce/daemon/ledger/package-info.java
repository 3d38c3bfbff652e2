/**
 * The books: what every known LSP takes of each link and router, and so what is free. Knows no
 * protocol.
 */
@NullMarked
package org.sheafpce.daemon.ledger;

import org.jspecify.annotations.NullMarked;
