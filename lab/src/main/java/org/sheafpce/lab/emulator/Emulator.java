package org.sheafpce.lab.emulator;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.UncheckedExecutionException;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.sheafpce.lab.network.Layout;
import org.sheafpce.lab.network.Network;
import org.sheafpce.lab.network.Router;
import org.sheafpce.lab.network.Timing;

/** Runs a {@link Network} in real time, on a thread of its own. Safe for any other thread. */
public final class Emulator implements AutoCloseable {
  private static final String FEED = "BGP-LS";

  private final EventLoopGroup group =
      new MultiThreadIoEventLoopGroup(
          1, new DefaultThreadFactory("emulator", true), NioIoHandler.newFactory());
  private final Clockwork clockwork = new Clockwork(group.next());
  private final Network network;

  /** By the names that {@link #sessions} gives. */
  private final Map<String, Dialler> diallers = new LinkedHashMap<>();

  /** A network with no sessions yet. */
  public Emulator(Layout layout, Timing timing, long seed) {
    network = new Network(layout, timing, clockwork.timeline(), new SplittableRandom(seed));
  }

  /** The same as {@link #connectRouters(int, InetSocketAddress)}, for the first PCE. */
  public void connectRouters(InetSocketAddress pce) throws IOException {
    connectRouters(0, pce);
  }

  /**
   * Has every router keep a PCEP session open to a PCE, in place of any earlier one of its number.
   *
   * @param pce from 0, in the order in which routers prefer their PCEs
   * @throws IOException if this host does not have the routers' addresses
   */
  public void connectRouters(int pce, InetSocketAddress address) throws IOException {
    for (Router router : network.routers()) {
      requireSource(router.node().id(), address);
    }
    act(
        unused -> {
          for (Router router : network.routers()) {
            Inet4Address id = router.node().id();
            keep(
                id.getHostAddress(),
                pce,
                new Dialler(
                    clockwork.loop(),
                    id,
                    address,
                    router::isAlive,
                    () -> new PcepConnection(clockwork, router, pce)));
          }
        });
  }

  /**
   * The same as {@link #connectFeed(int, InetSocketAddress, Inet4Address, long)}, for the first
   * PCE.
   */
  public void connectFeed(InetSocketAddress listener, Inet4Address source, long as)
      throws IOException {
    connectFeed(0, listener, source, as);
  }

  /**
   * Keeps an internal BGP session open to a PCE's listener, and exports the topology on it.
   *
   * @throws IOException if this host does not have the source address
   */
  public void connectFeed(int pce, InetSocketAddress listener, Inet4Address source, long as)
      throws IOException {
    requireSource(source, listener);
    var messages = new BgpMessages(network.layout(), as, source);
    var dialler =
        new Dialler(
            clockwork.loop(),
            source,
            listener,
            () -> true,
            () -> new BgpConnection(clockwork, network, messages));
    act(unused -> keep(FEED, pce, dialler));
  }

  /** Closes every session, and opens none until told to connect again. */
  public void disconnect() {
    act(unused -> diallers.values().forEach(Dialler::stop));
  }

  /**
   * Each session, as {@code up} or why it is not. Its name is its router's id or {@code BGP-LS},
   * followed by {@code to PCE 2} and so on unless it is with the first.
   */
  public Map<String, String> sessions() {
    return ask(
        unused -> {
          var states = new LinkedHashMap<String, String>();
          diallers.forEach((name, dialler) -> states.put(name, dialler.state()));
          return states;
        });
  }

  /** Changes the network, and returns once that is done. */
  public void act(Consumer<Network> change) {
    ask(
        same -> {
          change.accept(same);
          return true;
        });
  }

  /** Reads the network between two of its steps. */
  public <T> T ask(Function<Network, T> question) {
    try {
      Future<T> answer =
          clockwork.loop().submit(() -> clockwork.call(() -> question.apply(network)));
      return Objects.requireNonNull(Futures.getUnchecked(answer));
    } catch (UncheckedExecutionException e) {
      if (e.getCause() != null) {
        Throwables.throwIfUnchecked(e.getCause());
      }
      throw e;
    }
  }

  @Override
  public void close() {
    if (!group.isShuttingDown()) {
      disconnect();
      group.shutdownGracefully(0, 5, TimeUnit.SECONDS).syncUninterruptibly();
    }
  }

  private void keep(String name, int pce, Dialler dialler) {
    Dialler earlier = diallers.put(pce == 0 ? name : name + " to PCE " + (pce + 1), dialler);
    if (earlier != null) {
      earlier.stop();
    }
    clockwork.loop().execute(dialler::dial);
  }

  private static void requireSource(InetAddress source, InetSocketAddress target)
      throws IOException {
    if (source.isLoopbackAddress() && !target.getAddress().isLoopbackAddress()) {
      throw new IOException(
          "%s cannot be reached from the loopback address %s; give the emulator addresses of this host that can reach it"
              .formatted(target.getAddress().getHostAddress(), source.getHostAddress()));
    }
    try (var probe = new Socket()) {
      probe.bind(new InetSocketAddress(source, 0));
    } catch (IOException e) {
      throw new IOException(
          "the emulator needs the address %s, which this host does not have; add it to the loopback interface"
              .formatted(source.getHostAddress()),
          e);
    }
  }
}
