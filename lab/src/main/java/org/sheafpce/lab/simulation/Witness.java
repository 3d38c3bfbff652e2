package org.sheafpce.lab.simulation;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.sheafpce.daemon.engine.Effect;
import org.sheafpce.daemon.engine.Event;
import org.sheafpce.daemon.policy.Settings;
import org.sheafpce.lab.network.Layout;
import org.sheafpce.lab.network.Routes;
import org.sheafpce.lab.network.Timeline;
import org.sheafpce.lab.simulation.Order.Action;
import org.sheafpce.pcep.Attributes;
import org.sheafpce.pcep.Hop;
import org.sheafpce.pcep.Initiate;
import org.sheafpce.pcep.Lsp;
import org.sheafpce.pcep.Lspa;
import org.sheafpce.pcep.PcErr;
import org.sheafpce.pcep.PcInitiate;
import org.sheafpce.pcep.PcRpt;
import org.sheafpce.pcep.PcUpd;
import org.sheafpce.pcep.Report;
import org.sheafpce.pcep.Srp;
import org.sheafpce.pcep.Tlv;
import org.sheafpce.pcep.Update;
import org.sheafpce.ted.Link;
import org.sheafpce.ted.Topology;

/**
 * What the engine could know, worked out afresh from what it was told. Where an engine may fairly
 * forget something, such as the LSPs of a lost session, the witness does: so all that the witness
 * knows, the engine must.
 */
public final class Witness implements Watcher {
  private final Layout layout;
  private final Timeline timeline;
  private final Consumer<Order> judge;
  private final Map<Long, Pcc> sessions = new LinkedHashMap<>();
  private Settings settings = Settings.DEFAULT;
  private Topology topology = Topology.EMPTY;

  /** Bandwidth that an instance holds, or that an order has asked for. */
  record Holding(int[] route, long bandwidth, int holdPriority, long until) {}

  /** An LSP that has been reported or ordered. */
  static final class Known {
    private final Map<Integer, Holding> instances = new HashMap<>();
    private final Map<Long, Holding> orders = new HashMap<>();

    /** Instances that are still reported up, over a link that is known to have failed. */
    private final Map<Integer, Holding> cut = new HashMap<>();

    /** The last order, until it has clearly ended, whatever links have failed under it. */
    private final Map<Long, Holding> inFlight = new HashMap<>();

    private long lastEcho;
    private boolean delegated;

    void refused(long srpId) {
      orders.remove(srpId);
      inFlight.remove(srpId);
    }

    boolean isDelegated() {
      return delegated;
    }

    /** What an engine may count as the LSP's own, when it orders a change to it. */
    List<Holding> credit(long now) {
      List<Holding> credit = holdings(now);
      credit.addAll(cut.values());
      inFlight.values().stream().filter(order -> order.until() > now).forEach(credit::add);
      return credit;
    }

    /** What an engine must count against every other LSP. */
    List<Holding> holdings(long now) {
      var holdings = new ArrayList<>(instances.values());
      orders.values().removeIf(order -> order.until() <= now);
      holdings.addAll(orders.values());
      return holdings;
    }
  }

  private static final class Pcc {
    private final Layout.Node router;
    private final Map<Integer, String> names = new HashMap<>();
    private final Map<String, Known> lsps = new LinkedHashMap<>();
    private boolean synchronised;

    Pcc(Layout.Node router) {
      this.router = router;
    }

    Known lsp(String name) {
      return lsps.computeIfAbsent(name, unknown -> new Known());
    }
  }

  /** {@code judge} sees each order before the witness has counted it. */
  public Witness(Layout layout, Timeline timeline, Consumer<Order> judge) {
    this.layout = layout;
    this.timeline = timeline;
    this.judge = judge;
  }

  Topology topology() {
    return topology;
  }

  Settings settings() {
    return settings;
  }

  boolean isUsable(int link) {
    return topology.link(layout.link(link).label()).filter(Link::usable).isPresent();
  }

  boolean isSynchronised(Layout.Node router) {
    return sessions.values().stream()
        .anyMatch(pcc -> pcc.synchronised && pcc.router.equals(router));
  }

  /** The LSPs of all synchronised routers. */
  List<Known> lsps() {
    var all = new ArrayList<Known>();
    for (Pcc pcc : sessions.values()) {
      if (pcc.synchronised) {
        all.addAll(pcc.lsps.values());
      }
    }
    return all;
  }

  /** The LSP that an order is for. */
  Known subjectOf(Order order) {
    return sessions.values().stream()
        .filter(pcc -> pcc.router.equals(order.router()))
        .findFirst()
        .orElseThrow()
        .lsp(order.lsp());
  }

  @Override
  public void started(Settings initial) {
    settings = initial;
    sessions.clear();
    topology = Topology.EMPTY;
  }

  @Override
  public void told(Event event) {
    if (event instanceof Event.TopologyChanged changed) {
      learn(changed.topology());
    } else if (event instanceof Event.Reconfigured reconfigured) {
      settings = reconfigured.settings();
    } else if (event instanceof Event.SessionUp up) {
      sessions.put(up.session(), new Pcc(layout.nodeWithId(up.router()).orElseThrow()));
    } else if (event instanceof Event.SessionDown down) {
      sessions.remove(down.session());
    } else if (event instanceof Event.Received received) {
      Pcc pcc = sessions.get(received.session());
      if (pcc != null && received.message() instanceof PcRpt reports) {
        reports.reports().forEach(report -> learn(pcc, report));
      } else if (pcc != null && received.message() instanceof PcErr error) {
        error.entries().stream()
            .flatMap(entry -> entry.orders().stream())
            .forEach(srp -> pcc.lsps.values().forEach(lsp -> lsp.refused(srp.id())));
      }
    }
  }

  @Override
  public void did(Effect effect) {
    if (effect instanceof Effect.Disconnect disconnect) {
      sessions.remove(disconnect.session());
    } else if (effect instanceof Effect.Send send) {
      Pcc pcc = sessions.get(send.session());
      if (pcc != null && send.message() instanceof PcUpd message) {
        for (Update update : message.updates()) {
          Action action = update.lsp().delegated() ? Action.UPDATE : Action.RETURN;
          sent(pcc, action, update.srp(), update.lsp(), update.ero(), update.attributes());
        }
      } else if (pcc != null && send.message() instanceof PcInitiate message) {
        for (Initiate initiate : message.initiates()) {
          Action action = Action.valueOf(initiate.action().name());
          sent(pcc, action, initiate.srp(), initiate.lsp(), initiate.ero(), initiate.attributes());
        }
      }
    }
  }

  private void sent(
      Pcc pcc, Action action, Srp srp, Lsp lsp, List<Hop> ero, Attributes attributes) {
    String name =
        action == Action.CREATE ? lsp.name().orElse("") : pcc.names.getOrDefault(lsp.plspId(), "");
    int[] route = Routes.follow(layout, pcc.router.index(), ero);
    var order = new Order(timeline.now(), pcc.router, action, srp.id(), name, route, attributes);
    judge.accept(order);
    long until = timeline.now() + settings.timers().orderTimeout().toMillis();
    Known known = pcc.lsp(name);
    known.orders.clear();
    known.orders.put(srp.id(), new Holding(route, order.bandwidth(), order.holdPriority(), until));
    known.inFlight.clear();
    known.inFlight.putAll(known.orders);
  }

  private void learn(Pcc pcc, Report report) {
    if (report.endsSync()) {
      pcc.synchronised = true;
      return;
    }
    Lsp lsp = report.lsp();
    lsp.name().ifPresent(name -> pcc.names.put(lsp.plspId(), name));
    Known known = pcc.lsp(pcc.names.getOrDefault(lsp.plspId(), ""));
    known.delegated = lsp.delegated();
    known.lastEcho = Math.max(known.lastEcho, report.srpId());
    if (lsp.status() != Lsp.Status.GOING_UP) {
      known.orders.keySet().removeIf(srpId -> srpId <= known.lastEcho);
    }
    if (lsp.status() == Lsp.Status.UP) {
      known.inFlight.keySet().removeIf(srpId -> srpId <= known.lastEcho);
    }
    int instance = lsp.identifiers().map(Tlv.LspIdentifiers::lspId).orElse(0);
    int[] route = Routes.follow(layout, pcc.router.index(), report.ero());
    known.instances.remove(instance);
    known.cut.remove(instance);
    if (lsp.status() == Lsp.Status.UP && !lsp.removed()) {
      int holdPriority = report.actualLspa().map(Lspa::holdPriority).orElse(7);
      (crossesFailure(route) ? known.cut : known.instances)
          .put(instance, new Holding(route, report.actualBps(), holdPriority, Long.MAX_VALUE));
    }
  }

  /** An engine that sees a link fail may take for gone all that crossed it. */
  private void learn(Topology newer) {
    boolean failure =
        IntStream.of(newer.linksChangedSince(topology))
            .anyMatch(link -> !newer.link(link).usable());
    boolean first = !topology.complete();
    topology = newer;
    if (failure || first) {
      for (Pcc pcc : sessions.values()) {
        for (Known known : pcc.lsps.values()) {
          known.cut.putAll(
              Maps.filterValues(known.instances, held -> crossesFailure(held.route())));
          known.instances.keySet().removeAll(known.cut.keySet());
          known.orders.values().removeIf(holding -> crossesFailure(holding.route()));
        }
      }
    }
  }

  private boolean crossesFailure(int[] route) {
    return topology.complete() && !IntStream.of(route).allMatch(this::isUsable);
  }
}
