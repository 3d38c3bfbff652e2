package org.sheafpce.lab.simulation;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.sheafpce.lab.network.Layout;
import org.sheafpce.pcep.Attributes;
import org.sheafpce.pcep.BandwidthObject;
import org.sheafpce.pcep.Lspa;
import org.sheafpce.ted.Bandwidth;

/**
 * An order as it left the engine.
 *
 * @param lsp the name of its LSP; empty if its PLSP-ID names none that the router has reported
 * @param route the links that its ERO follows
 */
public record Order(
    long time,
    Layout.Node router,
    Action action,
    long srpId,
    String lsp,
    int[] route,
    Attributes attributes) {

  /** What an order asks for. */
  public enum Action {
    CREATE,
    UPDATE,
    DELETE,
    ADOPT,
    /** Gives a delegation back. */
    RETURN
  }

  /** Whether it would change an LSP, and not only who controls it. */
  public boolean changes() {
    return action != Action.ADOPT && action != Action.RETURN;
  }

  public long bandwidth() {
    return attributes.bandwidth().map(BandwidthObject::bps).orElse(0L);
  }

  int setupPriority() {
    return attributes.lspa().map(Lspa::setupPriority).orElse(7);
  }

  int holdPriority() {
    return attributes.lspa().map(Lspa::holdPriority).orElse(7);
  }

  /** As in {@code create gold.1 a b z 10G}. */
  public String describe(Layout layout) {
    String what = action.name().toLowerCase(Locale.ROOT) + " " + lsp;
    return route.length == 0 ? what : what + " " + path(layout.routersOn(route), bandwidth());
  }

  /** As in {@code a b z 10G}. */
  public static String path(List<Layout.Node> routers, long bandwidth) {
    return routers.stream().map(Layout.Node::name).collect(Collectors.joining(" "))
        + " "
        + brief(bandwidth);
  }

  /** As in {@code 2.5G}. */
  public static String brief(long bandwidth) {
    return new Bandwidth(bandwidth).toString().replace("bit/s", "").replace(" ", "");
  }
}
