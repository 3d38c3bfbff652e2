package org.sheafpce.lab.simulation;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.sheafpce.daemon.engine.Effect;
import org.sheafpce.daemon.engine.Event;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.lab.network.Layout;
import org.sheafpce.lab.network.Network;
import org.sheafpce.lab.network.Router;
import org.sheafpce.lab.network.Timeline;
import org.sheafpce.lab.network.Timing;

/** A PCE or a cluster, a network and the connections between them, on one virtual clock. */
public final class World {
  /** When every world begins. */
  public static final Instant DAWN = Instant.parse("2030-01-01T00:00:00Z");

  /** How long a world may stay restless before that counts as for ever. */
  private static final Duration PATIENCE = Duration.ofHours(12);

  private static final int MOST_MESSAGES_TO_SETTLE = 5_000;

  private final Timeline timeline = new Timeline(DAWN.toEpochMilli());
  private final Timing timing;
  private final Network network;
  private final @Nullable Cluster cluster;
  private final List<Host> hosts = new ArrayList<>();
  private @Nullable Host chosen;
  private long messages;

  /** A world with one PCE, which is not yet running: see {@link #start}. */
  public World(
      Layout layout, Timing timing, Delays delays, Settings settings, RandomGenerator random) {
    this(layout, timing, delays, settings, random, 1);
  }

  /** With more than one daemon, they form a {@link Cluster}. */
  public World(
      Layout layout,
      Timing timing,
      Delays delays,
      Settings settings,
      RandomGenerator random,
      int daemons) {
    this.timing = timing;
    network = new Network(layout, timing, timeline, random);
    cluster = daemons > 1 ? new Cluster(timeline, delays, random) : null;
    Function<Store, Host> next =
        store -> new Host(hosts.size(), store, settings, network, timeline, delays, random);
    while (hosts.size() < daemons) {
      Host host = cluster == null ? next.apply(new Store.InMemory()) : cluster.join(next);
      host.pce.watch(new MessageCounter());
      hosts.add(host);
    }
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

  /** The daemon that operators turn to: in a cluster, the last that was told that it leads. */
  public Pce pce() {
    return host().pce;
  }

  public Sessions sessions() {
    return host().sessions;
  }

  public TopologyFeed feed() {
    return host().feed;
  }

  public Cluster cluster() {
    return Objects.requireNonNull(cluster, "this world has only one daemon");
  }

  /** While the action runs, {@link #pce} is the daemon of this number. */
  public void at(int daemon, Runnable action) {
    chosen = hosts.get(daemon);
    action.run();
    chosen = null;
  }

  List<Host> hosts() {
    return hosts;
  }

  boolean isCluster() {
    return cluster != null;
  }

  /** Starts each daemon that is not running. What is not blocked connects to it. */
  public void start() {
    hosts.forEach(Host::start);
  }

  /** Fails or restores a router. */
  public void setUp(Router router, boolean up) {
    network.setUp(router, up);
    hosts.forEach(host -> host.sessions.dial(router));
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

  private Host host() {
    return chosen != null ? chosen : hosts.get(cluster == null ? 0 : cluster.latestLeader());
  }

  private final class MessageCounter implements Watcher {
    @Override
    public void told(Event event) {
      messages += event instanceof Event.Received || event instanceof Event.SessionUp ? 1 : 0;
    }

    @Override
    public void did(Effect effect) {
      messages += effect instanceof Effect.Send ? 1 : 0;
    }
  }
}
