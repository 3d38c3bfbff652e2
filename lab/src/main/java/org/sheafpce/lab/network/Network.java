package org.sheafpce.lab.network;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/**
 * An emulated network: its routers, what can happen to it, and the truth about what it carries. It
 * acts only when its {@link Timeline} moves, and is for one thread.
 */
public final class Network {
  private final Layout layout;
  private final Links links;
  private final Igp igp;
  private final Refreshes refreshes;
  private final Rsvp rsvp;
  private final List<Router> nodes = new ArrayList<>();
  private final List<Router> routers;
  private final List<Consumer<Flood>> listeners = new CopyOnWriteArrayList<>();
  private long reservationChanges;

  /** A network with every link up, no LSPs and no sessions. */
  public Network(Layout layout, Timing timing, Timeline timeline, RandomGenerator random) {
    this.layout = layout;
    links = new Links(layout, this::reservationChanged);
    igp = new Igp(layout, links, timing, timeline, random, this::flooded);
    refreshes =
        new Refreshes(layout, node -> nodes.get(node).profile().refresh(), timeline, random);
    rsvp = new Rsvp(layout, links, refreshes, timeline, random, timing.hopMillis());
    for (Layout.Node node : layout.nodes()) {
      nodes.add(new Router(node, layout, links, rsvp, timeline, random));
    }
    routers = nodes.stream().filter(router -> !router.node().lan()).toList();
  }

  public Layout layout() {
    return layout;
  }

  public List<Router> routers() {
    return routers;
  }

  /** The router with this name or router id. */
  public Router router(String name) {
    return nodes.get(layout.router(name).index());
  }

  /** Sends all later floods to this listener, in place of any other. */
  public void listen(Consumer<Flood> floods) {
    listeners.clear();
    listeners.add(floods);
  }

  /** Sends all later floods to this listener too, until the result is run. */
  public Runnable subscribe(Consumer<Flood> floods) {
    listeners.add(floods);
    return () -> listeners.remove(floods);
  }

  /** What a listener that has heard every flood so far takes to be up. */
  public List<Flood> picture() {
    return igp.picture();
  }

  /** Fails or restores a cable, which is the link in both directions. */
  public void setUp(Layout.Link link, boolean up) {
    links.setCut(link.index(), !up);
    cableChanged(link);
  }

  /** Fails or restores a router, and with it all its links. */
  public void setUp(Router router, boolean up) {
    int node = router.node().index();
    if (links.isAlive(node) == up) {
      return;
    }
    links.setAlive(node, up);
    if (!up) {
      router.died();
    }
    igp.nodeChanged(node);
    layout.linksFrom(node).forEach(this::cableChanged);
  }

  public boolean isUp(Layout.Link link) {
    return links.isUp(link.index());
  }

  /** What is reserved on a link, at all priorities together. */
  public long reserved(Layout.Link link) {
    return link.capacity() - unreserved(link, Reservation.LOWEST);
  }

  /** What an LSP of this setup priority could take on a link, by preemption if need be. */
  public long unreserved(Layout.Link link, int priority) {
    return links.books(link.index()).unreserved(priority);
  }

  /** How often any link's books have changed. While it stands still, no LSP has been touched. */
  public long reservationChanges() {
    return reservationChanges;
  }

  /** The LSPs of every router. */
  public List<LspState> lsps() {
    return routers.stream().flatMap(router -> router.lsps().stream()).toList();
  }

  /** The routers that an LSP crosses, both ends included; none while it is down. */
  public List<Layout.Node> routersOn(LspState lsp) {
    return layout.routersOn(lsp.route().stream().mapToInt(Layout.Link::index).toArray());
  }

  /** Starts the refresh timers. Give the routers their profiles first. */
  public void countRefreshes() {
    refreshes.enable(
        routers.stream()
            .flatMap(router -> router.tunnels().stream())
            .flatMap(tunnel -> tunnel.instancesUp().stream())
            .toList());
  }

  /** A router's refreshes since {@link #countRefreshes}. */
  public RefreshCount refreshes(Router router) {
    return refreshes.count(router.node().index());
  }

  private void cableChanged(Layout.Link link) {
    for (int direction : new int[] {link.index(), link.reverse()}) {
      igp.linkChanged(direction);
      if (!links.isUp(direction)) {
        rsvp.linkFailed(direction);
      }
    }
  }

  private void flooded(Flood flood) {
    listeners.forEach(listener -> listener.accept(flood));
  }

  private void reservationChanged(int link) {
    reservationChanges++;
    igp.reservationChanged(link);
  }
}
