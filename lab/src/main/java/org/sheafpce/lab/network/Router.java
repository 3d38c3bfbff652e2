package org.sheafpce.lab.network;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import org.sheafpce.lab.network.Profile.Capability;
import org.sheafpce.pcep.Attribute;
import org.sheafpce.pcep.Attributes;
import org.sheafpce.pcep.BandwidthObject;
import org.sheafpce.pcep.Lspa;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.Open;
import org.sheafpce.pcep.PcInitiate;
import org.sheafpce.pcep.PcRep;
import org.sheafpce.pcep.PcRpt;
import org.sheafpce.pcep.PcUpd;
import org.sheafpce.pcep.Report;
import org.sheafpce.pcep.Tlv;

/**
 * One router as the ingress of LSPs: what its PCEs say to it, and what its operator does to it.
 * PCEs are numbered from 0, in the order in which it prefers them; where none is named, 0 is meant.
 */
public final class Router {
  /** The time between two measurements of an LSP's traffic. */
  public static final long AUTO_BANDWIDTH_MILLIS = AutoBandwidth.INTERVAL_MILLIS;

  private static final int KEEPALIVE_SECONDS = 30;

  private final Layout.Node node;
  private final Layout layout;
  private final Links links;
  private final Rsvp rsvp;
  private final Timeline timeline;
  private final Orders orders = new Orders(this);
  private final Requests requests = new Requests(this);
  private final AutoBandwidth autoBandwidth;
  private final Map<String, Tunnel> tunnels = new LinkedHashMap<>();
  private final NavigableMap<Integer, Session> sessions = new TreeMap<>();
  private Profile profile = Profile.DEFAULT;
  private PlspIds plspIds = new PlspIds(false);
  private int opens;
  private int lastTunnelId;
  private int created;

  /** The far end of a router's session. */
  public interface Peer {
    void receive(Message message);

    /** The router has died, and its session with it. */
    void hangUp();
  }

  Router(
      Layout.Node node,
      Layout layout,
      Links links,
      Rsvp rsvp,
      Timeline timeline,
      RandomGenerator random) {
    this.node = node;
    this.layout = layout;
    this.links = links;
    this.rsvp = rsvp;
    this.timeline = timeline;
    autoBandwidth = new AutoBandwidth(this, random);
  }

  public Layout.Node node() {
    return node;
  }

  public Profile profile() {
    return profile;
  }

  /** A change of capability takes a new session to be known. */
  public void setProfile(Profile profile) {
    this.profile = profile;
  }

  public boolean isAlive() {
    return links.isAlive(node.index());
  }

  public boolean isConnected() {
    return !sessions.isEmpty();
  }

  /** The Open with which it starts its next session. */
  public Open open() {
    int id = opens++ & 0xFF;
    boolean instantiation = profile.capability() == Capability.INSTANTIATION;
    return isStateful()
        ? Open.of(
            KEEPALIVE_SECONDS,
            4 * KEEPALIVE_SECONDS,
            id,
            Tlv.StatefulCapability.of(true, instantiation))
        : Open.of(KEEPALIVE_SECONDS, 4 * KEEPALIVE_SECONDS, id);
  }

  public void sessionUp(Peer peer) {
    sessionUp(0, peer);
  }

  /** A session has opened. A stateful router now reports all that it has (RFC 8231 §5.6). */
  public void sessionUp(int pce, Peer peer) {
    sessionDown(pce);
    if (sessions.isEmpty()) {
      plspIds = new PlspIds(profile.has(Profile.Habit.RENUMBERS));
    }
    var session = new Session(pce, peer, timeline);
    sessions.put(pce, session);
    if (isStateful()) {
      tunnels().forEach(tunnel -> tunnel.synchronise(session));
      session.send(PcRpt.of(Report.END_OF_SYNC));
    }
  }

  public void sessionDown() {
    sessionDown(0);
  }

  /** Its session with this PCE, if it has one, has ended. */
  public void sessionDown(int pce) {
    Session session = sessions.remove(pce);
    if (session != null) {
      session.end();
      requests.sessionLost(session);
      tunnels().forEach(tunnel -> tunnel.sessionLost(session));
    }
  }

  public void receive(Message message) {
    receive(0, message);
  }

  /** A message from a PCE. Only orders and replies have any effect. */
  public void receive(int pce, Message message) {
    Session from = sessions.get(pce);
    if (from == null) {
      return;
    }
    if (message instanceof PcUpd updates) {
      updates.updates().forEach(update -> orders.receive(from, update));
    } else if (message instanceof PcInitiate initiates) {
      initiates.initiates().forEach(initiate -> orders.receive(from, initiate));
    } else if (message instanceof PcRep reply) {
      from.enqueue(0, () -> reply.responses().forEach(requests::receive));
    }
  }

  /**
   * Configures an LSP, which the router sets up on a route of its own choice.
   *
   * @param control {@code DELEGATED}, {@code REPORTED} or {@code HIDDEN}
   * @param more such as an LSPA; without one, both priorities are 7
   */
  public void configure(
      String name, String to, long bandwidth, Control control, Attribute... more) {
    if (!control.isConfigured()) {
      throw new IllegalArgumentException("a " + control + " LSP cannot be configured");
    }
    if (has(name)) {
      throw new IllegalArgumentException(node.name() + " already has an LSP called " + name);
    }
    Tunnel tunnel = add(name, egress(to), control, attributes(bandwidth, more));
    tunnel.routeLocally();
    tunnel.whenIdle(tunnel::applyControl);
  }

  /** Removes an LSP, whoever made it. */
  public void remove(String name) {
    tunnel(name).remove(null);
  }

  /** Gives an LSP another bandwidth. If it is delegated, that is a request to the PCE. */
  public void resize(String name, long bandwidth) {
    tunnel(name).resize(bandwidth);
  }

  /** Delegates a configured LSP, or revokes its delegation. */
  public void delegate(String name, boolean delegated) {
    Tunnel tunnel = tunnel(name);
    if (tunnel.control != Control.DELEGATED && tunnel.control != Control.REPORTED) {
      throw new IllegalArgumentException(name + " is not a configured LSP that is reported");
    }
    tunnel.control = delegated ? Control.DELEGATED : Control.REPORTED;
    tunnel.whenIdle(tunnel::applyControl);
  }

  /**
   * Sends a PCReq to the first PCE that has a session, and sets up the paths of the reply as {@code
   * name-1}, {@code name-2} and so on.
   *
   * @param more such as LOAD-BALANCING
   */
  public void request(String name, String to, long bandwidth, Attribute... more) {
    if (sessions.isEmpty()) {
      throw new IllegalArgumentException(node.name() + " has no session to send a request on");
    }
    requests.send(sessions.firstEntry().getValue(), name, egress(to), attributes(bandwidth, more));
  }

  /** Sets the traffic towards an egress, and turns auto-bandwidth on for the LSPs that go there. */
  public void offerTraffic(String to, long bandwidth) {
    autoBandwidth.offer(egress(to).index(), bandwidth);
  }

  /** Spoils the next order that no earlier fault is waiting for. */
  public void misbehave(Fault fault) {
    orders.misbehave(fault);
  }

  /** Drops the faults that no order has met. */
  public void behave() {
    orders.behave();
  }

  public List<LspState> lsps() {
    return tunnels.values().stream().map(Tunnel::state).toList();
  }

  /** The PCE to which an LSP is delegated, be its session up or not. */
  public OptionalInt holder(String name) {
    return tunnel(name).delegation.holder();
  }

  /** How many creates, updates and deletes a PCE has sent. Moving a delegation is none of them. */
  public long changesOrderedBy(int pce) {
    return orders.changesFrom(pce);
  }

  /** The router has lost power, and with it every LSP that is not in its configuration. */
  void died() {
    for (Session session : List.copyOf(sessions.values())) {
      sessionDown(session.pce);
      session.hangUp();
    }
    tunnels().forEach(Tunnel::routerDied);
  }

  Tunnel add(String name, Layout.Node egress, Control control, Attributes attributes) {
    var tunnel = new Tunnel(this, ++lastTunnelId, name, egress.index(), control, attributes);
    tunnels.put(name, tunnel);
    created += control == Control.CREATED ? 1 : 0;
    return tunnel;
  }

  void forget(Tunnel tunnel) {
    tunnels.remove(tunnel.name);
    created -= tunnel.control == Control.CREATED ? 1 : 0;
    plspIds.forget(tunnel);
    sessions().forEach(session -> session.forget(tunnel));
  }

  /** The best route that would admit the tunnel now; empty if there is none. */
  int[] route(Tunnel tunnel, Reservation wanted) {
    return Cspf.route(
        layout,
        node.index(),
        tunnel.egress,
        link -> links.isUp(link) && links.books(link).admits(tunnel, wanted));
  }

  boolean has(String name) {
    return tunnels.containsKey(name);
  }

  int createdCount() {
    return created;
  }

  List<Tunnel> tunnels() {
    return List.copyOf(tunnels.values());
  }

  boolean isStateful() {
    return profile.capability() != Capability.STATELESS;
  }

  /** In the order of preference. */
  Collection<Session> sessions() {
    return sessions.values();
  }

  PlspIds plspIds() {
    return plspIds;
  }

  Layout layout() {
    return layout;
  }

  Rsvp rsvp() {
    return rsvp;
  }

  Timeline timeline() {
    return timeline;
  }

  private Tunnel tunnel(String name) {
    Tunnel tunnel = tunnels.get(name);
    if (tunnel == null) {
      throw new IllegalArgumentException(node.name() + " has no LSP called " + name);
    }
    return tunnel;
  }

  private Layout.Node egress(String name) {
    Layout.Node egress = layout.router(name);
    if (egress.equals(node)) {
      throw new IllegalArgumentException("an LSP cannot end where it starts, at " + name);
    }
    return egress;
  }

  private static Attributes attributes(long bandwidth, Attribute... more) {
    var attributes =
        Attributes.of(
            Lspa.of(Reservation.LOWEST, Reservation.LOWEST), BandwidthObject.ofBps(bandwidth));
    for (Attribute attribute : more) {
      attributes = attributes.with(attribute);
    }
    if (!Reservation.of(attributes).isAcceptable()) {
      throw new IllegalArgumentException("the hold priority must be as high as the setup priority");
    }
    return attributes;
  }
}
