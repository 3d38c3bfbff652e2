package org.sheafpce.lab.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.sheafpce.lab.network.Instance.State;

/**
 * Counts the refresh messages that routers would exchange. Every Path and Resv state has its own
 * timer, or shares one per neighbour under summary refresh. Those timers would be most of a
 * simulation's work, so none runs until {@link #enable} is called.
 */
final class Refreshes {
  // With the IP header and a 16-byte name, and no ADSPEC or RRO. Each ERO hop adds 8 bytes.
  private static final int PATH_BYTES = 152;
  private static final int RESV_BYTES = 128;
  private static final int HOP_BYTES = 8;

  // RFC 2961 §5.1: IP, RSVP and MESSAGE_ID_LIST headers, then one identifier for each state.
  private static final int SUMMARY_BYTES = 20 + 8 + 8;
  private static final int ID_BYTES = 4;
  private static final int IDS_PER_PACKET = (1500 - SUMMARY_BYTES) / ID_BYTES;

  private final Layout layout;
  private final IntFunction<RefreshMode> modes;
  private final Timeline timeline;
  private final RandomGenerator random;
  private final RefreshCount[] counts;

  /** How many states each summary covers. An entry lasts as long as its timer runs. */
  private final Map<Adjacency, Integer> summarised = new HashMap<>();

  private boolean enabled;

  /** A router, and its neighbour over the given link. */
  private record Adjacency(int sender, int receiver, int link) {}

  /** A Path or Resv state, and the size of the message that refreshes it in full. */
  private record SoftState(Adjacency adjacency, int bytes) {}

  Refreshes(
      Layout layout, IntFunction<RefreshMode> modes, Timeline timeline, RandomGenerator random) {
    this.layout = layout;
    this.modes = modes;
    this.timeline = timeline;
    this.random = random;
    counts = new RefreshCount[layout.nodes().size()];
    Arrays.fill(counts, RefreshCount.ZERO);
  }

  void enable(List<Instance> alreadyUp) {
    if (!enabled) {
      enabled = true;
      alreadyUp.forEach(this::start);
    }
  }

  RefreshCount count(int router) {
    return counts[router];
  }

  void start(Instance instance) {
    for (SoftState state : states(instance)) {
      Adjacency adjacency = state.adjacency();
      if (!summarises(adjacency)) {
        repeat(adjacency, () -> refreshInFull(instance, state));
      } else if (summarised.containsKey(adjacency)) {
        summarised.merge(adjacency, 1, Integer::sum);
      } else {
        summarised.put(adjacency, 1);
        repeat(adjacency, () -> refreshBySummary(adjacency));
      }
    }
  }

  void stop(Instance instance) {
    for (SoftState state : states(instance)) {
      summarised.computeIfPresent(state.adjacency(), (adjacency, states) -> states - 1);
    }
  }

  private List<SoftState> states(Instance instance) {
    if (!enabled) {
      return List.of();
    }
    var states = new ArrayList<SoftState>();
    int hopsLeft = layout.routersOn(instance.links).size() - 1;
    for (int i = 0; i < instance.links.length; i++, hopsLeft--) {
      Layout.Link first = layout.link(instance.links[i]);
      Layout.Link last = layout.node(first.to()).lan() ? layout.link(instance.links[++i]) : first;
      var down = new Adjacency(first.from(), last.to(), first.index());
      var up = new Adjacency(last.to(), first.from(), last.reverse());
      states.add(new SoftState(down, PATH_BYTES + HOP_BYTES * hopsLeft));
      states.add(new SoftState(up, RESV_BYTES));
    }
    return states;
  }

  private boolean summarises(Adjacency adjacency) {
    return modes.apply(adjacency.sender()).summarisesTo(modes.apply(adjacency.receiver()));
  }

  // RFC 2205 §3.7: each interval is drawn from [0.5 R, 1.5 R].
  private void repeat(Adjacency adjacency, BooleanSupplier refresh) {
    long period = modes.apply(adjacency.sender()).periodTo(modes.apply(adjacency.receiver()));
    timeline.after(
        period / 2 + random.nextLong(period + 1),
        () -> {
          if (refresh.getAsBoolean()) {
            repeat(adjacency, refresh);
          }
        });
  }

  private boolean refreshInFull(Instance instance, SoftState state) {
    if (instance.state != State.UP) {
      return false;
    }
    send(state.adjacency(), 1, state.bytes());
    return true;
  }

  private boolean refreshBySummary(Adjacency adjacency) {
    long states = summarised.getOrDefault(adjacency, 0);
    if (states == 0) {
      summarised.remove(adjacency);
      return false;
    }
    long packets = (states + IDS_PER_PACKET - 1) / IDS_PER_PACKET;
    send(adjacency, packets, packets * SUMMARY_BYTES + states * ID_BYTES);
    return true;
  }

  private void send(Adjacency adjacency, long messages, long bytes) {
    counts[adjacency.sender()] = counts[adjacency.sender()].plusSent(messages, bytes);
    counts[adjacency.receiver()] = counts[adjacency.receiver()].plusReceived(messages, bytes);
  }
}
