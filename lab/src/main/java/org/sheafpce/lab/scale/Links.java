package org.sheafpce.lab.scale;

import com.google.common.net.InetAddresses;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.sheafpce.lab.network.Flood;
import org.sheafpce.lab.network.Layout;

/**
 * The links of a {@link Hierarchy} as they are now, and the IGP that floods their changes. For one
 * thread at a time.
 */
public final class Links {
  private static final int FIRST_ADDRESS = 0x0A00_0000;
  private static final int PRIORITIES = 8;

  /** Reservations are flooded once they have moved by this share of a link. */
  private static final double FLOOD_THRESHOLD = 0.1;

  private final Hierarchy network;
  private final long[] reserved;
  private final long[] flooded;
  private final int[] metrics;
  private final BitSet downCables = new BitSet();

  /** By cable, which /31 it has. That is the cable's own number until it is renumbered. */
  private final int[] subnets;

  private final Map<Integer, Integer> renumberedCables = new HashMap<>();
  private int nextSubnet;
  private Consumer<List<Flood>> listener = floods -> {};

  /** All up, with nothing reserved. */
  public Links(Hierarchy network) {
    this.network = network;
    reserved = new long[network.linkCount()];
    flooded = new long[network.linkCount()];
    metrics = IntStream.range(0, network.linkCount()).map(network::metric).toArray();
    subnets = IntStream.range(0, network.linkCount() / 2).toArray();
    nextSubnet = subnets.length;
  }

  public Hierarchy network() {
    return network;
  }

  public Layout.Link link(int index) {
    return new Layout.Link(
        index,
        "",
        network.from(index),
        network.to(index),
        address(index),
        network.capacity(index),
        metrics[index],
        metrics[index],
        0,
        0,
        List.of());
  }

  /** The address of the interface that a link leaves by. */
  public Inet4Address address(int link) {
    return InetAddresses.fromInteger(FIRST_ADDRESS + 2 * subnets[link / 2] + link % 2);
  }

  /** The link that arrives at this interface, or -1. */
  public int arrivingAt(InetAddress address) {
    int offset = InetAddresses.coerceToInteger(address) - FIRST_ADDRESS;
    int cable = renumberedCables.getOrDefault(offset / 2, offset / 2);
    boolean known = offset >= 0 && cable < subnets.length && subnets[cable] == offset / 2;
    return known ? (2 * cable + offset % 2) ^ 1 : -1;
  }

  boolean isUp(int link) {
    return !downCables.get(link / 2);
  }

  long free(int link) {
    return network.capacity(link) - reserved[link];
  }

  /** Adds to what is reserved along a route; a negative amount frees. */
  void reserve(int[] route, long bps) {
    for (int link : route) {
      reserved[link] += bps;
      if (isUp(link)
          && Math.abs(reserved[link] - flooded[link]) >= FLOOD_THRESHOLD * network.capacity(link)) {
        listener.accept(List.of(flood(link)));
      }
    }
  }

  void setMetric(int link, int metric) {
    metrics[link] = metric;
    listener.accept(List.of(flood(link)));
  }

  /** Takes both directions of these links down, or brings them up. */
  void setUp(int[] changed, boolean up) {
    List<Flood> floods = new ArrayList<>();
    for (int link : changed) {
      downCables.set(link / 2, !up);
      floods.add(flood(link));
      floods.add(flood(link ^ 1));
    }
    listener.accept(floods);
  }

  /** Gives a link that is down, and its reverse, addresses that no link has had. */
  void renumber(int link) {
    renumberedCables.remove(subnets[link / 2]);
    renumberedCables.put(nextSubnet, link / 2);
    subnets[link / 2] = nextSubnet++;
  }

  /** Tells of every node and link. */
  void picture(Consumer<Flood> reader) {
    IntStream.range(0, network.nodeCount())
        .mapToObj(network::node)
        .map(Flood.NodeUp::new)
        .forEach(reader);
    IntStream.range(0, network.linkCount()).mapToObj(this::flood).forEach(reader);
  }

  void listen(Consumer<List<Flood>> newListener) {
    listener = newListener;
  }

  private Flood flood(int link) {
    if (!isUp(link)) {
      return new Flood.LinkDown(link(link));
    }
    flooded[link] = reserved[link];
    // Every LSP here holds at the lowest priority.
    var unreserved = new long[PRIORITIES];
    Arrays.fill(unreserved, network.capacity(link));
    unreserved[PRIORITIES - 1] = free(link);
    return new Flood.LinkUp(link(link), unreserved);
  }
}
