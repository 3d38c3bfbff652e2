/**
 * A BGP-LS speaker (RFC 9552) that listens and advertises nothing. {@link
 * org.sheafpce.ted.bgpls.BgpLsFeed} is the way in.
 */
@NullMarked
package org.sheafpce.ted.bgpls;

import org.jspecify.annotations.NullMarked;
