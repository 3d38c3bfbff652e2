package org.sheafpce.lab.simulation;

import java.time.Duration;
import java.time.Instant;
import java.util.random.RandomGenerator;
import org.sheafpce.daemon.engine.Effect;
import org.sheafpce.daemon.engine.Event;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.lab.network.Layout;
import org.sheafpce.lab.network.Network;
import org.sheafpce.lab.network.Router;
import org.sheafpce.lab.network.Timeline;
import org.sheafpce.lab.network.Timing;

/** A PCE, a network and the connections between them, on one virtual clock. */
public final class World {
  /** When every world begins. */
  public static final Instant DAWN = Instant.parse("2030-01-01T00:00:00Z");

  /** How long a world may stay restless before that counts as for ever. */
  private static final Duration PATIENCE = Duration.ofHours(12);

  private static final int MOST_MESSAGES_TO_SETTLE = 5_000;

  private final Timeline timeline = new Timeline(DAWN.toEpochMilli());
  private final Timing timing;
  private final Network network;
  private final Pce pce;
  private final Sessions sessions;
  private final TopologyFeed feed;
  private long messages;

  /** The PCE is not yet running: see {@link #start}. */
  public World(
      Layout layout, Timing timing, Delays delays, Settings settings, RandomGenerator random) {
    this.timing = timing;
    network = new Network(layout, timing, timeline, random);
    pce = new Pce(settings, timeline, random, delays, this::perform, this::crashed);
    sessions = new Sessions(timeline, random, delays, pce::isRunning, pce::tell);
    feed = new TopologyFeed(network, timeline, pce::tell);
    pce.watch(
        new Watcher() {
          @Override
          public void told(Event event) {
            messages += event instanceof Event.Received || event instanceof Event.SessionUp ? 1 : 0;
          }
        });
  }

  public Timeline timeline() {
    return timeline;
  }

  Timing timing() {
    return timing;
  }

  public Network network() {
    return network;
  }

  public Pce pce() {
    return pce;
  }

  public Sessions sessions() {
    return sessions;
  }

  public TopologyFeed feed() {
    return feed;
  }

  /** Starts the PCE from its store, unless it is running. What is not blocked connects to it. */
  public void start() {
    if (!pce.isRunning()) {
      pce.start();
      feed.pceStarted();
      network.routers().forEach(sessions::dial);
    }
  }

  /** Fails or restores a router. */
  public void setUp(Router router, boolean up) {
    network.setUp(router, up);
    sessions.dial(router);
  }

  public void runFor(Duration time) {
    timeline.runUntil(timeline.now() + time.toMillis());
  }

  /**
   * Runs until no message has passed and no reservation has changed for {@code quiet}.
   *
   * @param onChange is run whenever a reservation has changed
   * @throws Violation if that time never comes
   */
  public void settle(Duration quiet, Runnable onChange) {
    long giveUp = timeline.now() + PATIENCE.toMillis();
    long firstMessage = messages;
    long lastMessage = messages;
    long lastChange = network.reservationChanges();
    long until = timeline.now() + quiet.toMillis();
    while (timeline.step(until)) {
      if (network.reservationChanges() != lastChange) {
        onChange.run();
      } else if (messages == lastMessage) {
        continue;
      }
      lastMessage = messages;
      lastChange = network.reservationChanges();
      until = timeline.now() + quiet.toMillis();
      if (timeline.now() > giveUp || messages - firstMessage > MOST_MESSAGES_TO_SETTLE) {
        throw new Violation(
            "settles", "the network is still changing after %d messages", messages - firstMessage);
      }
    }
    timeline.runUntil(until);
  }

  private void perform(Effect effect) {
    messages += effect instanceof Effect.Send ? 1 : 0;
    sessions.perform(effect);
  }

  private void crashed() {
    sessions.pceCrashed();
    feed.pceCrashed();
  }
}
