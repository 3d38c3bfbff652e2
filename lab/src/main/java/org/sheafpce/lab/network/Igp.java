package org.sheafpce.lab.network;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.sheafpce.lab.network.Timeline.Timer;

/**
 * Flooding. A failure or a repair is flooded at once. Unreserved bandwidth is flooded late: soon
 * after it has moved by a threshold, and otherwise at the next periodic flood (RFC 3630 §3).
 */
final class Igp {
  private final Layout layout;
  private final Links links;
  private final Timing timing;
  private final Timeline timeline;
  private final RandomGenerator random;
  private final Consumer<Flood> listener;
  private final Origin[] linkOrigins;
  private final Origin[] nodeOrigins;

  Igp(
      Layout layout,
      Links links,
      Timing timing,
      Timeline timeline,
      RandomGenerator random,
      Consumer<Flood> listener) {
    this.layout = layout;
    this.links = links;
    this.timing = timing;
    this.timeline = timeline;
    this.random = random;
    this.listener = listener;
    linkOrigins = layout.links().stream().map(l -> new Origin(sample(l))).toArray(Origin[]::new);
    nodeOrigins = layout.nodes().stream().map(n -> new Origin(sample(n))).toArray(Origin[]::new);
  }

  /** The nodes and links that are up, by the floods that have reached the listener. */
  List<Flood> picture() {
    var picture = new ArrayList<Flood>();
    for (Origin[] origins : List.of(nodeOrigins, linkOrigins)) {
      for (Origin origin : origins) {
        if (origin.arrived instanceof Flood.NodeUp || origin.arrived instanceof Flood.LinkUp) {
          picture.add(origin.arrived);
        }
      }
    }
    return picture;
  }

  void nodeChanged(int node) {
    nodeOrigins[node].flood(sample(layout.node(node)));
  }

  void linkChanged(int link) {
    if (links.isUp(link) != (linkOrigins[link].sent instanceof Flood.LinkUp)) {
      linkOrigins[link].flood(sample(layout.link(link)));
    }
  }

  void reservationChanged(int link) {
    Origin origin = linkOrigins[link];
    long drift = drift(link);
    long due;
    if (drift > 0 && drift >= timing.floodThreshold() * layout.link(link).capacity()) {
      due = timeline.now() + timing.floodDelayMillis();
    } else if (drift > 0 && timing.floodPeriodMillis() > 0 && origin.due == Long.MAX_VALUE) {
      due = timeline.now() + random.nextLong(timing.floodPeriodMillis());
    } else {
      return;
    }
    if (due < origin.due) {
      origin.timer.cancel();
      origin.due = due;
      origin.timer = timeline.after(due - timeline.now(), () -> floodIfDrifted(link));
    }
  }

  private void floodIfDrifted(int link) {
    linkOrigins[link].due = Long.MAX_VALUE;
    if (drift(link) > 0) {
      linkOrigins[link].flood(sample(layout.link(link)));
    }
  }

  /** How far the books have moved from the last flood, at the priority where they differ most. */
  private long drift(int link) {
    long drift = 0;
    if (linkOrigins[link].sent instanceof Flood.LinkUp last) {
      for (int priority = 0; priority < Reservation.PRIORITIES; priority++) {
        long actual = links.books(link).unreserved(priority);
        drift = Math.max(drift, Math.abs(actual - last.unreserved()[priority]));
      }
    }
    return drift;
  }

  private Flood sample(Layout.Link link) {
    return links.isUp(link.index())
        ? new Flood.LinkUp(link, links.books(link.index()).unreserved())
        : new Flood.LinkDown(link);
  }

  private Flood sample(Layout.Node node) {
    return links.isAlive(node.index()) ? new Flood.NodeUp(node) : new Flood.NodeDown(node);
  }

  /** The floods about one node or link, which arrive in the order sent. */
  private final class Origin {
    private final Pipe pipe = new Pipe(timeline);
    private Flood sent;
    private Flood arrived;
    private Timer timer = Timer.IDLE;
    private long due = Long.MAX_VALUE;

    Origin(Flood first) {
      sent = first;
      arrived = first;
    }

    void flood(Flood flood) {
      sent = flood;
      pipe.send(
          random.nextLong(timing.floodTravelMillis() + 1),
          () -> {
            arrived = flood;
            listener.accept(flood);
          });
    }
  }
}
