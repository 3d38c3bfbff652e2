package org.sheafpce.lab.simulation;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.sheafpce.daemon.engine.Effect;
import org.sheafpce.daemon.engine.Event;
import org.sheafpce.lab.network.Pipe;
import org.sheafpce.lab.network.Router;
import org.sheafpce.lab.network.Timeline;
import org.sheafpce.pcep.Message;

/**
 * The PCEP sessions between routers and one engine. Messages are delayed but keep their order, and
 * a router whose session ends dials again within a second.
 */
public final class Sessions {
  private static final long REDIAL_MILLIS = 1_000;

  private final int pce;
  private final Timeline timeline;
  private final RandomGenerator random;
  private final Delays delays;
  private final BooleanSupplier listening;
  private final Consumer<Event> engine;
  private final Map<Long, Wire> byId = new LinkedHashMap<>();
  private final Map<Router, Wire> byRouter = new HashMap<>();
  private final Set<Router> blocked = new HashSet<>();
  private long lastId;

  Sessions(
      int pce,
      Timeline timeline,
      RandomGenerator random,
      Delays delays,
      BooleanSupplier listening,
      Consumer<Event> engine) {
    this.pce = pce;
    this.timeline = timeline;
    this.random = random;
    this.delays = delays;
    this.listening = listening;
    this.engine = engine;
  }

  /** Breaks a router's session, with the loss of what is in flight, and keeps it from another. */
  public void block(Router router) {
    blocked.add(router);
    Wire wire = byRouter.get(router);
    if (wire != null) {
      wire.toPce.cut();
      wire.toRouter.cut();
      wire.toPce = new Pipe(timeline);
      wire.toRouter = new Pipe(timeline);
      wire.close();
    }
  }

  public void unblock(Router router) {
    blocked.remove(router);
    dial(router);
  }

  /** Has the router try, soon, to open a session if it has none. */
  void dial(Router router) {
    timeline.after(
        random.nextLong(REDIAL_MILLIS),
        () -> {
          if (listening.getAsBoolean()
              && router.isAlive()
              && !blocked.contains(router)
              && !byRouter.containsKey(router)) {
            new Wire(++lastId, router).open();
          }
        });
  }

  void perform(Effect effect) {
    if (effect instanceof Effect.Send send) {
      Wire wire = byId.get(send.session());
      if (wire != null) {
        wire.toRouter.send(delays.message(random), () -> wire.deliver(send.message()));
      }
    } else if (effect instanceof Effect.Disconnect disconnect) {
      Wire wire = byId.remove(disconnect.session());
      if (wire != null) {
        wire.close();
      }
    }
  }

  /** Every router gives its session up. */
  void closeAll() {
    List.copyOf(byId.values()).forEach(Wire::close);
  }

  /** What the PCE had sent before it crashed still arrives. */
  void pceCrashed() {
    List<Wire> wires = List.copyOf(byId.values());
    byId.clear();
    wires.forEach(Wire::close);
  }

  /** One session. Each end hears of its closing in its own time. */
  private final class Wire implements Router.Peer {
    private final long id;
    private final Router router;
    private Pipe toPce = new Pipe(timeline);
    private Pipe toRouter = new Pipe(timeline);
    private boolean openAtRouter = true;

    Wire(long id, Router router) {
      this.id = id;
      this.router = router;
    }

    void open() {
      byId.put(id, this);
      byRouter.put(router, this);
      engine.accept(new Event.SessionUp(id, router.node().id(), router.open()));
      router.sessionUp(pce, this);
    }

    @Override
    public void receive(Message message) {
      toPce.send(
          delays.message(random),
          () -> {
            if (byId.containsKey(id)) {
              engine.accept(new Event.Received(id, message));
            }
          });
    }

    void deliver(Message message) {
      if (openAtRouter) {
        router.receive(pce, message);
      }
    }

    @Override
    public void hangUp() {
      openAtRouter = false;
      close();
    }

    void close() {
      toRouter.send(
          delays.message(random),
          () -> {
            if (openAtRouter) {
              openAtRouter = false;
              router.sessionDown(pce);
            }
            redialIfClosed();
          });
      toPce.send(
          delays.message(random),
          () -> {
            if (byId.remove(id) != null) {
              engine.accept(new Event.SessionDown(id, "the connection was lost"));
            }
            redialIfClosed();
          });
    }

    private void redialIfClosed() {
      if (!openAtRouter && !byId.containsKey(id) && byRouter.remove(router, this)) {
        dial(router);
      }
    }
  }
}
