package org.sheafpce.lab.scale;

import java.net.Inet4Address;
import java.util.ArrayList;
import java.util.List;
import org.sheafpce.pcep.Attributes;
import org.sheafpce.pcep.BandwidthObject;
import org.sheafpce.pcep.Hop;
import org.sheafpce.pcep.Lsp;
import org.sheafpce.pcep.Lspa;
import org.sheafpce.pcep.Report;
import org.sheafpce.pcep.Tlv;

/**
 * An LSP as its ingress holds it.
 *
 * @param lspId of its one instance
 * @param route its links; while it is down, those that it last had
 */
record Tunnel(
    int plspId, String name, Control control, int lspId, int[] route, long bps, boolean up) {
  /** Who decides on its route. */
  enum Control {
    /** The PCE, which created it. */
    CREATED,
    /** The PCE, although it was configured on the router. */
    DELEGATED,
    /** The router, which only reports it. */
    ROUTER
  }

  Tunnel down() {
    return new Tunnel(plspId, name, control, lspId, route, bps, false);
  }

  /** Its next instance. */
  Tunnel signalled(int[] newRoute, long newBps) {
    return new Tunnel(plspId, name, control, lspId % 0xFFFF + 1, newRoute, newBps, true);
  }

  Tunnel under(Control newControl) {
    return new Tunnel(plspId, name, newControl, lspId, route, bps, up);
  }

  /** Its state, with an ERO and, while it is up, an RRO with a label for each hop. */
  Report report(Links links, int flags, Tlv... errors) {
    Hierarchy network = links.network();
    Inet4Address ingress = network.id(network.from(route[0]));
    Inet4Address egress = network.id(network.to(route[route.length - 1]));
    Lsp lsp =
        Lsp.of(plspId, flags | Lsp.ADMIN_UP)
            .withFlag(Lsp.DELEGATE, control != Control.ROUTER)
            .withFlag(Lsp.CREATE, control == Control.CREATED)
            .with(up ? Lsp.Status.UP : Lsp.Status.DOWN)
            .with(Tlv.LspIdentifiers.of(ingress, lspId, plspId & 0xFFFF, egress))
            .named(name);
    for (Tlv error : errors) {
      lsp = lsp.with(error);
    }
    List<Hop> ero = new ArrayList<>();
    List<Hop> rro = new ArrayList<>();
    for (int link : route) {
      Hop hop = Hop.strict(links.address(link ^ 1));
      ero.add(hop);
      rro.add(hop);
      rro.add(new Hop.Label(16 + (plspId + link) % 1_000_000, 1, 1, false));
    }
    Lspa priorities = Lspa.of(7, 7);
    Report report = Report.of(lsp, ero, Attributes.of(priorities, BandwidthObject.ofBps(bps)));
    return up
        ? report.withActual(rro, Attributes.of(priorities, BandwidthObject.existingBps(bps)))
        : report;
  }
}
