package org.sheafpce.ted.ospf;

import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import org.sheafpce.ted.Ted;

/**
 * Feeds a TED from OSPFv2, as a neighbour that only listens. Each interface has its own database
 * and is a feed of its own, so nothing passes from one to another. It needs Linux and CAP_NET_RAW.
 */
public final class OspfFeed implements AutoCloseable {
  /**
   * How one interface is doing.
   *
   * @param lsas how many LSAs it holds
   * @param problem what last went wrong, for about a minute afterwards
   */
  public record Status(
      String name, List<NeighbourStatus> neighbours, int lsas, Optional<String> problem) {}

  /** A router that is heard. */
  public record NeighbourStatus(InetAddress routerId, InetAddress address, NeighbourState state) {
    @Override
    public String toString() {
      return routerId.getHostAddress() + " " + state;
    }
  }

  private final List<Port> ports;

  public OspfFeed(OspfSettings settings, Ted ted) {
    Ipv4 routerId = Ipv4.of(settings.routerId());
    ports = settings.interfaces().stream().map(each -> new Port(routerId, each, ted)).toList();
  }

  /**
   * Starts listening on every interface, or on none.
   *
   * @throws IOException with a message for the operator
   */
  public void start() throws IOException {
    try {
      for (Port port : ports) {
        port.start();
      }
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  /** One for each interface, in the order of the settings. Safe for any thread. */
  public List<Status> status() {
    return ports.stream().map(Port::status).toList();
  }

  /** Takes leave of the neighbours. What was learnt stays in the TED, as stale. */
  @Override
  public void close() {
    ports.forEach(Port::requestStop);
    ports.forEach(Port::awaitStop);
  }
}
