package org.sheafpce.daemon.ssh;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.sshd.common.SshConstants;
import org.apache.sshd.common.io.IoSession;
import org.apache.sshd.common.session.Session;
import org.apache.sshd.common.session.SessionListener;
import org.apache.sshd.common.util.buffer.ByteArrayBuffer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Limits connections. Those that have not logged in are counted apart, and by source, so that
 * strangers cannot take the operators' places.
 */
final class Admission implements SessionListener {
  static final int MAX_WAITING_PER_ADDRESS = 100;
  static final int MAX_WAITING = 1000;

  private static final Logger log = LoggerFactory.getLogger(Admission.class);

  private final int maxLogins;
  private final Map<Session, InetAddress> waiting = new HashMap<>();
  private final Multiset<InetAddress> waitingFrom = HashMultiset.create();
  private final Set<Session> loggedIn = new HashSet<>();

  Admission(int maxLogins) {
    this.maxLogins = maxLogins;
  }

  @Override
  public void sessionCreated(Session session) {
    if (!admitStranger(session)) {
      turnAway(session.getIoSession());
    }
  }

  @Override
  public void sessionEvent(Session session, Event event) {
    if (event != Event.Authenticated) {
      return;
    }
    if (admitUser(session)) {
      log.debug("{} logged in from {}", session.getUsername(), session.getRemoteAddress());
    } else {
      // Another login took the last place meanwhile. No message can be sent at this stage.
      session.close(true);
    }
  }

  @Override
  public synchronized void sessionClosed(Session session) {
    stopWaiting(session);
    loggedIn.remove(session);
  }

  /** Whether one more may log in. If not, the client is told why and disconnected. */
  boolean hasRoomFor(Session session) {
    if (hasRoom()) {
      return true;
    }
    String reason = "all " + maxLogins + " logins are in use (ssh.max-logins)";
    log.warn("refused SSH from {}: {}", session.getRemoteAddress(), reason);
    disconnect(session, SshConstants.SSH2_DISCONNECT_TOO_MANY_CONNECTIONS, reason);
    return false;
  }

  static void disconnect(Session session, int code, String reason) {
    try {
      session.disconnect(code, reason);
    } catch (IOException e) {
      session.close(true);
    }
  }

  private synchronized boolean hasRoom() {
    return loggedIn.size() < maxLogins;
  }

  private synchronized boolean admitStranger(Session session) {
    InetAddress source = ((InetSocketAddress) session.getRemoteAddress()).getAddress();
    if (waiting.size() >= MAX_WAITING || waitingFrom.count(source) >= MAX_WAITING_PER_ADDRESS) {
      return false;
    }
    waiting.put(session, source);
    waitingFrom.add(source);
    return true;
  }

  private synchronized boolean admitUser(Session session) {
    return stopWaiting(session) && hasRoom() && loggedIn.add(session);
  }

  private boolean stopWaiting(Session session) {
    InetAddress source = waiting.remove(session);
    return source != null && waitingFrom.remove(source);
  }

  /** RFC 4253 §4.2: before the version string, a server may send lines of text, but no packet. */
  private static void turnAway(IoSession connection) {
    String reason = "too many connections are waiting to log in; try again shortly";
    log.warn("refused SSH from {}: {}", connection.getRemoteAddress(), reason);
    try {
      connection
          .writeBuffer(new ByteArrayBuffer((reason + "\r\n").getBytes(US_ASCII)))
          .addListener(written -> connection.close(true));
    } catch (IOException e) {
      connection.close(true);
    }
  }
}
