package org.sheafpce.daemon.request;

import org.sheafpce.pcep.Open;
import org.sheafpce.pcep.PcReq;

/**
 * What gets one {@link Answer}.
 *
 * @param open the Open of the router that asks
 * @param group from its {@link SyncCollector}
 */
public record Question(Open open, PcReq group) {}
