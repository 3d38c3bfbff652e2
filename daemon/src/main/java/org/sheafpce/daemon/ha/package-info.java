/**
 * Several daemons on one etcd cluster, which holds the documents and elects the leader by lease. No
 * consensus is reached here: every decision is one transaction of etcd's.
 */
@NullMarked
package org.sheafpce.daemon.ha;

import org.jspecify.annotations.NullMarked;
