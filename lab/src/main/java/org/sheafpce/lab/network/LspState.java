package org.sheafpce.lab.network;

import java.util.List;
import org.sheafpce.pcep.Attributes;

/**
 * An LSP as it really is, whatever has been reported.
 *
 * @param tunnelId no other LSP of its router has had it
 * @param lspId rises each time the LSP is signalled
 * @param route the links that carry its traffic; none while it is down
 * @param bandwidth what it has reserved on them
 * @param intended what its router would like it to have, which a PCE's update overwrites
 */
public record LspState(
    Layout.Node ingress,
    Layout.Node egress,
    String name,
    Control control,
    boolean delegated,
    int tunnelId,
    int lspId,
    List<Layout.Link> route,
    long bandwidth,
    int holdPriority,
    Attributes intended) {

  public boolean up() {
    return !route.isEmpty();
  }
}
