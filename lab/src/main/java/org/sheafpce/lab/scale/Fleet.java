package org.sheafpce.lab.scale;

import com.google.common.util.concurrent.Futures;
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.Closeable;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The routers' sessions, and what befalls the network. One thread runs them all; once they connect,
 * others reach the routers and the links only through {@link #ask} and {@link #act}.
 */
@SuppressWarnings(
    "FutureReturnValueIgnored") // A dial that is never made shows as a missing session.
final class Fleet implements Closeable {
  /** How the routers are made, for a part's description. */
  static final String DESCRIPTION =
      """
      The routers are light ones, all on one thread of the bench's JVM, on the same cores as the
      daemon. Each has a real PCEP session from its own loopback address, and carries out an order at
      once if every link of the route is up and has room; no RSVP is sent. The topology comes over
      one real BGP-LS session, which floods a link's reservations when they have moved by a tenth of
      it.""";

  private static final long REDIAL_MILLIS = 500;

  private final EventLoopGroup group =
      new MultiThreadIoEventLoopGroup(
          1, new DefaultThreadFactory("routers", true), NioIoHandler.newFactory());
  private final EventLoop loop = group.next();
  private final Population population;
  private final Links links;
  private final Tally tally;
  private final int keepaliveSeconds;
  private final Map<Headend, PcepLine> lines = new LinkedHashMap<>();
  private @Nullable Call call;

  /** Whom the routers keep sessions to, and whether they synchronise as soon as one opens. */
  private record Call(InetSocketAddress pce, boolean synchronising) {}

  Fleet(Population population, int keepaliveSeconds) {
    this.population = population;
    this.keepaliveSeconds = keepaliveSeconds;
    links = population.links;
    tally = population.tally;
  }

  /** Has every router dial at once, synchronise, and dial again whenever its session ends. */
  void connect(InetSocketAddress pce) {
    dialAll(new Call(pce, true));
  }

  /** Opens every session, and leaves it waiting for {@link #synchronise}. */
  void open(InetSocketAddress pce) throws IOException, InterruptedException {
    dialAll(new Call(pce, false));
    var patience = new Patience("the sessions to open");
    while (tally.sessions.get() < population.routers.size()) {
      patience.pause(20);
    }
  }

  /** Sends each router's reports, as they were encoded beforehand. */
  void synchronise(Map<Headend, byte[]> reports) {
    act(
        () ->
            lines.forEach(
                (router, line) -> line.synchronise(Objects.requireNonNull(reports.get(router)))));
  }

  /** Drops every session, and dials no more. */
  void disconnect() {
    act(
        () -> {
          call = null;
          List.copyOf(lines.values()).forEach(PcepLine::hangUp);
        });
  }

  /** Drops one session. The router dials again in half a second. */
  void bounce(Headend router) {
    act(() -> Optional.ofNullable(lines.get(router)).ifPresent(PcepLine::hangUp));
  }

  /**
   * Takes both directions of these links down: the IGP withdraws them, and each LSP that crossed
   * one is reported down.
   *
   * @return when, by {@link System#nanoTime}, the first of that news was handed over for sending
   */
  long fail(int... failed) {
    var cables = new BitSet();
    Arrays.stream(failed).forEach(link -> cables.set(link / 2));
    return ask(
        () -> {
          List<Runnable> reports = new ArrayList<>();
          for (Headend router : population.routers) {
            for (Tunnel tunnel : router.tunnels()) {
              for (int link : tunnel.route()) {
                if (tunnel.up() && cables.get(link / 2)) {
                  reports.add(() -> router.fail(tunnel, link));
                  break;
                }
              }
            }
          }
          long when = System.nanoTime();
          links.setUp(failed, false);
          reports.forEach(Runnable::run);
          return when;
        });
  }

  /** Brings links back. Routers signal again what they control; the rest is left to the PCE. */
  void restore(int... restored) {
    act(
        () -> {
          links.setUp(restored, true);
          for (Headend router : population.routers) {
            router.tunnels().stream()
                .filter(tunnel -> !tunnel.up() && tunnel.control() == Tunnel.Control.ROUTER)
                .toList()
                .forEach(tunnel -> population.resignal(router, tunnel));
          }
        });
  }

  /** The CPU time that the routers' thread has used. */
  double cpuSeconds() {
    return ask(() -> ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9);
  }

  <T> T ask(Callable<T> question) {
    return Objects.requireNonNull(Futures.getUnchecked(loop.submit(question)));
  }

  void act(Runnable change) {
    ask(Executors.callable(change, true));
  }

  @Override
  public void close() {
    group.shutdownGracefully(0, 5, TimeUnit.SECONDS).syncUninterruptibly();
  }

  private void dialAll(Call newCall) {
    act(
        () -> {
          call = newCall;
          population.routers.forEach(router -> dial(router, newCall));
        });
  }

  @SuppressWarnings("ReferenceEquality") // A redial belongs to one call, not to any like it.
  private void dial(Headend router, Call wanted) {
    if (call != wanted) {
      return;
    }
    var line =
        new PcepLine(
            router,
            tally,
            keepaliveSeconds,
            opened -> {
              if (wanted.synchronising()) {
                opened.synchronise(router.synchronisation());
              }
            });
    lines.put(router, line);
    new Bootstrap()
        .group(loop)
        .channel(NioSocketChannel.class)
        .handler(PcepHandler.initializer(() -> line))
        .connect(wanted.pce(), new InetSocketAddress(links.network().id(router.node), 0))
        .channel()
        .closeFuture()
        .addListener(
            closed -> {
              if (!loop.isShuttingDown()) {
                loop.schedule(() -> dial(router, wanted), REDIAL_MILLIS, TimeUnit.MILLISECONDS);
              }
            });
  }
}
