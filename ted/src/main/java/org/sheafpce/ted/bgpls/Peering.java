package org.sheafpce.ted.bgpls;

import com.google.common.net.InetAddresses;
import com.google.common.util.concurrent.RateLimiter;
import io.netty.channel.Channel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sheafpce.ted.Feed;
import org.sheafpce.ted.bgpls.BgpLsSettings.Peer;
import org.sheafpce.ted.bgpls.Notification.Reason;
import org.sheafpce.ted.bgpls.PeerStatus.State;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One configured peer over all its connections: which of them may live, and how it is doing. It
 * belongs to one event loop; only {@link #status} is for other threads.
 */
final class Peering {
  private static final Logger LOG = LoggerFactory.getLogger(Peering.class);

  private final long localAs;
  private final int localId;
  private final Peer peer;
  private final Rib rib;
  private final RateLimiter faultLog = RateLimiter.create(0.1);

  /** At most three: one established, and one opening in each direction. */
  private final List<Session> sessions = new ArrayList<>();

  private State withoutSession = State.ACTIVE;
  private long updates;
  private long faults;
  private long flaps;
  private @Nullable String problem;
  private volatile PeerStatus status;

  Peering(BgpLsSettings settings, Peer peer, Feed feed) {
    this.localAs = settings.localAs();
    this.localId = InetAddresses.coerceToInteger(settings.routerId());
    this.peer = peer;
    this.rib = new Rib(feed, this::completed);
    status =
        new PeerStatus(
            peer.address(), peer.remoteAs(), State.ACTIVE, false, 0, 0, 0, Optional.empty());
  }

  Peer peer() {
    return peer;
  }

  PeerStatus status() {
    return status;
  }

  boolean hasSession() {
    return !sessions.isEmpty();
  }

  Frame localOpen() {
    return Open.encode(localAs, (int) peer.holdTime().toSeconds(), localId);
  }

  void connecting() {
    withoutSession = State.CONNECT;
    publish();
  }

  void connectFailed(String cause) {
    withoutSession = State.ACTIVE;
    report("cannot connect: " + cause);
  }

  void connected(Channel channel, boolean inbound) {
    withoutSession = State.ACTIVE;
    for (Session other : List.copyOf(sessions)) {
      if (other.inbound() == inbound && other.state() != State.ESTABLISHED) {
        giveWay(other);
      }
    }
    Session session = new Session(this, channel, inbound);
    sessions.add(session);
    session.start();
    publish();
  }

  /** Checks an OPEN against the settings, and settles a collision (RFC 4271 §6.8). */
  void admit(Session session, Open open) throws BgpException {
    if (open.as() != peer.remoteAs()) {
      throw new BgpException(
          Reason.BAD_PEER_AS.with(),
          "it is in AS " + open.as() + ", but remote-as is " + peer.remoteAs());
    }
    // RFC 6286 §2.2: only an internal peer must have another identifier.
    if (open.identifier() == localId && open.as() == localAs) {
      throw new BgpException(
          Reason.BAD_BGP_IDENTIFIER.with(), "it has the same router-id as Sheaf");
    }
    for (Session other : List.copyOf(sessions)) {
      if (other.state() == State.OPEN_SENT) {
        continue;
      }
      if (!wins(session, open, other)) {
        throw new BgpException(Reason.CONNECTION_COLLISION.with(), "another connection is open");
      }
      giveWay(other);
    }
    publish(State.OPEN_CONFIRM);
  }

  private boolean wins(Session newer, Open open, Session older) {
    if (older.state() == State.ESTABLISHED) {
      // RFC 4724 §4.2: a new connection from such a peer means that it has restarted.
      // While the table is still coming, it is more likely the other half of a collision.
      return older.peerOpen().offers().contains(Open.Offer.LINK_STATE_RESTART)
          && newer.inbound()
          && rib.complete();
    }
    int order = Integer.compareUnsigned(open.identifier(), localId);
    boolean peerIsHigher = order != 0 ? order > 0 : open.as() > localAs; // RFC 6286 §2.3
    return newer.inbound() == peerIsHigher;
  }

  private static void giveWay(Session session) {
    session.close(Reason.CONNECTION_COLLISION.with(), "a newer connection took its place");
  }

  void established(Session session) {
    LOG.info("BGP-LS peer {} is up", peer);
    problem = null;
    rib.sessionUp(
        session.channel().eventLoop(),
        session.peerOpen().offers().contains(Open.Offer.LINK_STATE_RESTART));
    publish();
  }

  void updated(Update update) {
    updates++;
    if (!update.faults().isEmpty()) {
      faults += update.faults().size();
      problem = update.faults().get(0);
      if (faultLog.tryAcquire()) {
        LOG.warn("BGP-LS peer {}: {} ({} faults so far)", peer, problem, faults);
      }
    }
    rib.apply(update);
    publish();
  }

  private void completed() {
    LOG.info("BGP-LS peer {} has sent its whole table", peer);
    publish();
  }

  /** The cause is null for a connection that only lost a collision. */
  void ended(Session session, boolean wasUp, @Nullable String cause) {
    sessions.remove(session);
    if (wasUp) {
      flaps++;
      rib.sessionDown();
    }
    if (cause != null && withoutSession != State.IDLE) {
      report(cause);
    }
    publish();
  }

  void close() {
    withoutSession = State.IDLE;
    List.copyOf(sessions)
        .forEach(session -> session.close(Reason.ADMINISTRATIVE_SHUTDOWN.with(), "stopping"));
    publish();
  }

  /** A peer that fails in the same way at each attempt is logged once. */
  private void report(String cause) {
    if (!cause.equals(problem)) {
      LOG.warn("BGP-LS peer {}: {}", peer, cause);
    }
    problem = cause;
    publish();
  }

  private void publish() {
    publish(
        sessions.stream()
            .map(Session::state)
            .max(Comparator.naturalOrder())
            .orElse(withoutSession));
  }

  private void publish(State state) {
    status =
        new PeerStatus(
            peer.address(),
            peer.remoteAs(),
            state,
            rib.complete(),
            updates,
            faults,
            flaps,
            Optional.ofNullable(problem));
  }
}
