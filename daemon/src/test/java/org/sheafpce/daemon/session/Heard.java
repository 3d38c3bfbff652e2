package org.sheafpce.daemon.session;

import static org.awaitility.Awaitility.await;

import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.sheafpce.pcep.Message;
import org.sheafpce.pcep.Open;

/** A listener that keeps what it hears, and can fall behind on one router. */
final class Heard implements SessionListener {
  final List<String> events = new CopyOnWriteArrayList<>();
  private final Map<InetAddress, Long> sessions = new ConcurrentHashMap<>();
  private final Map<Long, List<Message>> messages = new HashMap<>();
  private final List<Runnable> held = new ArrayList<>();
  private long stalled;

  @Override
  public synchronized void up(long session, InetAddress router, Open open, Runnable handled) {
    messages.put(session, new ArrayList<>());
    sessions.put(router, session);
    events.add("up " + session);
    handled.run();
  }

  @Override
  public synchronized void message(long session, Message message, Runnable handled) {
    messages.get(session).add(message);
    if (session == stalled) {
      held.add(handled);
    } else {
      handled.run();
    }
  }

  @Override
  public void down(long session, String reason) {
    events.add("down " + session + ": " + reason);
  }

  /** The latest session of a router, once it is up. */
  long session(InetAddress router) {
    await()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(5))
        .atMost(Peer.PATIENCE)
        .until(() -> sessions.containsKey(router));
    return sessions.get(router);
  }

  synchronized List<Message> messages(long session) {
    return List.copyOf(messages.get(session));
  }

  synchronized void stall(long session) {
    stalled = session;
  }

  synchronized void catchUp() {
    stalled = 0;
    List.copyOf(held).forEach(Runnable::run);
    held.clear();
  }
}
