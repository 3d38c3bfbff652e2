package org.sheafpce.ted.ospf;

import com.google.common.util.concurrent.RateLimiter;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import org.sheafpce.ted.Domain;
import org.sheafpce.ted.Ted;
import org.sheafpce.ted.TedFullException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The thread, the clock and the socket of one interface. */
final class Port {
  private static final Logger LOG = LoggerFactory.getLogger(Port.class);

  private static final int TICK_MILLIS = 100;
  private static final int MAX_DATAGRAMS_PER_TICK = 256;
  private static final Duration REOPEN_DELAY = Duration.ofSeconds(1);
  private static final double WARNINGS_PER_SECOND = 0.1;

  private final Ipv4 routerId;
  private final OspfSettings.Interface settings;
  private final Picture picture;
  private final CountDownLatch stop = new CountDownLatch(1);
  private final RateLimiter warnings = RateLimiter.create(WARNINGS_PER_SECOND);
  private final long epochOffset = System.currentTimeMillis() - System.nanoTime() / 1_000_000;
  private @Nullable Thread thread;

  private String problem = "";
  private long problemShownUntil;
  private volatile OspfFeed.Status status;

  Port(Ipv4 routerId, OspfSettings.Interface settings, Ted ted) {
    this.routerId = routerId;
    this.settings = settings;
    picture =
        new Picture(ted.feed("ospf " + settings.name()), Domain.ospf(settings.area()), routerId);
    status = new OspfFeed.Status(settings.name(), List.of(), 0, Optional.empty());
  }

  OspfFeed.Status status() {
    return status;
  }

  void start() throws IOException {
    RawSocket socket;
    try {
      socket = new RawSocket(settings.name());
    } catch (IOException e) {
      throw new IOException("OSPF on " + settings.name() + ": " + e.getMessage(), e);
    }
    thread = new Thread(() -> run(socket), "ospf-" + settings.name());
    thread.setDaemon(true);
    thread.start();
  }

  void requestStop() {
    stop.countDown();
  }

  void awaitStop() {
    if (thread != null) {
      Uninterruptibles.joinUninterruptibly(thread);
    }
  }

  /** An interface may go and come back, as a tunnel does, so no failure is final. */
  private void run(RawSocket first) {
    RawSocket opened = first;
    Duration delay;
    do {
      delay = REOPEN_DELAY;
      try (RawSocket socket = opened != null ? opened : new RawSocket(settings.name())) {
        opened = null;
        listen(socket);
      } catch (IOException e) {
        report(String.valueOf(e.getMessage()));
      } catch (TedFullException e) {
        report(String.valueOf(e.getMessage()));
        delay = Duration.ofMillis(Listener.PAUSE_MILLIS);
      } catch (RuntimeException e) {
        LOG.error("OSPF on {} failed, and starts again in a minute", settings.name(), e);
        report("an internal error; see the log");
        delay = Duration.ofMillis(Listener.PAUSE_MILLIS);
      }
      picture.lose();
      show(List.of(), 0);
    } while (!Uninterruptibles.awaitUninterruptibly(stop, delay));
  }

  private void listen(RawSocket socket) throws IOException {
    var listener = new Listener(routerId, settings, socket.attachment(), this::report);
    while (stop.getCount() > 0) {
      send(socket, listener.tick(now()));
      // Whatever is waiting is taken together, so that a burst costs one update of the TED.
      for (int i = 0; i < MAX_DATAGRAMS_PER_TICK; i++) {
        Datagram datagram = socket.receive(i == 0 ? TICK_MILLIS : 0);
        if (datagram == null) {
          break;
        }
        send(socket, listener.receive(now(), datagram));
      }
      picture.update(listener);
      show(listener.neighbours().stream().map(Port::describe).toList(), listener.database().size());
      socket.checkInterface();
    }
    send(socket, listener.leave(now()));
  }

  /** A packet that cannot be sent is a packet lost, which the protocol is made for. */
  private void send(RawSocket socket, List<Datagram> datagrams) {
    for (Datagram datagram : datagrams) {
      try {
        socket.send(datagram);
      } catch (IOException e) {
        report(String.valueOf(e.getMessage()));
      }
    }
  }

  private static OspfFeed.NeighbourStatus describe(Neighbour neighbour) {
    return new OspfFeed.NeighbourStatus(
        neighbour.id().toInetAddress(), neighbour.address().toInetAddress(), neighbour.state());
  }

  private void show(List<OspfFeed.NeighbourStatus> neighbours, int lsas) {
    if (!neighbours.equals(status.neighbours())) {
      LOG.info("OSPF on {}: neighbours {}", settings.name(), neighbours);
    }
    Optional<String> shown = now() < problemShownUntil ? Optional.of(problem) : picture.problem();
    status = new OspfFeed.Status(settings.name(), neighbours, lsas, shown);
  }

  private void report(String text) {
    problem = text;
    problemShownUntil = now() + Listener.PAUSE_MILLIS + settings.helloInterval().toMillis();
    if (warnings.tryAcquire()) {
      LOG.warn("OSPF on {}: {}", settings.name(), text);
    }
  }

  private long now() {
    return epochOffset + System.nanoTime() / 1_000_000;
  }
}
