package org.sheafpce.lab.network;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.sheafpce.pcep.Hop;

/** Turns explicit routes into links, as routers do one hop at a time, and links back into hops. */
public final class Routes {
  private Routes() {}

  /**
   * The links that an explicit route follows from {@code ingress}. They end early at a hop that is
   * loose, is no neighbour, or closes a loop.
   */
  public static int[] follow(Layout layout, int ingress, List<Hop> ero) {
    var route = new ArrayList<Layout.Link>();
    var visited = new BitSet();
    int here = ingress;
    for (Hop hop : ero) {
      visited.set(here);
      List<Layout.Link> step = step(layout, here, hop);
      if (step.isEmpty() || step.stream().anyMatch(link -> visited.get(link.to()))) {
        break;
      }
      step.forEach(link -> visited.set(link.to()));
      route.addAll(step);
      here = step.get(step.size() - 1).to();
    }
    return route.stream().mapToInt(Layout.Link::index).toArray();
  }

  /**
   * A strict hop for each router after the first, named by the interface on which it is reached.
   */
  static List<Hop> hops(Layout layout, int[] route) {
    var hops = new ArrayList<Hop>(route.length);
    for (int index : route) {
      Layout.Link back = layout.link(layout.link(index).reverse());
      Layout.Node router = layout.node(back.from());
      if (back.address() != null) {
        hops.add(Hop.strict(back.address()));
      } else if (!router.lan()) {
        hops.add(Hop.unnumbered(router.id(), back.interfaceId()));
      }
    }
    return hops;
  }

  /** The link to the router that a hop names, or the two links across a LAN; none if it is far. */
  private static List<Layout.Link> step(Layout layout, int here, Hop hop) {
    for (Layout.Link link : layout.linksFrom(here)) {
      if (!layout.node(link.to()).lan()) {
        if (names(layout, hop, link)) {
          return List.of(link);
        }
        continue;
      }
      for (Layout.Link onward : layout.linksFrom(link.to())) {
        if (names(layout, hop, onward)) {
          return List.of(link, onward);
        }
      }
    }
    return List.of();
  }

  // RFC 4990 §6.1.1: a hop may be the next router's id, or either end of the link to it.
  private static boolean names(Layout layout, Hop hop, Layout.Link link) {
    Layout.Link back = layout.link(link.reverse());
    if (hop instanceof Hop.Prefix prefix && !hop.loose()) {
      return prefix.address().equals(back.address())
          || prefix.address().equals(link.address())
          || prefix.address().equals(layout.node(link.to()).id());
    }
    return hop instanceof Hop.Unnumbered unnumbered
        && !hop.loose()
        && (leavesBy(layout, unnumbered, back) || leavesBy(layout, unnumbered, link));
  }

  private static boolean leavesBy(Layout layout, Hop.Unnumbered hop, Layout.Link link) {
    return hop.interfaceId() == link.interfaceId()
        && hop.routerId().equals(layout.node(link.from()).id());
  }
}
