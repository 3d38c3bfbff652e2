/**
 * Answers routers' path requests (PCReq). Pure: a request and a snapshot of the network go in, and
 * the replies and the paths promised in them come out.
 */
@NullMarked
package org.sheafpce.daemon.request;

import org.jspecify.annotations.NullMarked;
