package org.sheafpce.lab.simulation;

import java.util.List;
import java.util.function.Consumer;
import org.sheafpce.daemon.engine.Event;
import org.sheafpce.lab.network.Flood;
import org.sheafpce.lab.network.Layout;
import org.sheafpce.lab.network.Network;
import org.sheafpce.lab.network.Timeline;
import org.sheafpce.ted.Advert;
import org.sheafpce.ted.Domain;
import org.sheafpce.ted.Feed;
import org.sheafpce.ted.LinkAdvert;
import org.sheafpce.ted.LinkAttributes;
import org.sheafpce.ted.LinkEnds;
import org.sheafpce.ted.NodeAdvert;
import org.sheafpce.ted.NodeKey;
import org.sheafpce.ted.Ted;

/** Writes the network's floods to a real TED, and gives the engine its snapshots. */
public final class TopologyFeed {
  private static final Domain DOMAIN = Domain.isis(2);

  private final Network network;
  private final Layout layout;
  private final Timeline timeline;
  private final Consumer<Event> engine;
  private Ted ted = new Ted();
  private Feed feed = ted.feed("igp");
  private boolean running;
  private boolean blocked;
  private boolean publishing;

  TopologyFeed(Network network, Timeline timeline, Consumer<Event> engine) {
    this.network = network;
    this.timeline = timeline;
    this.engine = engine;
    layout = network.layout();
    network.subscribe(
        flood -> {
          if (running && !blocked) {
            apply(flood);
            publish();
          }
        });
  }

  /** Cuts the feed. The TED keeps its last picture, as stale. */
  public void block() {
    if (!blocked && running) {
      feed.lost();
      publish();
    }
    blocked = true;
  }

  public void unblock() {
    if (blocked) {
      blocked = false;
      connect();
    }
  }

  void pceStarted() {
    ted = new Ted();
    feed = ted.feed("igp");
    running = true;
    connect();
  }

  void pceCrashed() {
    running = false;
  }

  private void connect() {
    if (running && !blocked) {
      network.picture().forEach(this::apply);
      feed.complete();
      publish();
    }
  }

  /** Floods that arrive within a millisecond share a snapshot. */
  private void publish() {
    if (!publishing) {
      publishing = true;
      timeline.after(
          1,
          () -> {
            publishing = false;
            engine.accept(new Event.TopologyChanged(ted.snapshot()));
          });
    }
  }

  private void apply(Flood flood) {
    if (flood instanceof Flood.NodeUp up) {
      feed.advertise(advert(up.node()));
    } else if (flood instanceof Flood.NodeDown down) {
      feed.withdraw(advert(down.node()));
    } else if (flood instanceof Flood.LinkUp up) {
      feed.advertise(advert(up.link(), attributes(up.link(), up.unreserved())));
    } else if (flood instanceof Flood.LinkDown down) {
      feed.withdraw(advert(down.link(), LinkAttributes.NONE));
    }
  }

  private static Advert advert(Layout.Node node) {
    return NodeAdvert.of(key(node), node.name(), node.lan() ? List.of() : List.of(node.id()));
  }

  private Advert advert(Layout.Link link, LinkAttributes attributes) {
    Layout.Link back = layout.link(link.reverse());
    LinkEnds ends =
        link.address() == null && back.address() == null
            ? LinkEnds.unnumbered(link.interfaceId(), back.interfaceId())
            : LinkEnds.numbered(link.address(), back.address());
    return new LinkAdvert(
        key(layout.node(link.from())), key(layout.node(link.to())), ends, attributes, link.label());
  }

  private LinkAttributes attributes(Layout.Link link, long[] unreserved) {
    if (layout.node(link.from()).lan()) {
      return LinkAttributes.NONE;
    }
    return LinkAttributes.builder()
        .reservable(link.capacity())
        .unreserved(unreserved)
        .teMetric(link.teMetric())
        .igpMetric(link.igpMetric())
        .delayMicros(link.delayMicros())
        .colours(link.colours())
        .srlgs(link.srlgs())
        .build();
  }

  private static NodeKey key(Layout.Node node) {
    return new NodeKey(DOMAIN, node.name(), node.lan());
  }
}
