package org.sheafpce.lab.network;

import java.util.HashSet;
import java.util.Set;
import org.sheafpce.pcep.Message;

/** A router's end of its PCEP session with one PCE. */
final class Session {
  /** Enough for every report on one order. */
  private static final int REPEATS = 4;

  /** The PCE's number. */
  final int pce;

  private final Router.Peer peer;
  private final Pipe inbox;
  private final Pipe outbox;
  private final Set<Tunnel> introduced = new HashSet<>();
  private boolean open = true;
  private int repeatsLeft;

  Session(int pce, Router.Peer peer, Timeline timeline) {
    this.pce = pce;
    this.peer = peer;
    inbox = new Pipe(timeline);
    outbox = new Pipe(timeline);
  }

  boolean isOpen() {
    return open;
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
    open = false;
    inbox.cut();
    outbox.cut();
  }

  void hangUp() {
    peer.hangUp();
  }

  /** True the first time, when a terse router gives the tunnel's name. */
  boolean introduce(Tunnel tunnel) {
    return introduced.add(tunnel);
  }

  void forget(Tunnel tunnel) {
    introduced.remove(tunnel);
  }
}
