package org.sheafpce.lab.simulation;

import java.util.random.RandomGenerator;
import org.sheafpce.daemon.engine.Effect;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.lab.network.Network;
import org.sheafpce.lab.network.Timeline;
import org.sheafpce.lab.network.Timeline.Timer;

/** One daemon, with its sessions and its feed. */
final class Host {
  /** The default of RFC 5440 §7.3, and of the daemon. */
  private static final long DEAD_MILLIS = 120_000;

  /** Its number among the routers' PCEs. */
  final int number;

  final Pce pce;
  final Sessions sessions;
  final TopologyFeed feed;
  private final Network network;
  private final Timeline timeline;
  private Timer deadTimer = Timer.IDLE;

  Host(
      int number,
      Store store,
      Settings settings,
      Network network,
      Timeline timeline,
      Delays delays,
      RandomGenerator random) {
    this.number = number;
    this.network = network;
    this.timeline = timeline;
    pce = new Pce(settings, store, timeline, random, delays, this::perform, this::crashed);
    sessions = new Sessions(number, timeline, random, delays, pce::isAwake, pce::tell);
    feed = new TopologyFeed(network, timeline, pce::tell);
  }

  /** As traces and refusals call it. */
  String name() {
    return "pce" + (number + 1);
  }

  /** Starts the daemon, unless it is running. What is not blocked connects to it. */
  void start() {
    if (!pce.isRunning()) {
      pce.start();
      feed.pceStarted();
      network.routers().forEach(sessions::dial);
    }
  }

  /** Its connections stay open, so only their dead timers tell the routers. */
  void freeze() {
    if (pce.isAwake()) {
      pce.freeze();
      deadTimer = timeline.after(DEAD_MILLIS, sessions::closeAll);
    }
  }

  void wake() {
    deadTimer.cancel();
    pce.wake();
    network.routers().forEach(sessions::dial);
  }

  private void perform(Effect effect) {
    sessions.perform(effect);
  }

  private void crashed() {
    deadTimer.cancel();
    sessions.pceCrashed();
    feed.pceCrashed();
  }
}
