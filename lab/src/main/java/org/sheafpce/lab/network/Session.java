package org.sheafpce.lab.network;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.sheafpce.pcep.Message;

/** A router's end of one PCEP session: its two queues, and the PLSP-IDs that hold within it. */
final class Session {
  /** Enough for every report on one order. */
  private static final int REPEATS = 4;

  private final Router.Peer peer;
  private final Pipe inbox;
  private final Pipe outbox;
  private final boolean renumbers;
  private final Map<Tunnel, Integer> plspIds = new HashMap<>();
  private final Map<Integer, Tunnel> tunnels = new HashMap<>();
  private int lastPlspId;
  private int repeatsLeft;

  Session(Router.Peer peer, Timeline timeline, boolean renumbers) {
    this.peer = peer;
    this.renumbers = renumbers;
    inbox = new Pipe(timeline);
    outbox = new Pipe(timeline);
  }

  void send(Message message) {
    outbox.send(0, () -> peer.receive(message));
    if (repeatsLeft > 0) {
      repeatsLeft--;
      outbox.send(0, () -> peer.receive(message));
    }
  }

  /** Runs {@code work} after {@code millis}, and after everything received before it. */
  void enqueue(long millis, Runnable work) {
    inbox.send(millis, work);
  }

  void holdAnswers(long millis) {
    outbox.stall(millis);
  }

  void repeatAnswers() {
    repeatsLeft = REPEATS;
  }

  /** Loses what is still queued in either direction. */
  void end() {
    inbox.cut();
    outbox.cut();
  }

  void hangUp() {
    peer.hangUp();
  }

  boolean hasReported(Tunnel tunnel) {
    return plspIds.containsKey(tunnel);
  }

  int plspId(Tunnel tunnel) {
    return plspIds.computeIfAbsent(
        tunnel,
        unreported -> {
          int plspId = renumbers ? ++lastPlspId : tunnel.id;
          tunnels.put(plspId, tunnel);
          return plspId;
        });
  }

  Optional<Tunnel> tunnel(int plspId) {
    return Optional.ofNullable(tunnels.get(plspId));
  }

  void forget(Tunnel tunnel) {
    tunnels.remove(plspIds.remove(tunnel));
  }
}
