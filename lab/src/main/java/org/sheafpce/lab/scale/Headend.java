package org.sheafpce.lab.scale;

import com.google.common.primitives.Ints;
import java.io.ByteArrayOutputStream;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sheafpce.pcep.Attributes;
import org.sheafpce.pcep.BandwidthObject;
import org.sheafpce.pcep.Encoder;
import org.sheafpce.pcep.ErrorCode;
import org.sheafpce.pcep.Hop;
import org.sheafpce.pcep.Initiate;
import org.sheafpce.pcep.Lsp;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.PcErr;
import org.sheafpce.pcep.PcInitiate;
import org.sheafpce.pcep.PcRpt;
import org.sheafpce.pcep.PcUpd;
import org.sheafpce.pcep.Report;
import org.sheafpce.pcep.Srp;
import org.sheafpce.pcep.Tlv;
import org.sheafpce.pcep.Update;

/**
 * A light ingress router. It carries out each order at once, make-before-break, if every link of
 * the route is up and has room. It never times out a delegation.
 */
final class Headend {
  final int node;

  private final Links links;
  private final Tally tally;
  private final Map<Integer, Tunnel> tunnels = new LinkedHashMap<>();
  private final Set<String> names = new HashSet<>();
  private int lastPlspId;

  /** Where reports go; null unless it has synchronised. */
  private @Nullable Consumer<byte[]> session;

  Headend(int node, Links links, Tally tally) {
    this.node = node;
    this.links = links;
    this.tally = tally;
  }

  Collection<Tunnel> tunnels() {
    return tunnels.values();
  }

  /** The reports of a synchronisation (RFC 8231 §5.6), one to a message, and its end. */
  byte[] synchronisation() {
    var bytes = new ByteArrayOutputStream();
    for (Tunnel tunnel : tunnels.values()) {
      bytes.writeBytes(Encoder.encode(PcRpt.of(tunnel.report(links, Lsp.SYNC))));
    }
    bytes.writeBytes(Encoder.encode(PcRpt.of(Report.END_OF_SYNC)));
    return bytes.toByteArray();
  }

  void reportTo(@Nullable Consumer<byte[]> newSession) {
    session = newSession;
  }

  /** Sets up an LSP on a route that has room. */
  void add(String name, Tunnel.Control control, int[] route, long bps) {
    add(name, control, route, bps, null);
  }

  void remove(Tunnel tunnel) {
    remove(tunnel, null);
  }

  /** Reports an LSP down, because a link of its route has failed. */
  void fail(Tunnel tunnel, int link) {
    tally.lspFailures.incrementAndGet();
    Tunnel down = tunnel.down();
    put(down);
    report(down, 0, null, Tlv.LspError.RSVP_ERROR, noRoute(link));
  }

  /** Signals an LSP again, on a route that has room. */
  void resignal(Tunnel tunnel, int[] route) {
    replace(tunnel, tunnel.signalled(route, tunnel.bps()), null);
  }

  void receive(Message message) {
    if (message instanceof PcInitiate orders) {
      orders.initiates().forEach(this::initiate);
    } else if (message instanceof PcUpd orders) {
      orders.updates().forEach(this::update);
    } else if (message instanceof PcErr error) {
      tally.trouble(tally.errors, "the PCE sent " + error.code());
    }
  }

  private void initiate(Initiate order) {
    tally.ordered();
    Tunnel tunnel = tunnels.get(order.lsp().plspId());
    if (order.action() == Initiate.Action.CREATE) {
      create(order);
    } else if (tunnel == null) {
      refuse(order.srp(), ErrorCode.UNKNOWN_PLSP_ID);
    } else if (order.action() == Initiate.Action.DELETE) {
      remove(tunnel, order.srp());
    } else {
      report(tunnel, 0, order.srp());
    }
  }

  private void create(Initiate order) {
    String name = order.lsp().name().orElse("");
    int[] route = follow(order.ero());
    long bps = bandwidth(order.attributes());
    Tlv obstacle = obstacle(route, bps, null);
    if (names.contains(name)) {
      refuse(order.srp(), ErrorCode.NAME_IN_USE);
    } else if (obstacle != null) {
      refuse(order.srp(), ErrorCode.SIGNALLING_ERROR, obstacle);
    } else {
      add(name, Tunnel.Control.CREATED, route, bps, order.srp());
    }
  }

  private void update(Update order) {
    tally.ordered();
    Tunnel old = tunnels.get(order.lsp().plspId());
    if (old == null || old.control() == Tunnel.Control.ROUTER) {
      refuse(order.srp(), old == null ? ErrorCode.UNKNOWN_PLSP_ID : ErrorCode.NOT_DELEGATED);
      return;
    }
    if (!order.lsp().delegated()) {
      Tunnel returned = old.under(Tunnel.Control.ROUTER);
      put(returned);
      report(returned, 0, order.srp());
      return;
    }
    int[] route = follow(order.ero());
    long bps = bandwidth(order.attributes());
    Tlv obstacle = obstacle(route, bps, old);
    if (obstacle == null) {
      replace(old, old.signalled(route, bps), order.srp());
    } else {
      tally.refusedOrders.incrementAndGet();
      Tunnel stillborn = old.signalled(route.length > 0 ? route : old.route(), bps).down();
      report(stillborn, Lsp.REMOVE, order.srp(), Tlv.LspError.RSVP_ERROR, obstacle);
    }
  }

  private void add(
      String name, Tunnel.Control control, int[] route, long bps, @Nullable Srp order) {
    var tunnel = new Tunnel(++lastPlspId, name, control, 1, route, bps, true);
    names.add(name);
    put(tunnel);
    report(tunnel, 0, order);
  }

  private void replace(Tunnel old, Tunnel next, @Nullable Srp order) {
    put(next);
    report(next, 0, order);
    report(old.down(), Lsp.REMOVE, null);
  }

  private void remove(Tunnel tunnel, @Nullable Srp order) {
    names.remove(tunnel.name());
    count(tunnels.remove(tunnel.plspId()), -1);
    report(tunnel.down(), Lsp.REMOVE, order);
  }

  private void put(Tunnel tunnel) {
    count(tunnels.put(tunnel.plspId(), tunnel), -1);
    count(tunnel, 1);
  }

  private void count(@Nullable Tunnel tunnel, int sign) {
    if (tunnel == null) {
      return;
    }
    tally.lsps.addAndGet(sign);
    if (tunnel.up()) {
      links.reserve(tunnel.route(), sign * tunnel.bps());
    } else {
      tally.lspsDown.addAndGet(sign);
    }
  }

  /** The links of an ERO; none unless each hop is an interface of the next neighbour. */
  private int[] follow(List<Hop> ero) {
    var route = new int[ero.size()];
    int here = node;
    for (int i = 0; i < route.length; i++) {
      route[i] = ero.get(i) instanceof Hop.Prefix hop ? links.arrivingAt(hop.address()) : -1;
      if (route[i] < 0 || links.network().from(route[i]) != here) {
        return new int[0];
      }
      here = links.network().to(route[i]);
    }
    return route;
  }

  /** The PathErr that signalling draws, if any. A new instance shares what the old one holds. */
  private @Nullable Tlv obstacle(int[] route, long bps, @Nullable Tunnel old) {
    for (int link : route) {
      if (!links.isUp(link)) {
        return noRoute(link);
      }
      long shared = old != null && old.up() && Ints.contains(old.route(), link) ? old.bps() : 0;
      if (bps > links.free(link) + shared) {
        return Tlv.RsvpError.noBandwidth(links.network().id(links.network().from(link)));
      }
    }
    return route.length > 0 ? null : Tlv.RsvpError.badStrictNode(links.network().id(node));
  }

  private Tlv noRoute(int link) {
    return Tlv.RsvpError.badStrictNode(links.network().id(links.network().from(link)));
  }

  private static long bandwidth(Attributes attributes) {
    return attributes.bandwidth().map(BandwidthObject::bps).orElse(0L);
  }

  private void refuse(Srp order, ErrorCode code, Tlv... details) {
    tally.refusedOrders.incrementAndGet();
    if (session != null) {
      session.accept(Encoder.encode(PcErr.of(order, code, details)));
    }
  }

  private void report(Tunnel tunnel, int flags, @Nullable Srp order, Tlv... errors) {
    if (session != null) {
      Report report = tunnel.report(links, flags, errors);
      session.accept(Encoder.encode(PcRpt.of(order == null ? report : report.with(order))));
    }
  }
}
